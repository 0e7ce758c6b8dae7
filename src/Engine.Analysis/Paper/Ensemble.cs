using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>Many records of an autoregression, on which estimators are measured against its known spectrum.</summary>
internal sealed class Ensemble
{
    private readonly Reproduction run;
    private readonly ProcessModel model;
    private readonly int length;

    // End to end, so that one spectrogram estimates them all.
    private readonly double[] records;

    public Ensemble(Reproduction run, ProcessModel model, int length)
    {
        (this.run, this.model, this.length) = (run, model, length);
        records = new double[run.EnsembleSize * length];
        for (int r = 0; r < run.EnsembleSize; r++)
        {
            Simulation.Generate(run.Backend, model, length, run.Seed, r, run.Cancellation).CopyTo(records, r * length);
        }
    }

    /// <summary>The paper's example, model (h).</summary>
    public static Ensemble Example(Reproduction run, bool modulated) => new(
        run,
        ProcessModel.Paper("h") with { Modulation = modulated ? Reproduction.Modulation : null },
        Reproduction.Length);

    /// <summary>Measures the paper's estimator, which has NW = K/2.</summary>
    public EstimateMoments[] Measure(int window, int tapers) =>
        Measure(new() { Window = window, TimeBandwidth = tapers / 2.0, Tapers = tapers });

    /// <summary>Measures an estimator at t = T/2, where the modulation is 1. A step must divide the length.</summary>
    public EstimateMoments[] Measure(SpectrogramOptions options)
    {
        int step = options.Step ?? length, span = options.Window!.Value + ((options.Smooth - 1) * step);
        options = options with { Step = step, Detrend = Detrend.None, Scaling = Scaling.Radian };
        Spectrogram<double> estimates = Multitaper.Spectrogram(
            run.Backend, records.AsSpan((length - span) / 2), options, null, run.Cancellation);
        var moments = new EstimateMoments[estimates.Bins];
        var ratios = new double[run.EnsembleSize];
        for (int bin = 0; bin < moments.Length; bin++)
        {
            double frequency = estimates.Settings.FrequencyAt(bin), truth = Density(frequency);
            for (int r = 0; r < ratios.Length; r++)
            {
                ratios[r] = estimates[(r * (length / step)) + (options.Smooth / 2), bin] / truth;
            }

            double mean = ratios.Average();
            moments[bin] = new(frequency, truth, mean, ratios.Sum(x => (x - mean) * (x - mean)) / (ratios.Length - 1));
        }

        return moments;
    }

    // σ² / (2π·|1 − Σ ar_i·exp(−2πi·f·i)|²)
    private double Density(double frequency)
    {
        Complex response = 1;
        for (int lag = 1; lag <= model.Ar.Count; lag++)
        {
            response -= Complex.FromPolarCoordinates(model.Ar[lag - 1], -2 * Math.PI * frequency * lag);
        }

        return Math.Pow(model.Scale / response.Magnitude, 2) / (2 * Math.PI);
    }
}

/// <summary>The true density at a frequency, and the mean and variance of the estimate as a multiple of it.</summary>
internal readonly record struct EstimateMoments(double Frequency, double Truth, double Mean, double Variance)
{
    public double SquaredError => ((Mean - 1) * (Mean - 1)) + Variance;
}
