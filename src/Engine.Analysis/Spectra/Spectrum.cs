namespace EvoSpec.Engine.Analysis;

/// <summary>A whole record's power by frequency, with intervals. It is immutable, and so thread-safe.</summary>
public sealed class Spectrum
{
    internal Spectrum(EstimatorSettings settings, DeviceInfo device)
    {
        (Settings, Device, Frequencies) = (settings, device, settings.GetFrequencies());
    }

    /// <summary>The settings used, with any warnings about them.</summary>
    public EstimatorSettings Settings { get; }

    /// <summary>The device that computed it.</summary>
    public DeviceInfo Device { get; }

    /// <summary>The frequencies, in Hz.</summary>
    public ReadOnlyMemory<double> Frequencies { get; }

    /// <summary>The estimate at each frequency, in the units of <see cref="EstimatorSettings.Scaling"/>.</summary>
    public ReadOnlyMemory<double> Power { get; internal init; }

    /// <summary>The lower end of each frequency's confidence interval, in the same units.</summary>
    public ReadOnlyMemory<double> Low { get; internal init; }

    /// <summary>The upper end of each frequency's confidence interval, in the same units.</summary>
    public ReadOnlyMemory<double> High { get; internal init; }

    /// <summary>
    /// The harmonic F statistic on (2, 2K − 2) degrees of freedom, which is large where there is a sinusoid. It is NaN
    /// where there is no power at all, and empty if the test was not asked for.
    /// </summary>
    public ReadOnlyMemory<double> FStatistics { get; internal init; }

    /// <summary>Each F statistic's p-value, not adjusted for the number of frequencies.</summary>
    public ReadOnlyMemory<double> PValues { get; internal init; }

    /// <summary>The greatest F near each peak of the power, significant or not.</summary>
    internal SpectralLine[] Refined { get; init; } = [];

    /// <summary>
    /// Finds sinusoids: the significant peaks of the F statistic, at a bin or between two, the strongest first.
    /// </summary>
    /// <param name="alpha">
    /// The level at each frequency, above 0 and at most 1. By default Thomson's 1/T for a record of T samples, at which
    /// noise alone gives up to about one false line.
    /// </param>
    public IReadOnlyList<SpectralLine> FindSinusoids(double? alpha = null)
    {
        double level = alpha ?? (1.0 / Settings.Window);
        Require.That(level is > 0 and <= 1, nameof(alpha), "The level must be above 0 and at most 1.");
        ReadOnlySpan<double> f = FStatistics.Span, p = PValues.Span;
        var lines = new Dictionary<int, SpectralLine>();
        for (int j = 0; j < f.Length; j++)
        {
            if (p[j] < level && (j == 0 || f[j] > f[j - 1]) && (j == f.Length - 1 || f[j] >= f[j + 1]))
            {
                lines[j] = new SpectralLine(Frequencies.Span[j], j, f[j], p[j]);
            }
        }

        // A refined line and the bin beside it are one line, and the more significant stands for it.
        foreach (SpectralLine refined in Refined.Where(line => line.PValue < level))
        {
            SpectralLine best = refined;
            for (int j = refined.Index - 1; j <= refined.Index + 1; j++)
            {
                double gap = Math.Abs(Settings.FrequencyAt(j) - refined.Frequency) / Settings.SampleRate;
                if (gap * Settings.Nfft < 1 && lines.Remove(j, out SpectralLine? bin) && bin.PValue <= best.PValue)
                {
                    best = bin;
                }
            }

            lines[best.Index] = best;
        }

        return [.. lines.Values.OrderByDescending(line => line.FStatistic)];
    }

    /// <summary>The lines of <see cref="FindSinusoids"/>, each as its nearest bin.</summary>
    /// <inheritdoc cref="FindSinusoids"/>
    /// <returns>The lines' indexes in <see cref="Frequencies"/>.</returns>
    public IReadOnlyList<int> FindLines(double? alpha = null) => [.. FindSinusoids(alpha).Select(line => line.Index)];
}
