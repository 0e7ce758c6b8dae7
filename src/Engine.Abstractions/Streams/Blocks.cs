namespace EvoSpec.Engine.Abstractions;

/// <summary>Other ways to take the samples of a pass.</summary>
internal static class Blocks
{
    /// <summary>Samples that are read into memory at once, over all channels: 2 GiB of doubles.</summary>
    public const int MostInMemory = 1 << 28;

    /// <summary>The first channel, in pieces of the size that the caller asks for.</summary>
    public static ISignalSource AsSignal(this IBlockReader blocks, long? length) => new Source(blocks, length);

    /// <summary>Reads each channel into an array, or gives null once they are known to pass the limit.</summary>
    /// <param name="blocks">The pass.</param>
    /// <param name="lengths">Each channel's samples, or 0 where that is not known.</param>
    public static double[][]? TryReadAll(this IBlockReader blocks, long[] lengths)
    {
        long total = 0;
        Array.ForEach(lengths, length => total += Math.Min(length, int.MaxValue));
        if (total > MostInMemory)
        {
            return null;
        }

        double[][] all = Array.ConvertAll(lengths, length => new double[length]);
        int[] counts = new int[all.Length];
        for (total = 0; blocks.Read();)
        {
            for (int i = 0; i < all.Length; i++)
            {
                ReadOnlySpan<double> samples = blocks.Samples(i);
                if ((total += samples.Length) > MostInMemory)
                {
                    return null;
                }

                if (all[i].Length - counts[i] < samples.Length)
                {
                    Array.Resize(ref all[i], Math.Max(counts[i] + samples.Length, counts[i] + (counts[i] / 2)));
                }

                samples.CopyTo(all[i].AsSpan(counts[i]));
                counts[i] += samples.Length;
            }
        }

        for (int i = 0; i < all.Length; i++)
        {
            Array.Resize(ref all[i], counts[i]);
        }

        return all;
    }

    private sealed class Source(IBlockReader blocks, long? length) : ISignalSource
    {
        private int left;

        public long? Length => length;

        public int Read(Span<double> samples)
        {
            for (; left == 0; left = blocks.Samples(0).Length)
            {
                if (!blocks.Read())
                {
                    return 0;
                }
            }

            int count = Math.Min(left, samples.Length);
            blocks.Samples(0)[^left..][..count].CopyTo(samples);
            left -= count;
            return count;
        }
    }
}
