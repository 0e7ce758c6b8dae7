using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Puts a whole record's spectrum together from jobs of one frame each.</summary>
internal static class SpectrumEstimator
{
    public static Spectrum Estimate(
        IBackend backend,
        ReadOnlySpan<double> samples,
        SpectrumOptions options,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
    {
        EstimatorSettings settings = options.Resolve(samples.Length);
        Refusal.UnlessFinite(samples, "A spectrum");
        using var tapers = new TaperShelf(settings);
        SpectrumJob job = tapers.Job;
        bool jackknife = options.Interval == IntervalKind.Jackknife;
        int passes = 1 + (jackknife ? 1 : 0) + (options.HarmonicTest ? 1 : 0);
        var runner = new FrameRunner(backend, samples, tapers, passes * job.TaperCount, progress, cancellationToken);

        double[] power = runner.Power();
        Require.That(
            TensorPrimitives.IsFiniteAll<double>(power),
            nameof(samples),
            "The samples are so large that their power overflows. Give them in a larger unit.");
        var weights = new TaperWeights(job, samples, power);
        (double[] low, double[] high) = jackknife
            ? JackknifeInterval.Compute(power, Eigenspectra(ref runner, job), weights, options.Confidence)
            : ([], []);

        // This uses the tapers up. What needs none comes after it, when their memory is free.
        (double[] f, double[] p, SpectralLine[] refined) = options.HarmonicTest
            ? HarmonicFTest.Compute(ref runner, tapers, settings, samples, cancellationToken)
            : ([], [], []);
        if (tapers.IsLarge)
        {
            tapers.Dispose();
            TaperShelf.Collect();
        }

        (low, high) = jackknife ? (low, high) : ChiSquareInterval.Compute(power, weights, options.Confidence);
        return new Spectrum(settings, backend.Device)
        {
            Power = power,
            Low = low,
            High = high,
            FStatistics = f,
            PValues = p,
            Refined = refined,
        };
    }

    private static double[][] Eigenspectra(ref FrameRunner runner, SpectrumJob job)
    {
        var eigenspectra = new double[job.TaperCount][];
        for (int k = 0; k < eigenspectra.Length; k++)
        {
            eigenspectra[k] = runner.TotalPower(k, 1);
        }

        return eigenspectra;
    }
}
