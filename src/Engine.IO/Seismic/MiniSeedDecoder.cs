using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>miniSEED 2. Records come in any order, so their headers are all read before any samples.</summary>
internal sealed class MiniSeedDecoder : Decoder
{
    private readonly ByteInput input;
    private readonly List<SeedTrace> traces = [];
    private readonly double[] decoded = new double[ushort.MaxValue];
    private Cursor[] cursors = [];
    private double seconds;

    public MiniSeedDecoder(ByteInput input, WarningList warnings)
    {
        this.input = input;
        input.MakeSeekable();
        ReadHeaders(warnings);
        traces.ForEach(trace => trace.LayOut(warnings));
        SeedTrace earliest = traces.MinBy(trace => trace.Start) ?? throw Damage.NoSamples();
        if (traces.Find(trace => (trace.Start - earliest.Start) * trace.Rate > 1e6) is { } late)
        {
            warnings.Add(
                "starts",
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{SafeText.Quote(late.Name)} starts {(late.Start - earliest.Start) / 1e6} s after ")
                + $"{SafeText.Quote(earliest.Name)}. Each channel's times count from its own first sample.");
        }

        Channels = [.. traces.Select(t => new Channel { Name = t.Name, SampleRate = t.Rate, Length = t.Length })];
    }

    public override Channel[] Channels { get; }

    public override double? Progress => cursors.Min(cursor => (double)cursor.Position / cursor.Trace.Length);

    public override void Start(int[] channels) =>
        (cursors, seconds) = (Array.ConvertAll(channels, index => new Cursor(traces[index])), 0);

    public override bool Next(SampleBlock block)
    {
        // A block's length follows the channels that are left, or a slow one would take countless empty blocks.
        double rates = cursors.Where(cursor => cursor.Position < cursor.Trace.Length).Sum(cursor => cursor.Trace.Rate);
        if (rates == 0)
        {
            return false;
        }

        seconds += Math.Max(SampleBlock.Samples, 1024 * cursors.Length) / rates;
        for (int slot = 0; slot < cursors.Length; slot++)
        {
            Cursor cursor = cursors[slot];
            long end = (long)Math.Min(seconds * cursor.Trace.Rate, cursor.Trace.Length);
            Fill(cursor, block.Resize(slot, (int)(end - cursor.Position)));
        }

        return true;
    }

    private void ReadHeaders(WarningList warnings)
    {
        var named = new Dictionary<string, List<SeedTrace>>();
        for (int records = 0; input.Peek(SeedRecord.Head) is { Count: > 0 } head; records++)
        {
            long offset = input.Offset;
            if (records > ReadLimits.SeedRecords || traces.Count > ReadLimits.Channels)
            {
                throw new InvalidDataException(
                    $"The file has more than the limit of {ReadLimits.SeedRecords} records or {ReadLimits.Channels} "
                    + "channels. Split it.");
            }

            // Blank records pad some files.
            if (head.Count >= 64 && !head.AsSpan(6, 58).ContainsAnyExcept((byte)0, (byte)' '))
            {
                input.MoveTo(offset + 64);
                continue;
            }

            SeedRecord? found = head.Count < 64 ? null
                : SeedRecord.Matches(head) ? SeedRecord.Read(head)
                : throw Damage.In(SeedRecord.Format, $"no record starts at byte {offset}");
            if (found is not { } record || offset + record.Bytes > input.Size)
            {
                warnings.Add("end", "The file is cut off inside a record, which is left out.");
                return;
            }

            if (record.IsSignal)
            {
                string name = SeedRecord.NameOf(head);
                List<SeedTrace> alike = named.TryGetValue(name, out List<SeedTrace>? known) ? known : named[name] = [];
                if (alike.Find(other => Math.Abs((record.Rate / other.Rate) - 1) < 1e-4) is not { } trace)
                {
                    traces.Add(trace = new(name, record.Rate));
                    alike.Add(trace);
                }

                trace.Add(record, offset);
            }

            input.MoveTo(offset + record.Bytes);
        }
    }

    private void Fill(Cursor cursor, Span<double> samples)
    {
        samples.Fill(double.NaN);
        (long first, long end) = (cursor.Position, cursor.Position + samples.Length);
        for (; cursor.Position < end && cursor.Trace.Pieces[cursor.Piece].First < end; cursor.Piece++)
        {
            SeedTrace.Piece piece = cursor.Trace.Pieces[cursor.Piece];
            (long from, long to) = (Math.Max(piece.First, cursor.Position), Math.Min(piece.First + piece.Count, end));
            if (from < to)
            {
                input.MoveTo(piece.Offset);
                ArraySegment<byte> bytes = input.Peek(Math.Max(piece.Bytes, SeedRecord.Head));
                SeedRecord.Read(bytes[..Math.Min(bytes.Count, SeedRecord.Head)])
                    .Decode(bytes[..piece.Bytes], decoded.AsSpan(0, piece.Count));
                decoded.AsSpan((int)(from - piece.First), (int)(to - from)).CopyTo(samples[(int)(from - first)..]);
                cursor.Position = to;
            }

            // The rest of this record belongs to the next block.
            if (piece.First + piece.Count > end)
            {
                break;
            }
        }

        cursor.Position = end;
    }

    private sealed record Cursor(SeedTrace Trace)
    {
        public long Position { get; set; }

        public int Piece { get; set; }
    }
}
