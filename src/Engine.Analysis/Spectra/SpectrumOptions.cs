namespace EvoSpec.Engine.Analysis;

/// <summary>How to estimate a whole record's spectrum. The window is the record.</summary>
public sealed record SpectrumOptions : EstimatorOptions
{
    /// <summary>How often an interval should cover the true power, above 0 and below 1.</summary>
    public double Confidence { get; init; } = 0.95;

    /// <summary>How the intervals are found. The jackknife needs at least 2 tapers.</summary>
    public IntervalKind Interval { get; init; }

    /// <summary>Whether to run Thomson's harmonic F test for sinusoids, which needs at least 2 tapers.</summary>
    public bool HarmonicTest { get; init; } = true;

    /// <summary>Checks the options and fills in the defaults. It is quick: no taper is designed.</summary>
    /// <param name="recordLength">The samples in the record, from 2 to 2^26.</param>
    /// <exception cref="ArgumentException">An option is impossible; the exception names its property.</exception>
    public EstimatorSettings Resolve(long recordLength)
    {
        if (recordLength < 2 || recordLength > SpectrumJob.MaxNfft)
        {
            string way = recordLength < 2 ? "" : " Take a shorter stretch, or average shorter windows.";
            throw Refusal.Of(
                "samples",
                $"A spectrum needs from 2 to {SpectrumJob.MaxNfft} samples, and the record has {recordLength}.{way}");
        }

        var settings = new EstimatorSettings(this, (int)recordLength);
        CheckInterval();
        bool jackknife = Interval == IntervalKind.Jackknife;
        Require.That(
            settings.Tapers >= 2 || !jackknife,
            nameof(Interval),
            "The jackknife needs at least 2 tapers. Use more tapers, or the chi-square interval.");
        Require.That(
            settings.Tapers >= 2 || !HarmonicTest,
            nameof(HarmonicTest),
            "The harmonic F test needs at least 2 tapers. Use more tapers, or leave the test out.");
        int limit = Analysis.Tapers.MaxValues;
        if (jackknife && (long)settings.Tapers * settings.Bins > limit)
        {
            throw Refusal.Of(
                nameof(Nfft),
                $"A jackknife of {settings.Tapers} tapers by {settings.Bins} bins passes {limit} values.");
        }

        return settings;
    }

    internal void CheckInterval()
    {
        Require.That(Enum.IsDefined(Interval), nameof(Interval), "There is no such interval.");
        if (Confidence is not (> 0 and < 1))
        {
            throw Refusal.Of(
                nameof(Confidence),
                $"The confidence is {Confidence}, but must be above 0 and below 1, such as 0.95.");
        }
    }
}
