namespace EvoSpec.Engine.Analysis;

/// <summary>Averages one channel's rows, passing over the missing ones, and finds the average's interval.</summary>
internal sealed class FrameAverage : IDisposable
{
    private const int JackknifeStretches = 32;

    private readonly SpectrogramSettings settings;
    private readonly SpectrumOptions options;
    private readonly SpectrumJob job;
    private readonly FrameOverlap overlap;
    private readonly RowSums sums;
    private readonly RowMedians? medians;
    private long frames;

    /// <param name="settings">The rows' settings.</param>
    /// <param name="options">The interval's.</param>
    /// <param name="medianBudget">The values that a median may hold in memory; null for the mean.</param>
    /// <param name="cancellation">Stops the work.</param>
    public FrameAverage(
        SpectrogramSettings settings, SpectrumOptions options, int? medianBudget, CancellationToken cancellation)
    {
        (this.settings, this.options) = (settings, options);
        job = settings.ToJob(settings.DesignTapers(), settings.Step);
        overlap = new(job, cancellation);
        job = job with { Tapers = default, Adaptive = false };
        sums = new(options.Interval == IntervalKind.Jackknife ? JackknifeStretches : 2, 2L * overlap.Reach);
        medians = medianBudget is { } budget ? new(settings.Bins, budget) : null;
    }

    /// <summary>The number of independent frames whose average would vary as much.</summary>
    public double IndependentFrames => frames / overlap.Inflation(medians is null ? Average.Mean : Average.Median);

    public void Add(ReadOnlySpan<double> row)
    {
        overlap.Add(double.IsNaN(row[0]));
        if (double.IsNaN(row[0]))
        {
            return;
        }

        frames++;
        medians?.Add(row);
        (medians is null ? sums : null)?.Add(row);
    }

    /// <summary>The average, once there is a row that is not missing.</summary>
    public Spectrum Complete(DeviceInfo device, CancellationToken cancellation)
    {
        (double[] power, (double[] low, double[] high)) = medians is null ? Mean() : Median(cancellation);
        return new(settings, device) { Power = power, Low = low, High = high };
    }

    public void Dispose() => medians?.Dispose();

    /// <summary>The interval from the estimate over the truth being χ²/ν, between two of its quantiles.</summary>
    private static (double[] Low, double[] High) Interval(double[] estimate, double degrees, double outside)
    {
        double[] Limit(double logTail) => Times(estimate, degrees / ChiSquare.InverseLogTail(logTail, degrees));
        return (Limit(Math.Log(outside)), Limit(outside < 1e-8 ? -outside : Math.Log(1 - outside)));
    }

    private static double[] Times(double[] values, double factor) => Array.ConvertAll(values, value => value * factor);

    private (double[], (double[], double[])) Mean()
    {
        (double[] mean, double[][] means, double[] counts) = sums.Complete();
        if (options.Interval == IntervalKind.ChiSquare)
        {
            return (mean, Interval(mean, overlap.Degrees * IndependentFrames, (1 - options.Confidence) / 2));
        }

        Require.That(
            counts.Length >= 2,
            nameof(options.Interval),
            "The jackknife needs a record of at least four windows. Use a shorter window, or the chi-square interval.");
        (double[] low, double[] high) = JackknifeInterval.Compute(
            mean, means, new TaperWeights(job with { Weights = counts }, [], mean), options.Confidence);

        // Neighbouring stretches share some samples, which their scatter does not show.
        double wider = Math.Sqrt(
            Math.Max(1, overlap.Inflation(Average.Mean) / overlap.Inflation(sums.Length, Average.Mean)));
        for (int j = 0; j < mean.Length; j++)
        {
            double factor = mean[j] == 0 ? 1 : Math.Pow(high[j] / mean[j], wider);
            (low[j], high[j]) = (mean[j] / factor, mean[j] * factor);
        }

        return (mean, (low, high));
    }

    private (double[], (double[], double[])) Median(CancellationToken cancellation)
    {
        // The share of a distribution that lies below the median of n draws is Beta((n + 1)/2, (n + 1)/2), which is
        // Student's t on n + 1 degrees of freedom in another scale.
        double n = IndependentFrames, t = JackknifeInterval.StudentQuantile(n + 1, options.Confidence);
        double root = Math.Sqrt(n + 1 + (t * t)), outside = (n + 1) / (2 * root * (root + t));
        double[] median = medians!.Compute(cancellation);
        double degrees = 2 * settings.Tapers;
        return (Times(median, degrees / ChiSquare.Critical(0.5, degrees)), Interval(median, overlap.Degrees, outside));
    }
}
