using System.Buffers.Binary;

namespace EvoSpec.Engine.IO;

/// <summary>The four bytes that start a frame of MPEG audio, layer II or III.</summary>
internal readonly record struct MpegHeader(uint Bits)
{
    /// <summary>More than the bytes of any frame.</summary>
    public const int Longest = 2900;

    /// <summary>The bytes in which frames are looked for at a time.</summary>
    public const int Window = 1 << 16;

    /// <summary>3 for MPEG-1, 2 for MPEG-2 and 0 for MPEG-2.5.</summary>
    public int Version => Field(19, 2);

    public int Layer => 4 - Field(17, 2);

    public bool HasCrc => Field(16, 1) == 0;

    public int BitRateIndex => Field(12, 4);

    public int RateIndex => Field(10, 2);

    public int Mode => Field(6, 2);

    public int ModeExtension => Field(4, 2);

    public int Channels => Mode == 3 ? 1 : 2;

    public int Rate => (RateIndex == 0 ? 44_100 : RateIndex == 1 ? 48_000 : 32_000) >> Math.Min(3 - Version, 2);

    public int Samples => Version == 3 || Layer == 2 ? 1152 : 576;

    public int BitRate => 8000 * (Version != 3 ? Later : Layer == 2 ? LayerTwo : LayerThree)[BitRateIndex - 1];

    public int Bytes => (Samples / 8 * BitRate / Rate) + Field(9, 1);

    // The bit rates in units of 8 kbit/s: of MPEG-1's two layers, and of the later versions.
    private static ReadOnlySpan<byte> LayerTwo => [4, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40, 48];

    private static ReadOnlySpan<byte> LayerThree => [4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 28, 32, 40];

    private static ReadOnlySpan<byte> Later => [1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20];

    public static MpegHeader? At(ReadOnlySpan<byte> bytes) =>
        bytes is [0xFF, >= 0xE0, _, _, ..] && new MpegHeader(BinaryPrimitives.ReadUInt32BigEndian(bytes))
            is { Version: not 1, Layer: 2 or 3, BitRateIndex: > 0 and < 15, RateIndex: < 3 } header
            ? header
            : null;

    /// <summary>Whether the bytes start with so many frames of one stream.</summary>
    public static bool Starts(ReadOnlySpan<byte> bytes, int frames)
    {
        MpegHeader? first = At(bytes);
        for (; frames > 0 && At(bytes) is { } header && header.Continues(first!.Value); frames--)
        {
            bytes = bytes[Math.Min(header.Bytes, bytes.Length)..];
        }

        return frames == 0;
    }

    /// <summary>The first place at which so many frames start, or -1.</summary>
    public static int Find(ReadOnlySpan<byte> bytes, int frames = 3)
    {
        for (int start = 0; start < bytes.Length; start++)
        {
            if (bytes[start] == 0xFF && Starts(bytes[start..], frames))
            {
                return start;
            }
        }

        return -1;
    }

    public bool Continues(MpegHeader other) => (Rate, Layer, Channels) == (other.Rate, other.Layer, other.Channels);

    private int Field(int lowest, int count) => (int)(Bits >> lowest) & ((1 << count) - 1);
}
