using static System.FormattableString;

namespace EvoSpec.Engine.Analysis;

/// <summary>Checked <see cref="EstimatorOptions"/> with every default filled in. It is immutable.</summary>
public class EstimatorSettings
{
    private const double DefaultTimeBandwidth = 3;

    private readonly int firstBin;
    private readonly List<string> warnings = [];

    /// <param name="options">The options.</param>
    /// <param name="window">The frame's length, from 2 to the largest nfft.</param>
    internal EstimatorSettings(EstimatorOptions options, int window)
    {
        (SampleRate, Window, Taper) = (options.SampleRate, window, options.Taper);
        (Weighting, Detrend, Scaling) = (options.Weighting, options.Detrend, options.Scaling);
        Require.That(Taper is >= 0 and <= TaperKind.Rectangular, nameof(Taper), "There is no such taper.");
        Require.That(Weighting is >= 0 and <= Weighting.Adaptive, nameof(Weighting), "There is no such weighting.");
        Require.That(Detrend is >= 0 and <= Detrend.None, nameof(Detrend), "There is no such detrending.");
        Require.That(Scaling is >= 0 and <= Scaling.Radian, nameof(Scaling), "There is no such scaling.");
        if (SampleRate is not (>= 1e-30 and <= 1e30))
        {
            throw Refusal.Of(
                nameof(SampleRate), $"The sample rate is {SampleRate}, but must be positive, from 1e-30 to 1e30.");
        }

        Nfft = options.Nfft ?? (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)window);
        if (Nfft < window || Nfft > SpectrumJob.MaxNfft)
        {
            throw Refusal.Of(
                nameof(Nfft),
                $"nfft is {Nfft}, but must be from the window of {window} samples up to {SpectrumJob.MaxNfft}.");
        }

