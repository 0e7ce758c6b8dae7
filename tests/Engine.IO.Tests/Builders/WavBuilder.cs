using System.Text;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Writes the chunks of a WAV file at 8 kHz, from the specification.</summary>
internal static class WavBuilder
{
    /// <summary>An empty ID3v2 tag of 140 bytes.</summary>
    public static byte[] Id3 => [.. "ID3"u8, 3, 0, 0, 0, 0, 1, 2, .. new byte[130]];

    public static byte[] File(string magic, params byte[][] chunks) =>
        Chunk(magic, [.. "WAVE"u8, .. chunks.SelectMany(chunk => chunk)]);

    public static byte[] Chunk(string name, byte[] body, uint? size = null) =>
    [
        .. Encoding.ASCII.GetBytes(name), .. BitConverter.GetBytes(size ?? (uint)body.Length), .. body,
        .. new byte[body.Length % 2],
    ];

    public static byte[] Format(int code, int channels, int bytes, int? extensibleBits = null, int? bits = null)
    {
        int frame = channels * bytes;
        byte[] common = Words(channels, 8000, 0, 8000 * frame, (8000 * frame) >> 16, frame, bits ?? (8 * bytes));
        return Chunk("fmt ", extensibleBits is { } valid
            ? [.. Words(0xFFFE), .. common, .. Words(22, valid, 0, 0, code, 0, 0, 0x10, 0x80, 0xAA00, 0x3800, 0x719B)]
            : [.. Words(code), .. common]);
    }

    public static byte[] Words(params int[] values) => [.. values.SelectMany(n => BitConverter.GetBytes((short)n))];
}
