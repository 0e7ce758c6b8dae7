using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A part of the record, whitened by its own autoregression and turned into normal scores. If it is stationary, what is
/// left is Gaussian white noise, whatever its spectrum and its tails were. Running sums of lagged products then give
/// the autoregressions of any part of it in a fixed time. Places are samples of the record, counted from 0.
/// </summary>
internal sealed class Stretch
{
    /// <summary>The highest order of those autoregressions.</summary>
    public const int MaxLag = 32;

    private const int Stride = 16, LineOrder = 4, Lags = MaxLag + 1;

    private readonly int start;
    private readonly double[] scores, sums;

    public Stretch(double[] record, int start, int end, CancellationToken cancellationToken)
    {
        double[] samples = Dither.AddedTo(record.AsSpan(start..end));
        var fit = new AutoregressiveFit(samples, penalty: 3, cancellationToken);
        (this.start, Order) = (start, fit.Coefficients.Length);

        // Zeros stand for the samples before the first.
        scores = new double[MaxLag + samples.Length];
        NormalScores(fit.Residuals(samples), scores.AsSpan(MaxLag));
        cancellationToken.ThrowIfCancellationRequested();

        // A long autoregression predicts a tone away, with or without its change; a short one only flattens around it.
        double[] rough = scores[MaxLag..];
        if (Order > LineOrder)
        {
            NormalScores(fit.Residuals(samples, LineOrder), rough);
        }

        Line = new Line(rough, start);
        sums = new double[((samples.Length / Stride) + 1) * Lags];
        for (int row = 1; row <= samples.Length / Stride; row++)
        {
            Span<double> sum = sums.AsSpan(row * Lags, Lags);
            sums.AsSpan((row - 1) * Lags, Lags).CopyTo(sum);
            for (int t = (row - 1) * Stride; t < row * Stride; t++)
            {
                AddProducts(t, 1, sum);
            }
        }
    }

    /// <summary>The order of the whitening filter, which smears a break over as many samples.</summary>
    public int Order { get; }

    public Line Line { get; }

    /// <summary>
    /// For each order from 0, the variance of the errors of the scores' best predictor from one place up to another, by
    /// Levinson's recursion.
    /// </summary>
    public void Variances(int from, int to, Span<double> variances)
    {
        Span<double> products = stackalloc double[variances.Length], ar = stackalloc double[variances.Length];
        AddSums(to - start, 1, products);
        AddSums(from - start, -1, products);

        // Without the products that reach back past the first sample, the sums are positive definite.
        for (int t = 0; t < products.Length - 1; t++)
        {
            AddProducts(from - start + t, -1, products[..^(t + 1)], t + 1);
        }

        products.Reverse();
        double error = products[0] + 1e-6;
        variances[0] = error / (to - from);
        for (int order = 1; order < products.Length; order++)
        {
            double rest = products[order];
            for (int lag = 1; lag < order; lag++)
            {
                rest -= ar[lag] * products[order - lag];
            }

            double reflection = ar[order] = rest / error;
            for (int i = 1, j = order - 1; i <= j; i++, j--)
            {
                (ar[i], ar[j]) = (ar[i] - (reflection * ar[j]), ar[j] - (reflection * ar[i]));
            }

            error *= 1 - (reflection * reflection);
            variances[order] = error / (to - from);
        }
    }

    /// <summary>Gives values the sizes of a standard normal sample, by their ranks about their median.</summary>
    private static void NormalScores(double[] values, Span<double> scores)
    {
        TensorPrimitives.Subtract(values, ArrayStatistics.MedianInplace([.. values]), values);
        long[] keys = new long[values.Length];
        long indexBits = (long)BitOperations.RoundUpToPowerOf2((uint)values.Length) - 1;
        for (int t = 0; t < keys.Length; t++)
        {
            // A size's bits sort as it does, and the last of them make room for its index.
            keys[t] = (BitConverter.DoubleToInt64Bits(Math.Abs(values[t])) & ~indexBits) + t;
        }

        Array.Sort(keys);
        for (int rank = 0; rank < keys.Length; rank++)
        {
            int t = (int)(keys[rank] & indexBits);
            scores[t] = Math.CopySign(Math.Sqrt(2) * SpecialFunctions.ErfInv((rank + 0.5) / keys.Length), values[t]);
        }

        TensorPrimitives.Subtract(scores, TensorPrimitives.Sum<double>(scores) / scores.Length, scores);
    }

    // Here and below, products run from the longest lag down, as the scores lie in memory.
    private void AddSums(int count, double sign, Span<double> products)
    {
        int row = count / Stride;
        ReadOnlySpan<double> sum = sums.AsSpan(((row + 1) * Lags) - products.Length, products.Length);
        TensorPrimitives.MultiplyAdd(sum, sign, products, products);
        for (int t = row * Stride; t < count; t++)
        {
            AddProducts(t, sign, products);
        }
    }

    private void AddProducts(int t, double sign, Span<double> products, int shortestLag = 0) =>
        TensorPrimitives.MultiplyAdd(
            scores.AsSpan(Lags + t - shortestLag - products.Length, products.Length),
            sign * scores[MaxLag + t],
            products,
            products);
}
