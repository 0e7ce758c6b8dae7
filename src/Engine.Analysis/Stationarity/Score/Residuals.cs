using System.Buffers;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A record's residuals, measured in bins. The record's part and the floor's are kept apart until the first has been
/// levelled, so that a filtered record's change of level does not look like one of shape.
/// </summary>
internal sealed class Residuals : IDisposable
{
    /// <summary>The zeros before the first residual, which is the longest lag that may be read.</summary>
    public const int Lead = 16;

    // The residuals are levelled over about twice this many samples, or over one bin where that is longer.
    private const double LevellingReach = 20;

    // The floor is left out where it would be less than this share of the residuals' variance.
    private const double LeastFloor = 0.02;

    // The sizes get this much of the floor: enough to drown rounding errors, too little to dilute a change.
    private const float FloorInSizes = 0.3f;

    private static readonly float[] Whole = [.. Enumerable.Repeat(1f, Lead)];

    // The lead and the levelled residuals, then the record's part, then the floor's; each with a vector to spare.
    private readonly float[] values;
    private readonly int part;
    private readonly double[] energies;
    private readonly bool floored;

    private Residuals(Whitener fit, int order, ulong seed, Workers workers)
    {
        double[] filter = fit.Filter(order, out double floorShare);
        floored = floorShare > LeastFloor;
        RecordShare = floored ? 1 - floorShare : 1;

        // A stop band or a high order is the sign of a filter, which leaves transients at the ends if it ran on this
        // record alone.
        int margin = Math.Clamp(4 * (order - (floored ? 4 : 16)), 0, fit.Length / 20);
        int skipped = Math.Max(0, margin - order);
        (Length, Order, Count) = (fit.Length, order, fit.Length - order - skipped - margin);
        Strain = (double)order / fit.Highest;
        part = Lead + Count + 8;
        values = ArrayPool<float>.Shared.Rent((floored ? 3 : 2) * part);
        values.AsSpan(0, Lead).Clear();
        fit.Apply(filter, values.AsMemory(part, Count), workers, skipped);
        if (floored)
        {
            FloorNoise.Write(fit, seed, filter, values.AsMemory(2 * part, Count), workers);
            Kept = AfterLevelling(filter, floorShare);
        }

        int bins = CosineBasis.BinsFor(fit.Length, fit.Length);
        (Sizes, energies) = (new double[bins], new double[bins]);
        Measure();
    }

    /// <summary>The autoregression's order, p.</summary>
    public int Order { get; }

    /// <summary>The samples in the record, T.</summary>
    public int Length { get; }

    /// <summary>Each lagged product's slow variance over that of uncorrelated ones, the longest lag first.</summary>
    public float[] Kept { get; } = Whole;

    /// <summary>The number of residuals.</summary>
    public int Count { get; }

    /// <summary>The record's share of their variance: about the share of the band that the record fills.</summary>
    public double RecordShare { get; }

    /// <summary>The mean of |e| in each bin.</summary>
    public double[] Sizes { get; }

    /// <summary>The bins on each side of a bin that share in its level.</summary>
    public int Reach => (int)Math.Round(LevellingReach * Sizes.Length / Count);

    /// <summary>The order as a share of the highest that was tried. Near 1, the whitening is incomplete.</summary>
    public double Strain { get; }

    /// <summary>What a slow term's square must be multiplied by, since fitting p coefficients shrinks it.</summary>
    public double Shrinkage => 1 + (RecordShare * Order / Count);

    /// <summary>The residuals of the best order. The seed is that of the floor's noise.</summary>
    public static Residuals Of(Whitener fit, ulong seed, Workers workers)
    {
        var first = new Residuals(fit, fit.Order(), seed, workers);

        // Loud bursts raise the variance of every coefficient by the energies' mean square over their squared mean.
        // Akaike's criterion then fits the bursts' chance pattern, unless its penalty rises alike.
        double sum = 0, squares = 0;
        foreach (double energy in first.energies)
        {
            (sum, squares) = (sum + energy, squares + (energy * energy));
        }

        double inflation = 1 + (((first.energies.Length * squares / (sum * sum)) - 1) * first.RecordShare);
        int order = inflation > 1.5 ? fit.Order(penalty: 2 * inflation) : first.Order;
        if (order == first.Order)
        {
            return first;
        }

        first.Dispose();
        return new(fit, order, seed, workers);
    }

