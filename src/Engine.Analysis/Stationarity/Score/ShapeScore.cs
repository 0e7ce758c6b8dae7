using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test's shape part: the slowest cosines in the products u(t)·u(t − k) of the levelled residuals, which are
/// the scores for a slow change of the autoregression. Eight lags go side by side in a vector.
/// </summary>
internal static class ShapeScore
{
    // A term's variance is that of uncorrelated products, which counts for this many degrees of freedom, pooled with
    // that of the bins' faster terms. The first is steady in a short record, and the second right in a long one.
    private const float Trust = 50;

    // A sum of thousands of terms would feel an error of 1% in their variance, so that is never taken as so exact.
    private const float MostDegrees = 300;

    public static double PValue(Residuals residuals, Workers workers)
    {
        int length = residuals.Length, terms = residuals.Sizes.Length / 4;
        int lags = length < 512 ? 4 : length < 4096 ? 8 : Residuals.Lead;
        int rows = NestedSums.Octave(terms - 1) + 1, columns = NestedSums.Octave(lags - 1) + 1;
        float[] levelled = residuals.Level();
        var squares = new Vector256<float>[(lags + 7) / 8 * rows];
        workers.ForEach(
            squares.Length / rows,
            group => LagSquares(residuals, levelled, 8 * group, squares.AsSpan(group * rows, rows)));

        Span<double> cells = stackalloc double[rows * columns];
        ReadOnlySpan<float> lanes = MemoryMarshal.Cast<Vector256<float>, float>(squares);
        double shrinkage = residuals.Shrinkage;
        for (int lag = 0; lag < lags; lag++)
        {
            for (int row = 0; row < rows; row++)
            {
                cells[(row * columns) + NestedSums.Octave(lag)] +=
                    shrinkage * lanes[(8 * ((lag / 8 * rows) + row)) + 7 - (lag % 8)];
            }
        }

        int rest = (3 * terms) - 1;
        return NestedSums.For(terms, lags, (int)Math.Min((rest + Trust) * (rest + Trust) / rest, MostDegrees))
            .PValue(cells);
    }

    /// <summary>The squared scores, summed over each octave of terms. Lane i holds lag skipped + 8 − i.</summary>
    [MethodImpl(Jit.Loop)]
    private static void LagSquares(Residuals residuals, float[] levelled, int skipped, Span<Vector256<float>> octaves)
    {
        int count = residuals.Count, terms = 1 << (octaves.Length - 1), bins = 4 * terms;
        ref float now = ref levelled.AsSpan(Residuals.Lead, count)[0];
        ref float past = ref levelled[Residuals.Lead - skipped - 8];
        Span<Vector256<float>> sums = stackalloc Vector256<float>[bins], squares = stackalloc Vector256<float>[terms];
        Vector256<float> total = default, energy = default, rest = default;
        nuint t = 0;
        for (int bin = 0; bin < bins; bin++)
        {
            Vector256<float> sum = default, square = default;
            for (nuint end = (nuint)CosineBasis.Start(bin + 1, bins, count); t < end; t++)
            {
                Vector256<float> product = Unsafe.Add(ref now, t) * Vector256.LoadUnsafe(ref past, t);
                sum += product;
                square += product * product;
            }

            (sums[bin], total, energy) = (sum, total + sum, energy + square);
        }

        Vector256<float> mean = total / count;
        for (int bin = 0, start = 0; bin < bins; bin++)
        {
            sums[bin] += mean * (start - (start = CosineBasis.Start(bin + 1, bins, count)));
            rest += sums[bin] * sums[bin];
        }

        CosineBasis.Squares(sums, squares);
        for (int term = 0; term < terms; term++)
        {
            octaves[NestedSums.Octave(term)] += squares[term];
            rest -= squares[term];
        }

        // Levelling over several bins takes only about half as much from the faster terms as from the slow ones.
        var kept = Vector256.Create(residuals.Kept, Residuals.Lead - skipped - 8);
        rest *= residuals.Reach > 0 ? Vector256.Sqrt(kept) : Vector256<float>.One;
        Vector256<float> uncorrelated = kept * (energy - (total * mean)) / bins;
        Vector256<float> variance = Vector256.MaxNative(
            (rest + (Trust * uncorrelated)) / (bins - 1 - terms + Trust), Vector256.Create(1e-30f));
        foreach (ref Vector256<float> octave in octaves)
        {
            octave /= variance;
        }
    }
}
