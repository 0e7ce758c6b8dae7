namespace EvoSpec.Engine.IO;

/// <summary>The first lines of a text, looked at without being read, so that a pipe loses nothing.</summary>
internal sealed class TextHead
{
    private readonly byte[] bytes;
    private readonly long firstLine;

    public TextHead(TextSource source, ReadOptions options)
    {
        Missing = new MissingCodes(options.Missing);
        Text = new ByteInput(source.Open(), ownsSource: false);
        ArraySegment<byte> head = Text.Peek(ReadLimits.Line);
        (bytes, Length, firstLine) = (head.Array!, head.Count, options.SkipLines + 1L);
        IsWhole = Length < ReadLimits.Line;
        Coverage = IsWhole ? 1 : Math.Min(source.Progress ?? 0, 0.999);

        // A last line that is cut off is dropped, unless it is so long that it is most of what there is to see.
        if (!IsWhole && Bytes.LastIndexOfAny((byte)'\n', (byte)'\r') is var cut && cut > Length / 2)
        {
            Length = cut + 1;
        }

        // Excel's way to name the delimiter.
        if (Bytes is [(byte)'s', (byte)'e', (byte)'p', (byte)'=', var delimiter, (byte)'\n' or (byte)'\r', ..])
        {
            (StatedDelimiter, firstLine) = (delimiter, Math.Max(firstLine, 2));
        }
    }

    /// <summary>The whole text, still at its start.</summary>
    public ByteInput Text { get; }

    public MissingCodes Missing { get; }

    public int Length { get; }

    public ReadOnlySpan<byte> Bytes => bytes.AsSpan(0, Length);

    public bool IsWhole { get; }

    /// <summary>The fraction of the whole text that this is; 0 where that is unknown.</summary>
    public double Coverage { get; }

    public byte? StatedDelimiter { get; }

    public RowReader Read(byte delimiter)
    {
        var reader = new RowReader(bytes, Length, delimiter);
        reader.SkipTo(firstLine);
        return reader;
    }
}
