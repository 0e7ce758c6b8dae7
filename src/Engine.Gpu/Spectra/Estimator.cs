using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Gathers the powers of a frame's transforms, and weights and scales them into its row.</summary>
/// <remarks>One thread does all the work on a column, so the sums need no barrier.</remarks>
/// <param name="Bins">The columns in a row.</param>
/// <param name="Positions">From <see cref="TransformDesign.Positions"/>.</param>
/// <param name="Scales">The factor on each column.</param>
/// <param name="AdaptiveTapers">K under adaptive weights, which keep a power for each taper; otherwise 0.</param>
/// <param name="Concentrations">λ_k.</param>
/// <param name="Leakages">1 − λ_k, taken before rounding.</param>
/// <param name="Tolerance">The relative step at which the adaptive iteration stops.</param>
internal readonly record struct Estimator<T>(
    int Bins,
    ArrayView<int> Positions,
    ArrayView<T> Scales,
    int AdaptiveTapers,
    ArrayView<T> Concentrations,
    ArrayView<T> Leakages,
    T Tolerance)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private const int MostRounds = 2000;

    /// <summary>The values that a frame keeps between its transforms.</summary>
    public long PowerCount => (long)Math.Max(AdaptiveTapers, 1) * Bins;

    /// <summary>The most operations on a column, were the adaptive iteration never to settle.</summary>
    public double ColumnOperations => 20 + (8.0 * MostRounds * AdaptiveTapers);

    public static Estimator<T> Create(SpectrumJob job, TransformDesign design, DeviceMemory memory) => new(
        job.Bins,
        memory.Table<int>(design.Positions()),
        memory.Rounded<T>([.. Enumerable.Range(0, job.Bins).Select(job.ScaleAt)]),
        job.Adaptive && job.TaperCount > 1 ? job.TaperCount : 0,
        memory.Rounded<T>(job.Weights.Span),
        memory.Rounded<T>([.. job.Weights.ToArray().Select(concentration => 1 - concentration)]),
        T.CreateTruncating(typeof(T) == typeof(float) ? 1.2e-7 : 1e-14));

    /// <summary>Takes a column's power from a transform.</summary>
    /// <param name="points">Holds the transform.</param>
    /// <param name="origin">The transform's first point.</param>
    /// <param name="transform">Its number in the frame; they come in order.</param>
    /// <param name="column">The column.</param>
    /// <param name="powers">Holds the frame's powers.</param>
    /// <param name="start">The first of them.</param>
    public void Gather(Planes<T> points, int origin, int transform, int column, ArrayView<T> powers, int start)
    {
        T power = points[origin + Positions[column]].Power + points[origin + Positions[Bins + column]].Power;
        int place = start + column + (AdaptiveTapers > 0 ? transform * Bins : 0);
        powers[place] = AdaptiveTapers > 0 | transform == 0 ? power : powers[place] + power;
    }

    /// <summary>A column of the row, once every transform is gathered.</summary>
    public T Finish(ArrayView<T> powers, int start, int column, T meanSquare)
    {
        // An infinite sample reaches every bin, as an infinity or as NaN.
        T power = powers[start + column];
        if (T.IsNaN(power) | T.IsInfinity(power))
        {
            return T.NaN;
        }

        return Scales[column] * (AdaptiveTapers > 0 ? Adaptive(powers, start + column, meanSquare) : power);
    }

    private T Adaptive(ArrayView<T> powers, int first, T meanSquare)
    {
        T estimate = (powers[first] + powers[first + Bins]) / (T.One + T.One);
        bool moving = estimate > T.Zero & meanSquare > T.Zero;
        for (int round = 0; moving & round < MostRounds; round++)
        {
            // Each weight is taken relative to the first taper's, so that none overflows where λ_k is 1.
            T relative = estimate / meanSquare, reference = relative + Leakages[0], sum = T.Zero, total = T.Zero;
            for (int k = 0; k < AdaptiveTapers; k++)
            {
                T ratio = reference / ((Concentrations[k] * relative) + Leakages[k]);
                T weight = Concentrations[k] * ratio * ratio;
                sum += weight * powers[first + (k * Bins)];
                total += weight;
            }

            T next = sum / total;
            if (T.IsNaN(next))
            {
                break;
            }

            T step = Tolerance * next;
            moving = next > estimate + step | next < estimate - step;
            estimate = next;
        }

        return estimate;
    }
}
