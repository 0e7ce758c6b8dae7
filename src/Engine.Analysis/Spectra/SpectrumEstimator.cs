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
        TaperSet tapers = settings.DesignTapers();
        SpectrumJob job = settings.ToJob(tapers, settings.Window);
        bool jackknife = options.Interval == IntervalKind.Jackknife;
        int passes = 1 + (jackknife ? 1 : 0) + (options.HarmonicTest ? 1 : 0);
        var runner = new FrameRunner(backend, samples, passes * tapers.Count, progress, cancellationToken);

        double[] power = runner.Power(job);
        Require.That(
            TensorPrimitives.IsFiniteAll<double>(power),
            nameof(samples),
            "The samples are so large that their power overflows. Give them in a larger unit.");
        var weights = new TaperWeights(job, samples, power);
        (double[] low, double[] high) = jackknife
            ? JackknifeInterval.Compute(power, Eigenspectra(ref runner, job), weights, options.Confidence)
            : ChiSquareInterval.Compute(power, weights, options.Confidence);

        // This comes last, since it uses the tapers up.
        (double[] f, double[] p, SpectralLine[] refined) = options.HarmonicTest
            ? HarmonicFTest.Compute(ref runner, job, settings, samples, cancellationToken)
            : ([], [], []);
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
            eigenspectra[k] = runner.TotalPower(job, job.Tapers.Slice(k * job.Window, job.Window));
        }

        return eigenspectra;
    }
}