        (Tapers, TimeBandwidth) = Taper is TaperKind.Dpss or TaperKind.Sine ? ManyTapers(options) : OneTaper(options);
        (firstBin, Bins) = FrequencyRange(options.MinFrequency ?? 0, options.MaxFrequency ?? double.PositiveInfinity);
    }

    /// <summary>Samples a second.</summary>
    public double SampleRate { get; }

    /// <summary>The samples in a frame, N.</summary>
    public int Window { get; }

    /// <summary>The length of the transform, in samples.</summary>
    public int Nfft { get; }

    /// <summary>The family of tapers.</summary>
    public TaperKind Taper { get; }

    /// <summary>NW. For a Hann or rectangular taper it is the main lobe's half-width times N: 2 or 1.</summary>
    public double TimeBandwidth { get; }

    /// <summary>The number of tapers, K.</summary>
    public int Tapers { get; }

    /// <summary>How the tapers' powers are averaged.</summary>
    public Weighting Weighting { get; }

    /// <summary>What is taken out of each frame.</summary>
    public Detrend Detrend { get; }

    /// <summary>The units of the power.</summary>
    public Scaling Scaling { get; }

    /// <summary>The number of frequencies in a row.</summary>
    public int Bins { get; }

    /// <summary>The full width of the band that an estimate averages over, 2·NW/N times the rate, in Hz.</summary>
    public double Bandwidth => 2 * TimeBandwidth * SampleRate / Window;

    /// <summary>A sentence for each setting that is possible but probably not meant, such as K above 2·NW.</summary>
    public IReadOnlyList<string> Warnings => warnings.AsReadOnly();

    /// <summary>The factor from the tapers' mean power to a row's values, away from the first and last bins.</summary>
    internal double PowerScale => Scaling == Scaling.Density ? 2 / SampleRate : 1 / (2 * Math.PI);

    /// <summary>A column's frequency, in Hz.</summary>
    /// <param name="column">The column, from 0.</param>
    public double FrequencyAt(int column) => ((double)firstBin + column) * SampleRate / Nfft;

    /// <summary>A new array of every column's frequency, in Hz.</summary>
    public double[] GetFrequencies()
    {
        var frequencies = new double[Bins];
        for (int column = 0; column < Bins; column++)
        {
            frequencies[column] = FrequencyAt(column);
        }

        return frequencies;
    }

    internal static void CheckTaperCount(int window, int count, string option)
    {
        if (count < 1 || count >= window)
        {
            throw Refusal.Of(
                option, $"K is {count}, but must be at least 1 and below the window of {window} samples.");
        }
    }

    internal TaperSet DesignTapers() => Taper switch
    {
        TaperKind.Dpss => Analysis.Tapers.Dpss(Window, TimeBandwidth, Tapers),
        TaperKind.Sine => Analysis.Tapers.Sine(Window, Tapers, TimeBandwidth),
        TaperKind.Hann => Analysis.Tapers.Hann(Window),
        _ => Analysis.Tapers.Rectangular(Window),
    };

    internal SpectrumJob ToJob(TaperSet tapers, int step)
    {
        bool adaptive = Weighting == Weighting.Adaptive && Tapers > 1;
        return new SpectrumJob
        {
            Window = Window,
            Step = step,
            Nfft = Nfft,
            Tapers = tapers.Values,
            Weights = adaptive ? tapers.Concentrations : FixedWeights(tapers.Concentrations.Span),
            Adaptive = adaptive,
            Detrend = Detrend,
            FirstBin = firstBin,
            Bins = Bins,
            Scale = PowerScale,
            EdgeScale = Scaling == Scaling.Density ? PowerScale / 2 : PowerScale,
        };
    }

    /// <summary>The samples in which the tapers asked for occupy at most half of all frequencies.</summary>
    private protected static double ComfortableWindow(EstimatorOptions options) =>
        Math.Max(4 * (options.TimeBandwidth ?? DefaultTimeBandwidth), 2.0 * (options.Tapers ?? 1));

    private double[] FixedWeights(ReadOnlySpan<double> concentrations)
    {
        var weights = new double[Tapers];
        double sum = 0;
        for (int k = 0; k < Tapers; k++)
        {
            sum += weights[k] = Weighting == Weighting.Eigen && Tapers > 1 ? concentrations[k] : 1;
        }

        for (int k = 0; k < Tapers; k++)
        {
            weights[k] /= sum;
        }

        return weights;
    }

    private (int Count, double TimeBandwidth) ManyTapers(EstimatorOptions options)
    {
        CheckTaperCount(Window, options.Tapers ?? 1, nameof(Tapers));
        double timeBandwidth = options.TimeBandwidth ?? (Taper == TaperKind.Sine && options.Tapers is { } sines
            ? Math.Min(sines + 1, Window - 1) / 2.0
            : DefaultTimeBandwidth);
        Analysis.Tapers.CheckTimeBandwidth(Window, timeBandwidth, nameof(TimeBandwidth));
        int count = options.Tapers ?? Math.Max(1, (int)(2 * timeBandwidth) - 1);
        Analysis.Tapers.CheckValues(Window, count, nameof(Tapers));
        if (Taper == TaperKind.Dpss && count > 2 * timeBandwidth)
        {
            warnings.Add(
                Invariant($"K = {count} is above 2·NW = {2 * timeBandwidth}, so the last tapers leak power from ")
                + "outside the band. Use fewer tapers or a larger NW.");
        }

        return (count, timeBandwidth);
    }

    private (int Count, double TimeBandwidth) OneTaper(EstimatorOptions options)
    {
        Require.That(
            options.Tapers is null or 1,
            nameof(Tapers),
            "A Hann or rectangular window is one taper. Leave the count out, or use DPSS or sine tapers.");
        Require.That(Taper != TaperKind.Hann || Window >= 3, nameof(Window), "A Hann taper needs at least 3 samples.");
        if (options.TimeBandwidth is not null)
        {
            warnings.Add("NW has no effect on a Hann or rectangular taper.");
        }

        return (1, Taper == TaperKind.Hann ? 2 : 1);
    }

    private (int First, int Count) FrequencyRange(double low, double high)
    {
        const string Min = nameof(EstimatorOptions.MinFrequency), Max = nameof(EstimatorOptions.MaxFrequency);
        Require.That(low >= 0, Min, "The lowest frequency must be a number, and not negative.");
        Require.That(high >= 0, Max, "The highest frequency must be a number, and not negative.");

        // A limit that names a bin's frequency includes that bin, whichever way the decimal was rounded.
        double spacing = SampleRate / Nfft, nyquist = SampleRate / 2;
        double first = Math.Ceiling(low / spacing * (1 - 1e-12));
        double last = Math.Min(Math.Floor(high / spacing * (1 + 1e-12)), Nfft / 2);
        if (first > last)
        {
            string range = double.IsFinite(high) ? Invariant($"{low} to {high} Hz") : Invariant($"{low} Hz up");
            throw Refusal.Of(
                Min, $"No frequency lies from {range}: they run from 0 to {nyquist:G6} Hz in steps of {spacing:G6}.");
        }

        if (double.IsFinite(high) && high > nyquist * (1 + 1e-9))
        {
            warnings.Add(Invariant($"The frequencies end at {nyquist:G6} Hz, half the sample rate, not at {high} Hz."));
        }

        return ((int)first, (int)(last - first) + 1);
    }
}
