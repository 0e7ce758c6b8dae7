using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Thomson's test for a sinusoid: F = (K−1)·|μ|²·Σh_k² / Σ|y_k − μ·h_k|², with h_k = Σ_u v_k[u] and
/// μ = Σh_k·y_k / Σh_k².
/// </summary>
/// <remarks>
/// Reflect the tapers so that the first is Σh_k·v_k / |h| and the others sum to zero. The numerator is then the power
/// under the first and the denominator the power under the others. So it needs no complex spectrum, and no subtraction
/// that a strong line would ruin.
/// </remarks>
internal static class HarmonicFTest
{
    /// <summary>Runs the test. It overwrites the tapers, which for a long record are too large to copy.</summary>
    public static (double[] Statistics, double[] PValues, SpectralLine[] Refined) Compute(
        ref FrameRunner runner, TaperShelf tapers, EstimatorSettings settings, ReadOnlySpan<double> samples,
        CancellationToken cancellationToken)
    {
        SpectrumJob job = tapers.Job;
        Reflect(tapers);
        double[] line = runner.TotalPower(0, 1);
        double[] rest = runner.TotalPower(1, job.TaperCount - 1);
        SpectralLine[] refined = new LineRefiner(settings, FrameTrend.Removed(samples, job.Detrend), tapers.All)
            .Refine(line, cancellationToken);
        for (int j = 0; j < line.Length; j++)
        {
            (line[j], rest[j]) = Of(line[j] / rest[j], job.TaperCount);
        }

        return (line, rest, refined);
    }

    /// <summary>F and its p-value from the powers' ratio: the tail on (2, 2m) degrees is (1 + F/m)^−m.</summary>
    public static (double Statistic, double PValue) Of(double ratio, int tapers) =>
        ((tapers - 1) * ratio, Math.Pow(1 + ratio, 1 - tapers));

    /// <summary>Householder's reflection of the tapers that takes h to a multiple of the first axis.</summary>
    private static void Reflect(TaperShelf shelf)
    {
        Span<double> tapers = shelf.All;
        int length = shelf.Job.Window;
        var normal = new double[tapers.Length / length];
        for (int k = 0; k < normal.Length; k++)
        {
            normal[k] = TensorPrimitives.Sum<double>(tapers.Slice(k * length, length));
        }

        normal[0] += Math.CopySign(TensorPrimitives.Norm<double>(normal), normal[0]);
        var along = new double[length];
        for (int k = 0; k < normal.Length; k++)
        {
            TensorPrimitives.MultiplyAdd<double>(tapers.Slice(k * length, length), normal[k], along, along);
        }

        double factor = -2 / TensorPrimitives.SumOfSquares<double>(normal);
        for (int k = 0; k < normal.Length; k++)
        {
            Span<double> taper = tapers.Slice(k * length, length);
            TensorPrimitives.MultiplyAdd<double>(along, factor * normal[k], taper, taper);
        }
    }
}
