using System.Buffers;

namespace EvoSpec.Engine.Analysis;

/// <summary>The white noise that fills a record's stop bands, as the record's whitening filter leaves it.</summary>
internal static class FloorNoise
{
    /// <summary>Writes the noise for a record's fit, through one of its filters.</summary>
    public static void Write(Whitener fit, ulong seed, double[] filter, Memory<float> filtered, Workers workers)
    {
        // Were the noise the same for all records, one unlucky draw would raise the false alarms on every one of them.
        // So it is keyed by the record's rises and falls too, which its units, offset and sign do not change.
        ReadOnlySpan<double> record = fit.Record;
        ulong rises = 0, falls = 0;
        for (long place = 0; place < 64; place++)
        {
            double step = record[(int)((place + 1) * (record.Length - 1) / 64)]
                - record[(int)(place * (record.Length - 1) / 64)];
            (rises, falls) = ((2 * rises) + (step > 0 ? 1UL : 0), (2 * falls) + (step < 0 ? 1UL : 0));
        }

        ulong key = Mix(Mix(seed) ^ Math.Max(rises, falls));
        double unit = Math.ScaleB(rises > falls ? 1 : -1, -32) * Math.Sqrt(6 * fit.Floor);
        workers.ForSlices(filtered.Length, (start, count) =>
        {
            double[] noise = ArrayPool<double>.Shared.Rent(count + filter.Length + VectorSums.Overrun);
            for (int t = 0; t < count + filter.Length; t++)
            {
                // The difference of two uniform values. The filter then makes it all but Gaussian.
                ulong bits = Mix(key + (0x9E3779B97F4A7C15 * (ulong)(start + t)));
                noise[t] = unit * ((long)(bits >> 32) - (uint)bits);
            }

            VectorSums.Convolve(noise, filter, filtered.Span.Slice(start, count));
            ArrayPool<double>.Shared.Return(noise);
        });
    }

    // SplitMix64's output function (Steele, Lea and Flood).
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