    /// <summary>Brings every stretch to the mean level and adds the floor. The result starts with the lead.</summary>
    [MethodImpl(Jit.Loop)]
    public float[] Level()
    {
        int bins = energies.Length, reach = Reach;
        Span<double> before = stackalloc double[bins + 1];
        double sum = 0;
        for (int bin = 0; bin < bins; bin++)
        {
            before[bin + 1] = sum += energies[bin];
        }

        (float mean, float least) = ((float)(sum / bins), (float)(1e-14 * sum) + 1e-37f);
        ref float own = ref values[part], levelled = ref values[Lead];
        for (int bin = 0, start = 0, end; bin < bins; bin++, start = end)
        {
            (int from, int to) = (Math.Max(0, bin - reach), Math.Min(bins, bin + reach + 1));
            float gain = MathF.Sqrt(mean * (to - from) / ((float)(before[to] - before[from]) + least));
            end = CosineBasis.Start(bin + 1, bins, Count);

            // The next bin writes over what passes the end of this one.
            for (int t = start; t < end; t += 8)
            {
                (gain * Vector256.LoadUnsafe(ref own, (nuint)t)).StoreUnsafe(ref levelled, (nuint)t);
            }
        }

        if (floored)
        {
            Span<float> result = values.AsSpan(Lead, Count);
            TensorPrimitives.Add(result, values.AsSpan(2 * part, Count), result);
        }

        return values;
    }

    public void Dispose() => ArrayPool<float>.Shared.Return(values);

    /// <summary>
    /// Where the record's part has autocovariance c, a share 2c_k²/Σc_j² of the variance at lag k is that of its level.
    /// Levelling takes that away. The parts add up to white noise, so c is minus the floor's autocovariance.
    /// </summary>
    private static float[] AfterLevelling(double[] filter, double floorShare)
    {
        double[] sums = new double[Whitener.PaddedLength(0, Lead)];
        VectorSums.LaggedProducts([.. filter, .. new double[2 * sums.Length]], filter.Length, sums);
        double[] squares = [.. sums.Select(sum => Math.Pow(floorShare * sum / sums[0], 2))];
        double total = 1e-12 + Math.Pow(1 - floorShare, 2) + (2 * squares.Skip(1).Sum());

        // Around a very narrow pass band the filter cuts more from the floor than the record gives back. In trials that
        // raised the variances by up to a third.
        double hole = 1 + (Math.Pow(floorShare, 8) / 3);
        return [.. Enumerable.Range(0, Lead).Select(i => (float)(hole * (1 - (2 * squares[Lead - i] / total))))];
    }

    [MethodImpl(Jit.Loop)]
    private void Measure()
    {
        ref float own = ref values[part];
        (double[] sizes, int count, int floor) = (Sizes, Count, floored ? part : 0);
        for (int bin = 0, start = 0, end; bin < sizes.Length; bin++, start = end)
        {
            end = CosineBasis.Start(bin + 1, sizes.Length, count);
            Vector256<float> size = default, energy = default;
            for (int t = start; t < end; t += 8)
            {
                var within = Vector256.LessThan(Vector256<int>.Indices, Vector256.Create(end - t)).AsSingle();
                Vector256<float> value = within & Vector256.LoadUnsafe(ref own, (nuint)t);
                energy += value * value;
                if (floor > 0)
                {
                    value += FloorInSizes * (within & Vector256.LoadUnsafe(ref own, (nuint)(floor + t)));
                }

                size += Vector256.Abs(value);
            }

            float weight = 1f / (end - start);
            (sizes[bin], energies[bin]) = (VectorSums.Total(size) * weight, VectorSums.Total(energy) * weight);
        }
    }
}
