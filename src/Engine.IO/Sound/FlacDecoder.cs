using System.Buffers.Binary;

namespace EvoSpec.Engine.IO;

/// <summary>FLAC, a frame at a time, each held to its checksum.</summary>
internal sealed class FlacDecoder : Decoder
{
    private readonly ByteInput input;
    private readonly WarningList warnings;
    private readonly FlacFrame frame;
    private readonly long start;
    private readonly long stated;
    private readonly int frameBytes;
    private readonly double gain;
    private FlacBits? bits;
    private int[] chosen = [];
    private long position;

    public FlacDecoder(ByteInput input, WarningList warnings)
    {
        (this.input, this.warnings) = (input, warnings);
        ReadOnlySpan<byte> head = input.Peek(42);
        ulong fields = head.Length == 42 && (head[4] & 0x7F) == 0
            ? BinaryPrimitives.ReadUInt64BigEndian(head[18..])
            : throw Damage.In("FLAC", "it does not start with its stream's description");
        (int rate, int channels) = ((int)(fields >> 44), (int)((fields >> 41) & 7) + 1);
        (int depth, int longest) = ((int)((fields >> 36) & 31) + 1, BinaryPrimitives.ReadUInt16BigEndian(head[10..]));
        (stated, gain) = ((long)(fields & 0xF_FFFF_FFFF), Math.ScaleB(1, 1 - depth));
        frame = new FlacFrame(channels, depth, longest);

        // Twice what the samples take uncompressed, since an encoder need not choose well.
        frameBytes = (channels * longest * (depth + 1) / 4) + 4096;

        // The stated length is not given out: a cut-off file falls short of it.
        Channels = [.. Enumerable.Repeat(new Channel { SampleRate = rate > 0 ? rate : null }, channels)];
        input.MoveTo(input.Offset + 4);
        Span<byte> block = stackalloc byte[4];
        do
        {
            long size = input.Fill(block) == 4 ? Chunks.Whole(block[1..], bigEndian: true) : throw Damage.NoSamples();
            input.MoveTo(input.Offset + size);
        }
        while (block[0] < 0x80);
        start = input.Offset;
    }

    public override Channel[] Channels { get; }

    public override double? Progress => stated > 0 ? Math.Min((double)position / stated, 1) : input.Progress;

    public override void Start(int[] channels)
    {
        input.MoveTo(start);
        (bits, chosen, position) = (new FlacBits(input, frameBytes), channels, 0);
    }

    public override bool Next(SampleBlock block)
    {
        if (!ReadFrame(bits!))
        {
            return position > 0 ? false : throw Damage.NoSamples();
        }

        for (int slot = 0; slot < chosen.Length; slot++)
        {
            ReadOnlySpan<long> whole = frame[chosen[slot]];
            Span<double> samples = block.Resize(slot, whole.Length);
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = whole[i] * gain;
            }
        }

        position += frame.Length;
        Damage.CheckExpansion(position * Channels.Length, input.Offset);
        return true;
    }

    private bool ReadFrame(FlacBits bits)
    {
        ReadOnlySpan<byte> next = bits.Begin();
        if (next.IsEmpty || Chunks.IsTrailing(next) || (position == stated && stated > 0 && next[0] != 0xFF))
        {
            if (position < stated)
            {
                Damage.WarnCutOff(warnings, position);
            }
            else if (next.StartsWith("fLaC"u8))
            {
                warnings.Add("appended", "Another FLAC file follows this one's samples, and is not read.");
            }

            return false;
        }

        try
        {
            if (frame.Read(bits))
            {
                return true;
            }
        }
        catch (EndOfStreamException)
        {
            if (bits.HoldsTheEnd)
            {
                Damage.WarnCutOff(warnings, position);
                return false;
            }
        }

        throw new InvalidDataException(
            $"The FLAC file is damaged after {position} samples a channel. Copy it again, or save what is left with "
            + "`flac -d -F FILE`.");
    }
}
