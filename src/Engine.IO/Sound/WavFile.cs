using System.Buffers.Binary;

namespace EvoSpec.Engine.IO;

/// <summary>PCM, floating-point, µ-law or A-law sound in a RIFF, RIFX or RF64 file.</summary>
/// <remarks>NAudio is not used: it needs a stream that seeks, and narrows 32-bit and 64-bit samples to float.</remarks>
internal static class WavFile
{
    private const int Pcm = 1;
    private const int Float = 3;
    private const int ALaw = 6;
    private const int MuLaw = 7;
    private const int Extensible = 0xFFFE;

    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 12 && head[8..].StartsWith("WAVE"u8)
        && (head.StartsWith("RIF"u8) || head.StartsWith("RF64"u8) || head.StartsWith("BW64"u8));

    public static Decoder Open(ByteInput input, WarningList warnings)
    {
        bool bigEndian = input.Peek(4)[3] == 'X';
        long riffEnd = input.Offset + 8 + Chunks.Whole(input.Peek(8)[4..], bigEndian);
        input.MoveTo(input.Offset + 12);
        byte[]? format = null;
        long? longSize = null;
        (long Start, long Size)? data = null;
        foreach ((string name, long size) in Chunks.Walk(input, bigEndian))
        {
            if (name == "fmt ")
            {
                format = input.Peek((int)Math.Min(size, 40)).ToArray();
            }
            else if (name == "ds64" && input.Peek(16) is { Count: 16 } sizes)
            {
                longSize = Math.Max(BinaryPrimitives.ReadInt64LittleEndian(sizes.AsSpan(8)), 0);
            }
            else if (name == "data")
            {
                data = (input.Offset, size);
                if (format is null)
                {
                    input.MakeSeekable();
                }
            }

            if (format is not null && data is var (first, claimed))
            {
                input.MoveTo(first);
                long? bytes = claimed == uint.MaxValue && longSize > 0 ? longSize : DataSize(claimed, input);
                (SampleType type, int channels, long rate) = ReadFormat(format, bigEndian, input, bytes, warnings);
                return new WavBody(input, bytes, riffEnd, bigEndian, warnings).Open(type, channels, rate);
            }
        }

        throw Damaged($"no '{(format is null ? "fmt" : "data")}' chunk is found");
    }

    /// <summary>The size of the samples, or null where they run to the end of the input.</summary>
    private static long? DataSize(long claimed, ByteInput input)
    {
        long? left = input.Size - input.Offset;

        // A writer that cannot go back leaves zero, or a size just under 2 or 4 GiB.
        bool unset = claimed is 0 or uint.MaxValue
            || (claimed is (>= 0x7FFF_0000 and <= 0x8000_0000) or >= 0xFFFF_0000 && !(claimed <= left));

        // Some writers go on past 4 GiB, and let the size wrap round.
        long wrapped = Math.Max(left - claimed ?? 0, 0) >> 32 << 32;
        return unset ? null : claimed + wrapped;
    }

    private static (SampleType Type, int Channels, long Rate) ReadFormat(
        byte[] format, bool bigEndian, ByteInput input, long? bytes, WarningList warnings)
    {
        long Field(int offset, int size) => offset + size <= format.Length
            ? Chunks.Whole(format.AsSpan(offset, size), bigEndian)
            : throw Damaged("its 'fmt' chunk is too short");

        bool extensible = Field(0, 2) == Extensible;
        long code = extensible ? Field(24, 4) : Field(0, 2);
        if (code is not (Pcm or Float or ALaw or MuLaw))
        {
            throw new InvalidDataException($"The WAV file is compressed (format code {code}). {KnownFormats.ToWav}.");
        }

        (int channels, long rate) = ((int)Field(2, 2), Field(4, 4));
        (int frame, int bits) = ((int)Field(12, 2), (int)Field(14, 2));
        if (channels is 0 or > ReadLimits.Channels || rate == 0)
        {
            throw Damaged($"it gives {channels} channels (the limit is {ReadLimits.Channels}) at {rate} Hz");
        }

        int size = frame / channels;
        SampleType type = code == Float ? new('f', size, bigEndian)
            : code != Pcm ? new(code == ALaw ? 'a' : 'm', size)
            : size == 1 ? SampleType.UnsignedPcm()
            : SampleType.Pcm(size, bigEndian);
        bool known = code is Pcm or Float ? type.IsKnown : size == 1;
        if (!known || size > 8 || frame % channels != 0 || bits == 0 || bits > 8 * size)
        {
            throw Damaged($"{channels} samples of {bits} bits do not make a frame of {frame} bytes");
        }

        bits = extensible && Field(18, 2) is > 0 and long valid ? (int)Math.Min(valid, bits) : bits;

        // A plain header has no right to a spare byte, and those that take one are ALSA's.
        if (type.Kind == 'i' && bits < 8 * size
            && (StandsLow(input, bytes, size, bits, bigEndian) ?? (!extensible && bits <= 8 * (size - 1))))
        {
            type = type with { Padding = (8 * size) - bits, Gain = Math.ScaleB(1, 1 - bits) };
            if (extensible)
            {
                warnings.Add(
                    "low",
                    $"The {bits} bits of each sample stand at the bottom of its {size} bytes, though the header says "
                    + "the top. They are scaled as they stand.");
            }
        }

        return (type, channels, rate);
    }

    /// <summary>
    /// Whether samples of fewer bits than their container stand at its bottom, as ALSA writes them, and not at its
    /// top, as the standard says. The first sound after any silence shows which bits are in use; null if none does.
    /// </summary>
    private static bool? StandsLow(ByteInput input, long? bytes, int size, int bits, bool bigEndian)
    {
        (long start, int spare) = (input.Offset, (8 * size) - bits);
        (bool low, bool high, bool more) = (false, false, true);
        for (long seen = 0; more && !low && !high;)
        {
            if (seen > 0)
            {
                input.MakeSeekable();
                input.MoveTo(start + seen);
            }

            int wanted = (int)Math.Min(ReadLimits.WavTags / size * size, bytes - seen ?? int.MaxValue);
            ReadOnlySpan<byte> sound = input.Peek(wanted);
            seen += wanted;
            more = sound.Length == wanted && seen != bytes;
            sound = sound[..Chunks.TrailerStart(sound, bigEndian)];
            for (; sound.Length >= size; sound = sound[size..])
            {
                // Above a low sample stand zeros, or copies of its sign.
                ulong sample = (ulong)Chunks.Whole(sound[..size], bigEndian);
                low |= (sample & ((1UL << spare) - 1)) != 0;
                high |= sample >> bits != 0 && sample >> (bits - 1) != ulong.MaxValue >> (63 - spare);
            }
        }

        input.MoveTo(start);
        return high ? false : low ? true : null;
    }

    private static InvalidDataException Damaged(string cause) =>
        new($"The WAV header is damaged: {cause}. Copy or export the file again.");
}
