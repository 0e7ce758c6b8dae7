namespace EvoSpec.Engine.IO;

/// <summary>Reads the data records of EDF, EDF+ and BDF, with NaN for the gaps between them.</summary>
internal sealed class EdfDecoder : Decoder
{
    private readonly ByteInput input;
    private readonly WarningList warnings;
    private readonly EdfHeader header;
    private readonly long? total;
    private readonly (int Offset, int Length) onsets;
    private readonly bool mayHaveGaps;
    private EdfTimeline? timeline;
    private byte[] buffer = [];
    private int[] chosen = [];
    private long[] positions = [];
    private long records;

    // The seconds that are still to be given as missing, before the record that waits in the buffer.
    private (double From, double To)? gap;

    public EdfDecoder(ByteInput input, int sampleSize, WarningList warnings)
    {
        (this.input, this.warnings) = (input, warnings);
        header = new EdfHeader(input, sampleSize, warnings);
        if (header.Signals.Count == 0)
        {
            throw new InvalidDataException(header.Annotations.Count > 0
                ? "The file holds only annotations, such as a hypnogram, and no signal. Name the recording that it "
                    + "belongs to."
                : "The file holds no signals, only unused channels.");
        }

        onsets = header.Annotations.Count > 0 ? header.Annotations[0] : default;
        ReadOnlySpan<byte> first = input.Peek(onsets.Offset + onsets.Length);
        double origin = header.Origin(EdfAnnotation.OnsetOf(first[Math.Min(onsets.Offset, first.Length)..], out _));
        StartTime = header.Clock?.Add(TimeSpan.FromSeconds(origin % Stamp.Day));
        if (input.Size is { } size)
        {
            total = Math.Min((size - header.Size) / header.RecordBytes, header.Records ?? long.MaxValue);
            CheckEnd(size);
        }

        mayHaveGaps = header.IsDiscontinuous || (onsets.Length > 0 && !EndsOnTime(origin));
        long[]? lengths = total is { } count ? MeasureLengths(count) : null;
        Channels = new Channel[header.Signals.Count];
        for (int i = 0; i < Channels.Length; i++)
        {
            EdfSignal signal = header.Signals[i];
            Channels[i] = new Channel
            {
                Name = signal.Label,
                Unit = signal.Unit,
                SampleRate = header.RateOf(signal),
                Length = lengths?[i],
            };
        }
    }

    public override Channel[] Channels { get; }

    public override double? Progress => (double)records / total;

    public override TimeOnly? StartTime { get; }

    public override double Resolution(int channel) =>
        header.Signals[channel] is { Coding: null } signal ? Math.Abs(signal.Type.Gain) : 0;

    public override void Start(int[] channels)
    {
        input.MoveTo(header.Size);
        (chosen, positions, records, gap) = (channels, new long[channels.Length], 0, null);
        timeline = mayHaveGaps ? new EdfTimeline(header, warnings) : null;
        int perBlock = timeline is null ? Math.Max(2 * SampleBlock.Samples / header.RecordBytes, 1) : 1;
        buffer = new byte[perBlock * header.RecordBytes];
    }

    public override bool Next(SampleBlock block)
    {
        int count = gap is null ? ReadRecords() : 1;
        if (gap is var (from, to) && from < to)
        {
            FillGap(block, from, to);
            return true;
        }

        gap = null;
        for (int slot = 0; slot < chosen.Length; slot++)
        {
            (_, _, SampleType type, int offset, int each, LogCoding? coding) = header.Signals[chosen[slot]];
            Span<double> samples = block.Resize(slot, count * each);
            for (int record = 0; record < count; record++)
            {
                ReadOnlySpan<byte> bytes = buffer.AsSpan((record * header.RecordBytes) + offset);
                type.Convert(bytes, type.Size, samples.Slice(record * each, each));
            }

            coding?.Expand(samples);
            positions[slot] += samples.Length;
        }

        return count > 0;
    }

    private int ReadRecords()
    {
        long wanted = Math.Min(buffer.Length / header.RecordBytes, header.Records - records ?? long.MaxValue);
        int count = input.Fill(buffer.AsSpan(0, (int)wanted * header.RecordBytes)) / header.RecordBytes;
        records += count;
        if (count == 0)
        {
            CheckEnd(input.Offset + input.Peek(header.RecordBytes).Count);
        }
        else if (timeline is { End: var from }
            && timeline.Advance(buffer.AsSpan(onsets.Offset, onsets.Length)) is { } to)
        {
            gap = (from, to);
        }

        return count;
    }

    private void FillGap(SampleBlock block, double from, double to)
    {
        double rate = chosen.Sum(channel => Channels[channel].SampleRate!.Value);
        double reached = Math.Min(to, from + (SampleBlock.Samples / rate));
        for (int slot = 0; slot < chosen.Length; slot++)
        {
            long end = PositionAt(reached, chosen[slot], positions[slot]);
            block.Resize(slot, (int)(end - positions[slot])).Fill(double.NaN);
            positions[slot] = end;
        }

        gap = (reached, to);
    }

    /// <summary>The sample nearest to a time, so that rounding does not add up over many gaps.</summary>
    private long PositionAt(double seconds, int signal, long atLeast) =>
        Math.Max(atLeast, (long)Math.Round(seconds * header.RateOf(header.Signals[signal])));

    private long[] MeasureLengths(long count)
    {
        long[] lengths = new long[header.Signals.Count];
        long counted = 0;
        void Count(long upTo, double? thenGapUntil)
        {
            for (int i = 0; i < lengths.Length; i++)
            {
                lengths[i] += (upTo - counted) * header.Signals[i].Samples;
                lengths[i] = PositionAt(thenGapUntil ?? 0, i, lengths[i]);
            }

            counted = upTo;
        }

        if (mayHaveGaps)
        {
            var runs = new EdfTimeline(header, warnings);
            byte[] annotations = new byte[onsets.Length];
            for (long record = 0; record < count; record++)
            {
                if (runs.Advance(ReadOnset(record, annotations)) is { } start)
                {
                    Count(record, start);
                }
            }
        }

        Count(count, null);
        return lengths;
    }

    /// <summary>The last onset shows that a file is continuous, and spares a look at every record.</summary>
    private bool EndsOnTime(double origin) => total - 1 is { } last
        && Math.Abs(EdfAnnotation.OnsetOf(ReadOnset(last, new byte[onsets.Length]), out _) - origin
            - (last * header.Duration)) < 1e-6;

    private Span<byte> ReadOnset(long record, Span<byte> annotations)
    {
        input.MoveTo(header.Size + (record * header.RecordBytes) + onsets.Offset);
        return annotations[..input.Fill(annotations)];
    }

    private void CheckEnd(long size)
    {
        (long whole, long rest) = Math.DivRem(size - header.Size, header.RecordBytes);
        if (whole == 0)
        {
            throw new InvalidDataException("The file holds no whole data record. Copy or export it again.");
        }

        if (whole > header.Records)
        {
            warnings.Add(
                "end",
                $"The file goes on after the {header.Records} records that its header counts. The rest is not used.");
        }
        else if (header.Records is null ? rest > 0 : whole < header.Records)
        {
            string claim = header.Records is null ? "" : $" of {header.Records}";
            warnings.Add("end", $"The file is cut off after {whole}{claim} whole records, which are used.");
        }
    }
}
