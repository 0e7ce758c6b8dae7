namespace EvoSpec.Engine.IO;

/// <summary>Settles what a file leaves open. Whatever is null is worked out from the file.</summary>
/// <remarks>An error or a warning that one of these settles names it as <c>ReadOptions.Name</c>.</remarks>
public sealed record ReadOptions
{
    /// <summary>
    /// Samples a second, for every channel, in place of the file's own rate. With it, uneven times in a table are
    /// a warning and no longer an error.
    /// </summary>
    public double? SampleRate { get; init; }

    /// <summary>Reads the input as samples of this type with no header.</summary>
    public RawFormat? Raw { get; init; }

    /// <summary>The number of interleaved channels in <see cref="Raw"/> input.</summary>
    public int RawChannels { get; init; } = 1;

    /// <summary>Which way the channels lie in a table or an array. By default time is the longer axis.</summary>
    public ChannelLayout? Layout { get; init; }

    /// <summary>
    /// The ASCII character between cells. A space stands for any run of spaces and tabs, and a line feed for a
    /// file of one column.
    /// </summary>
    public char? Delimiter { get; init; }

    /// <summary>The decimal mark of text: a point or a comma. The other one may then group thousands.</summary>
    public char? DecimalMark { get; init; }

    /// <summary>Whether the table starts with a row of names.</summary>
    public bool? Header { get; init; }

    /// <summary>The number of lines, or rows of a sheet, to pass over before looking for the table.</summary>
    public int SkipLines { get; init; }

    /// <summary>Passes over empty rows inside a table, which otherwise can stand for missing samples.</summary>
    public bool SkipBlankLines { get; init; }

    /// <summary>The name or code page number of the text's encoding, such as <c>windows-1251</c>.</summary>
    public string? Encoding { get; init; }

    /// <summary>A workbook's sheet, by name or by number from 1. By default, the only one that holds a table.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// The array to read in a file of several, by name, such as <c>eeg.data</c> or <c>run/x</c>, or by number from 1.
    /// By default, the only one that can be a signal. With <c>all</c>, an NPY file's arrays are joined end to end.
    /// </summary>
    public string? Variable { get; init; }

    /// <summary>
    /// The column that holds the times, by name or by number from 1 among all columns. With <c>none</c>, every
    /// column of numbers is a channel and no times are read.
    /// </summary>
    public string? TimeColumn { get; init; }

    /// <summary>
    /// Codes that stand for a missing sample, and are read as NaN. A number such as <c>-99.99</c> is compared with
    /// the samples as they are read, in any format; other text, with the cells of a table.
    /// </summary>
    public IReadOnlyList<string>? Missing { get; init; }

    internal static ArgumentException Invalid(string property, string fault) =>
        new($"ReadOptions.{property} {fault}.", property);

    internal void Validate()
    {
        Check(SampleRate is null or (> 0 and < double.PositiveInfinity), nameof(SampleRate), "be a positive number");
        Check(Raw is null or (>= RawFormat.F32 and <= RawFormat.I32), nameof(Raw), "be a known type");
        Check(
            RawChannels is >= 1 and <= ReadLimits.Channels,
            nameof(RawChannels),
            $"be from 1 to {ReadLimits.Channels}");
        Check(RawChannels == 1 || Raw is not null, nameof(RawChannels), "come with ReadOptions.Raw");
        Check(Layout is null or ChannelLayout.Columns or ChannelLayout.Rows, nameof(Layout), "be columns or rows");
        Check(
            Delimiter is not { } c || (char.IsAscii(c) && !char.IsAsciiLetterOrDigit(c) && !"\"\r.+-".Contains(c)),
            nameof(Delimiter),
            "be an ASCII character that is no quote and no part of a number");
        Check(DecimalMark is null or '.' or ',', nameof(DecimalMark), "be a point or a comma");
        Check(SkipLines >= 0, nameof(SkipLines), "not be negative");
        Check(Missing?.Any(string.IsNullOrWhiteSpace) != true, nameof(Missing), "hold no empty code");
    }

    private static void Check(bool condition, string property, string rule)
    {
        if (!condition)
        {
            throw Invalid(property, $"must {rule}");
        }
    }
}
