using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>The autoregression of a centred stretch, by Burg's method, with the least n·ln σ² + penalty·p.</summary>
internal sealed class AutoregressiveFit
{
    // The samples filtered at once, which stay in the first cache through all the lags.
    private const int Block = 1024;

    // For each order up to p: the best predictor, lag 1 first, and the variance of its error.
    private readonly List<(double[] Predictor, double Variance)> orders;

    public AutoregressiveFit(ReadOnlySpan<double> centred, double penalty, CancellationToken cancellationToken)
    {
        // A sharp filter takes a long autoregression, and the scores must be white past the lags that are compared.
        int length = centred.Length, highest = Math.Min((int)(25 * Math.Log10(length)), length / 6);
        orders = [([], TensorPrimitives.SumOfSquares(centred) / length)];
        foreach (double reflection in Reflections(centred, highest, cancellationToken))
        {
            (double[] shorter, double variance) = orders[^1];
            double[] longer = [.. shorter, reflection];
            for (int i = 0; i < shorter.Length; i++)
            {
                longer[i] -= reflection * shorter[^(i + 1)];
            }

            orders.Add((longer, variance * (1 - (reflection * reflection))));
        }

        int best = Enumerable.Range(0, orders.Count)
            .MinBy(p => (length * Math.Log(orders[p].Variance)) + (penalty * p));
        orders.RemoveRange(best + 1, orders.Count - best - 1);
    }

    public double[] Coefficients => orders[^1].Predictor;

    public double Variance => orders[^1].Variance;

    /// <summary>
    /// Each sample's prediction error. The first p come from shorter predictors, and are scaled to the same variance.
    /// </summary>
    public double[] Residuals(ReadOnlySpan<double> samples, int mostLags = int.MaxValue)
    {
        (double[] ar, double variance) = orders[Math.Min(mostLags, orders.Count - 1)];
        double[] residuals = samples.ToArray();
        for (int t = 0; t < Math.Min(ar.Length, samples.Length); t++)
        {
            for (int lag = 1; lag <= t; lag++)
            {
                residuals[t] -= orders[t].Predictor[lag - 1] * samples[t - lag];
            }

            residuals[t] *= Math.Sqrt(variance / orders[t].Variance);
        }

        for (int t = ar.Length; t < samples.Length; t += Block)
        {
            Span<double> block = residuals.AsSpan(t, Math.Min(Block, samples.Length - t));
            for (int lag = 1; lag <= ar.Length; lag++)
            {
                TensorPrimitives.MultiplyAdd(samples.Slice(t - lag, block.Length), -ar[lag - 1], block, block);
            }
        }

        return residuals;
    }

    private static double[] Reflections(ReadOnlySpan<double> centred, int highest, CancellationToken cancellationToken)
    {
        int lags = (highest + 32) & ~31;
        double[] padded = [.. centred, .. new double[lags + 8]], products = new double[lags], part = new double[lags];
        for (int start = 0; start < centred.Length; start += Workers.Slice)
        {
            cancellationToken.ThrowIfCancellationRequested();
            VectorSums.LaggedProducts(padded.AsSpan(start), Math.Min(Workers.Slice, centred.Length - start), part);
            TensorPrimitives.Add(products, part, products);
        }

        // A record with no noise at all would leave only rounding errors to fit.
        products[0] *= 1 + 1e-11;
        double[] tail = centred[^(highest + 1)..].ToArray();
        Array.Reverse(tail);
        var reflections = new Vector<double>[highest];
        FastBurg.Solve(InLanes(products), InLanes(padded), InLanes(tail), reflections);
        return Array.ConvertAll(reflections, lanes => -lanes[0]);

        Vector<double>[] InLanes(double[] values) => Array.ConvertAll(values[..(highest + 1)], Vector.Create);
    }
}
