namespace EvoSpec.Engine.IO;

/// <summary>A BrainVision recording: a header that names the channels, and a file of bare samples beside it.</summary>
internal sealed class BrainVisionDecoder : Decoder
{
    private readonly Decoder stored;
    private readonly ByteInput data;
    private readonly double[] gains;
    private readonly int skipped;
    private int[] chosen = [];

    public BrainVisionDecoder(ByteInput input, WarningList warnings)
    {
        ArraySegment<byte> text = input.Peek(ReadLimits.BrainVisionHeader + 1);
        var header = text.Count <= ReadLimits.BrainVisionHeader
            ? new BrainVisionHeader(text)
            : throw BrainVisionHeader.Damaged($"it is past the limit of {ReadLimits.BrainVisionHeader >> 20} MiB");
        (double count, double interval) = (header.Number("NumberOfChannels"), header.Number("SamplingInterval"));
        if (count is < 1 or > ReadLimits.Channels || interval < 1e-100)
        {
            throw BrainVisionHeader.Damaged($"it gives no rate, or not 1 to {ReadLimits.Channels} channels");
        }

        header.Choice("DataType", "TIMEDOMAIN");
        bool planar = header.Choice("DataOrientation", "MULTIPLEXED", "VECTORIZED") == 1;
        string path = FindData(input.Path, header["DataFile"] ?? "", warnings);
        data = input.Inner(() => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite, 0));
        bool isText = header.Choice("DataFormat", "BINARY", "ASCII") == 1;
        stored = isText ? OpenText(header, planar, warnings) : OpenBinary(header, planar, (int)count, warnings);
        skipped = stored.Channels.Length - (int)count;
        if (skipped < 0 || skipped > header.Number("SkipColumns", 0))
        {
            stored.Close();
            throw BrainVisionHeader.Damaged($"it gives {count} channels, and the data has {stored.Channels.Length}");
        }

        // A channel's line is its name, its reference, its resolution and its unit. A name's comma is written \1.
        (Channels, gains) = (new Channel[(int)count], new double[(int)count]);
        for (int i = 0; i < Channels.Length; i++)
        {
            string[] fields = [.. (header[$"Ch{i + 1}"] ?? "").Split(',', StringSplitOptions.TrimEntries), "", "", ""];
            gains[i] = fields[2].Length == 0 ? 1 : BrainVisionHeader.Parse(fields[2], $"Ch{i + 1}");
            Channels[i] = stored.Channels[0] with
            {
                Name = fields[0].Replace(@"\1", ",", StringComparison.Ordinal),
                Unit = fields[3].Length == 0 ? "µV" : fields[3],
                SampleRate = 1e6 / interval,
            };
        }

        CheckSegments(Beside(input.Path!, header["MarkerFile"] ?? ""), warnings);
    }

    public override Channel[] Channels { get; }

    public override double? Progress => stored.Progress;

    public override void Start(int[] channels) => stored.Start(Array.ConvertAll(chosen = channels, i => i + skipped));

    public override bool Next(SampleBlock block)
    {
        bool more = stored.Next(block);
        for (int slot = 0; slot < chosen.Length; slot++)
        {
            foreach (ref double sample in block.Resize(slot, block[slot].Length))
            {
                sample *= gains[chosen[slot]];
            }
        }

        return more;
    }

    public override void Close() => stored.Close();

    /// <summary>A file that the header names. It is looked for only in the header's own folder.</summary>
    private static string Beside(string header, string name) => Path.Join(
        Path.GetDirectoryName(header),
        name[(name.AsSpan().LastIndexOfAny('/', '\\') + 1)..]
            .Replace("$b", Path.GetFileNameWithoutExtension(header), StringComparison.Ordinal));

    private static string FindData(string? header, string name, WarningList warnings)
    {
        string named = Beside(header ?? throw new InvalidDataException(
            "This is a BrainVision header, and the samples are in a file beside it. Name the .vhdr file itself, "
            + "unpacked, and not through a pipe."), name);
        if (File.Exists(named))
        {
            return named;
        }

        // People rename the three files, and leave the names inside them.
        string renamed = Path.ChangeExtension(header, Path.GetExtension(named));
        string absent = $"The data file {SafeText.Quote(Path.GetFileName(named))} is not beside the header";
        if (!File.Exists(renamed) || renamed == header)
        {
            throw new InvalidDataException($"{absent}. Put them in one folder.");
        }

        warnings.Add("renamed", $"{absent}, so {SafeText.Quote(Path.GetFileName(renamed))} is read.");
        return renamed;
    }

    private static void CheckSegments(string markers, WarningList warnings)
    {
        if (File.Exists(markers) && new FileInfo(markers).Length is > 0 and <= ReadLimits.BrainVisionHeader
            && new BrainVisionHeader(File.ReadAllBytes(markers)).Values
                .Count(marker => marker.StartsWith("New Segment,", StringComparison.Ordinal)) is > 1 and int segments)
        {
            warnings.Add(
                "segments", $"The recording was paused or cut: its {segments} segments are read end to end, as one.");
        }
    }

    private Decoder OpenBinary(BrainVisionHeader header, bool planar, int count, WarningList warnings)
    {
        int format = header.Choice("BinaryFormat", "INT_16", "UINT_16", "INT_32", "IEEE_FLOAT_32");
        bool bigEndian = header.Choice("UseBigEndianOrder", "NO", "YES") == 1;
        var type = new SampleType("iuif"[format], format < 2 ? 2 : 4, bigEndian);
        data.MoveTo(Math.Max((long)header.Number("DataOffset", 0), 0));
        long bytes = data.Size - data.Offset - Math.Clamp((long)header.Number("TrailerSize", 0), 0, int.MaxValue) ?? 0;
        long length = bytes >= count * type.Size ? bytes / count / type.Size : throw Damage.NoSamples();
        bool whole = length * count * type.Size == bytes && header.Number("DataPoints", 0) <= length;
        if (!whole)
        {
            Damage.WarnCutOff(warnings, planar ? throw Damage.In("BrainVision data", "it is cut short") : length);
        }

        return new ArrayShape(InRows: planar, count, length).Open(data, type, fortranOrder: false);
    }

    private Decoder OpenText(BrainVisionHeader header, bool planar, WarningList warnings)
    {
        var options = new ReadOptions
        {
            Layout = planar ? ChannelLayout.Rows : ChannelLayout.Columns,
            Delimiter = ' ',
            DecimalMark = header["DecimalSymbol"] == "," ? ',' : '.',
            SkipLines = (int)Math.Clamp(header.Number("SkipLines", 0), 0, ReadLimits.Line),
            TimeColumn = "none",
        };
        return TableFile.Open(new TextFile(data, options), options, warnings);
    }
}
