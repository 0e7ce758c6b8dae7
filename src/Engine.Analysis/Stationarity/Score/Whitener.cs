using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Burg's autoregressions of a record as if white noise had been added to it: a floor under its stop bands, which no
/// autoregression of modest order could whiten. They cost T·p steps, a fifth of the lattice of <see cref="Burg"/>.
/// </summary>
internal sealed class Whitener
{
    private readonly double[] products;
    private readonly double[] reflections;

    private Whitener(ReadOnlyMemory<double> padded, int length, int highest, Workers workers)
    {
        (Padded, Length, reflections) = (padded, length, new double[highest]);
        ReadOnlySpan<double> x = Record;
        products = LaggedProducts(Lags(highest), workers);

        // A trend or a random walk has far more variance than its steps, and must not bury them.
        double steps = (2 * (products[0] - products[1])) - (x[0] * x[0]) - (x[^1] * x[^1]);
        Floor = 1e-4 * Math.Clamp(25 * steps, 1e-6 * products[0], products[0]) / length;
        products[0] += Floor * length;
    }

    /// <summary>How many records are fitted together at the cost of one.</summary>
    public static int Lanes => Vector<double>.Count;

    /// <summary>The samples in the record.</summary>
    public int Length { get; }

    /// <summary>The highest order fitted.</summary>
    public int Highest => reflections.Length;

    public ReadOnlySpan<double> Record => Padded.Span[..Length];

    /// <summary>The floor's variance: 1e-4 of the record's, or less where the record wanders.</summary>
    public double Floor { get; }

    private ReadOnlyMemory<double> Padded { get; }

    /// <summary>The length of a record with the zeros that must follow it.</summary>
    public static int PaddedLength(int length, int highest) => ((length + 7) & ~7) + Lags(highest);

    /// <summary>Fits records of one length.</summary>
    /// <param name="padded">The centred records at equal steps, each of at least <see cref="PaddedLength"/>.</param>
    /// <param name="length">The samples in a record.</param>
    /// <param name="highest">The highest order to fit, at least 1.</param>
    /// <param name="fits">Receives a fit for each record; there are at most <see cref="Lanes"/>.</param>
    /// <param name="workers">The threads.</param>
    public static void Fit(ReadOnlyMemory<double> padded, int length, int highest, Span<Whitener> fits, Workers workers)
    {
        int size = highest + 1, stride = padded.Length / fits.Length;
        Span<Vector<double>> vectors = stackalloc Vector<double>[4 * size];
        Span<double> lanes = MemoryMarshal.Cast<Vector<double>, double>(vectors);
        for (int lane = 0; lane < fits.Length; lane++)
        {
            Whitener fit = fits[lane] = new(padded.Slice(lane * stride, stride), length, highest, workers);
            ReadOnlySpan<double> x = fit.Record;
            for (int j = 0; j < size; j++)
            {
                lanes[(j * Lanes) + lane] = fit.products[j];
                lanes[((size + j) * Lanes) + lane] = x[j];
                lanes[(((2 * size) + j) * Lanes) + lane] = x[^(j + 1)];
            }
        }

        FastBurg.Solve(vectors[..size], vectors[size..], vectors[(2 * size)..], vectors.Slice(3 * size, highest));
        for (int lane = 0; lane < fits.Length; lane++)
        {
            for (int j = 0; j < highest; j++)
            {
                fits[lane].reflections[j] = lanes[(((3 * size) + j) * Lanes) + lane];
            }
        }
    }

    /// <summary>The order with the least T·ln(variance) + penalty·p, up to a limit. Akaike's penalty is 2.</summary>
    public int Order(int limit = int.MaxValue, double penalty = 2)
    {
        int best = 0;
        double least = 1, criterion = 1, perOrder = Math.Exp(penalty / Length);
        for (int p = 0; p < Math.Min(limit, Highest); p++)
        {
            criterion *= (1 - (reflections[p] * reflections[p])) * perOrder;
            (best, least) = criterion < least ? (p + 1, criterion) : (best, least);
        }

        return best;
    }

    /// <summary>The taps 1, −ar₁ … −ar_p of an order's prediction error, by Levinson's recursion.</summary>
    /// <param name="order">The order, p.</param>
    /// <param name="floorShare">The floor's share of that error's variance.</param>
    public double[] Filter(int order, out double floorShare)
    {
        var taps = new double[order + 1];
        double variance = products[0] / Length, gain = 0;
        taps[0] = 1;
        for (int p = 1; p <= order; p++)
        {
            double k = reflections[p - 1];
            variance *= 1 - (k * k);
            for (int low = 0, high = p; low <= high; low++, high--)
            {
                (taps[low], taps[high]) = (taps[low] + (k * taps[high]), taps[high] + (k * taps[low]));
            }
        }

        foreach (double tap in taps)
        {
            gain += tap * tap;
        }

        floorShare = Math.Min(1, Floor * gain / variance);
        return taps;
    }

    /// <summary>Writes the record's residuals under a filter of order p, from that of sample p + skipped on.</summary>
    public void Apply(double[] filter, Memory<float> residuals, Workers workers, int skipped = 0) => workers.ForSlices(
        residuals.Length,
        (start, count) =>
            VectorSums.Convolve(Padded.Span[(skipped + start)..], filter, residuals.Span.Slice(start, count)));

    private static int Lags(int highest) => (highest + 32) & ~31;

    private double[] LaggedProducts(int lags, Workers workers)
    {
        var parts = new double[((Length - 1) / Workers.Slice) + 1][];
        workers.ForSlices(
            Length,
            (start, count) => VectorSums.LaggedProducts(
                Padded.Span[start..], count, parts[start / Workers.Slice] = new double[lags]));
        foreach (double[] part in parts.AsSpan(1))
        {
            TensorPrimitives.Add(parts[0], part, parts[0]);
        }

        return parts[0];
    }
}
