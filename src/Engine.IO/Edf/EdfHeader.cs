using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>The header of an EDF or BDF file. The patient, the recording and the date are never read.</summary>
internal sealed class EdfHeader
{
    private const int Part = 256;

    private readonly byte[] fields;
    private readonly int count;

    public EdfHeader(ByteInput input, int sampleSize, WarningList warnings)
    {
        byte[] lead = new byte[Part];
        count = input.Fill(lead) == Part ? Whole(lead.AsSpan(252, 4), "number of signals") : throw CutShort();
        Size = Part * (count + 1);
        if (count < 0 || Whole(lead.AsSpan(184, 8), "header size") != Size)
        {
            throw Damaged($"its size does not fit its {count} signals");
        }

        fields = Size > input.Size ? throw CutShort() : new byte[Size - Part];
        if (input.Fill(fields) < fields.Length)
        {
            throw CutShort();
        }

        IsDiscontinuous = lead.AsSpan(193).StartsWith("DF+D"u8);
        Clock = TimeOfDay(lead.AsSpan(176, 8));
        Records = Whole(lead.AsSpan(236, 8), "number of records") is > 0 and var records ? records : null;
        Duration = Number(lead.AsSpan(244, 8));
        for (int index = 0; index < count; index++)
        {
            AddSignal(index, sampleSize, warnings);
        }

        // Records of no duration are how EDF+ keeps events alone, at times beside a signal that only fills the place.
        if (Duration == 0 && Annotations.Count > 0)
        {
            Signals.Clear();
        }

        if (Signals.Count > 0 && Duration is not (>= 1e-9 and <= 1e9))
        {
            throw Damaged("the duration of a record is not a positive number");
        }
    }

    public int Size { get; }

    /// <summary>The time of day from which onsets count, or null where the field holds none.</summary>
    public TimeOnly? Clock { get; }

    /// <summary>The number of data records, or null where the recorder did not go back to write it.</summary>
    public long? Records { get; }

    /// <summary>The seconds in a data record.</summary>
    public double Duration { get; }

    public int RecordBytes { get; private set; }

    public bool IsDiscontinuous { get; }

    /// <summary>Where a record keeps its annotation signals. The first begins with the record's onset.</summary>
    public List<(int Offset, int Length)> Annotations { get; } = [];

    public List<EdfSignal> Signals { get; } = [];

    /// <summary>
    /// Whether the first 256 bytes are EDF's. Text can start with a zero and spaces too, but does not give the header's
    /// size and its signals; a damaged header still shows in its padded fields, with no line ends.
    /// </summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 8 && head[0] == '0' && !head[1..8].ContainsAnyExcept(" \0\r\n"u8)
        && ((head.Length >= Part && Number(head.Slice(184, 8)) == Part * (Number(head.Slice(252, 4)) + 1))
            || (head[1] == ' ' && !head.ContainsAny((byte)'\n', (byte)'\r')
                && head.IndexOf("                "u8) >= 0));

    /// <summary>NaN where the text is no number. Some recorders write a decimal comma.</summary>
    public static double Number(string text) =>
        double.TryParse(text.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double x)
            ? x
            : double.NaN;

    /// <summary>The onset of the first sample that is given, from that of the first record.</summary>
    /// <remarks>A discontinuous file can start with a gap of whole seconds; the fraction refines the clock.</remarks>
    public double Origin(double firstOnset) =>
        double.IsNaN(firstOnset) ? 0
        : IsDiscontinuous && firstOnset > 0 ? firstOnset - Math.Floor(firstOnset)
        : firstOnset;

    /// <summary>Samples a second. The quotient is decimal, so that 20 samples in 0.1 s are exactly 200 Hz.</summary>
    public double RateOf(EdfSignal signal) => (double)(signal.Samples / (decimal)Duration);

    private void AddSignal(int index, int sampleSize, WarningList warnings)
    {
        // Each field stands for all signals before the next begins.
        ReadOnlySpan<byte> Field(int before, int width) => fields.AsSpan((before * count) + (index * width), width);

        string label = Text(Field(0, 16));
        int samples = Whole(Field(216, 8), "number of samples in a record");
        int offset = RecordBytes;
        if (samples < 0 || offset + ((long)samples * sampleSize) > ReadLimits.EdfRecord)
        {
            throw Damaged($"the size of a record is negative, or past the limit of {ReadLimits.EdfRecord >> 20} MiB");
        }

        RecordBytes += samples * sampleSize;
        if (label.Replace('_', ' ').ToUpperInvariant() is "EDF ANNOTATIONS" or "BDF ANNOTATIONS")
        {
            if (samples > 0)
            {
                Annotations.Add((offset, samples * sampleSize));
            }

            return;
        }

        (double physical, double digital) = (Number(Field(104, 8)), Number(Field(120, 8)));
        double gain = (Number(Field(112, 8)) - physical) / (Number(Field(128, 8)) - digital);
        if (samples == 0 || gain == 0 || !double.IsFinite(gain))
        {
            warnings.Add(
                $"unused {index}",
                $"Signal {SafeText.Quote(label)} has no samples or no range to scale them by, so it is left out "
                + "and not counted.");
            return;
        }

        var type = new SampleType('i', sampleSize) { Zero = digital, Gain = gain, Offset = physical };
        string unit = Text(Field(96, 8));
        bool isCoded = unit.Equals("Filtered", StringComparison.OrdinalIgnoreCase);
        LogCoding? coding = isCoded ? LogCoding.Parse(Text(Field(136, 80))) : null;
        if (isCoded && coding is null)
        {
            warnings.Add(
                "filtered",
                $"Signal {SafeText.Quote(label)} is marked as logarithms, but has no formula to undo them, so it is "
                + "read as stored.");
        }

        Signals.Add(new EdfSignal(label, coding?.Unit ?? unit, type, offset, samples, coding));
    }

    /// <summary>A field ends at a NUL, after which a writer in C leaves whatever its buffer held.</summary>
    private static string Text(ReadOnlySpan<byte> field)
    {
        field = field.TrimStart((byte)0);
        return TextEncoding.Decode(field.IndexOf((byte)0) is >= 0 and int end ? field[..end] : field).Trim();
    }

    private static double Number(ReadOnlySpan<byte> field) => Number(Text(field));

    private static TimeOnly? TimeOfDay(ReadOnlySpan<byte> field) =>
        (Number(field[..2]), Number(field[3..5]), Number(field[6..])) is
            ( >= 0 and < 24 and var hour, >= 0 and < 60 and var minute, >= 0 and < 60 and var second)
            ? new TimeOnly((int)hour, (int)minute, (int)second)
            : null;

    private static int Whole(ReadOnlySpan<byte> field, string name) =>
        Number(field) is > -1e8 and < 1e8 and var value && double.IsInteger(value) && (field.Length > 4 || value < 1e4)
            ? (int)value
            : throw Damaged($"the {name} is not a whole number");

    private static InvalidDataException CutShort() => Damaged("it is cut short");

    private static InvalidDataException Damaged(string cause) =>
        new($"The EDF or BDF header is damaged: {cause}. Copy or export the file again.");
}
