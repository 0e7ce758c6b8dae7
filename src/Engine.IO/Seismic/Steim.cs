namespace EvoSpec.Engine.IO;

/// <summary>
/// Steim's compression: frames of sixteen words, of which the first says how each other one packs the differences
/// between samples. The first frame also holds the first and the last sample.
/// </summary>
internal static class Steim
{
    /// <returns>Whether there were enough differences, and they led to the last sample.</returns>
    public static bool Decode(ReadOnlySpan<byte> data, Span<double> samples, bool isSecond, bool bigEndian)
    {
        if (data.Length < 64)
        {
            return false;
        }

        (int value, int count) = (Word(data, 1, bigEndian), 0);
        for (int index = 3; index < data.Length / 64 * 16 && count < samples.Length; index++)
        {
            int code = (Word(data, index & ~15, bigEndian) >> (30 - (2 * (index & 15)))) & 3;
            int word = Word(data, index, bigEndian);
            (int steps, int bits) = (code, isSecond ? word >>> 30 : -1) switch
            {
                (0, _) => (0, 0),
                (1, _) => (4, 8),
                (2, -1) => (2, 16),
                (3, -1) => (1, 32),
                (2, > 0 and var n) => (n, 30 / n),
                (3, < 3 and var n) => (5 + n, 6 - n),
                _ => (0, 0),
            };
            for (int i = 0; i < steps && count < samples.Length; i++)
            {
                // Differences of whole bytes lie in the order of their addresses, and others from the top down.
                int place = bits % 8 == 0 && !bigEndian ? i : steps - 1 - i;

                // The first difference leads from the record before.
                value += count == 0 ? 0 : word << (32 - ((place + 1) * bits)) >> (32 - bits);
                samples[count++] = value;
            }
        }

        return count == samples.Length && value == Word(data, 2, bigEndian);
    }

    private static int Word(ReadOnlySpan<byte> data, int index, bool bigEndian) =>
        (int)Chunks.Whole(data.Slice(4 * index, 4), bigEndian);
}
