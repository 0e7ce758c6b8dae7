namespace EvoSpec.Engine.Cli;

/// <summary>The flags that say how one frame's spectrum is estimated.</summary>
internal sealed class EstimatorFlags
{
    private readonly Flag<int> nfft = Flags.Integer(
        "--nfft",
        "N",
        "The transform's length: any from the window up (default: the next power of two).",
        1,
        SpectrumJob.MaxNfft);

    private readonly Flag<double> timeBandwidth = Flags.Number(
        "--nw", "NW", "The time-bandwidth product: more is smoother and coarser (default: 3).");

    private readonly Flag<int> tapers = Flags.Integer("--tapers", "K", "The number of tapers (default: 2·NW − 1).", 1);

    private readonly Flag<TaperKind> taper = Flags.Choice<TaperKind>(
        "--taper", "The family of tapers (default: dpss).", "dpss|sine|hann|rectangular");

    private readonly Flag<Weighting> weights = WeightsFlag();
    private readonly Flag<Detrend> detrend = DetrendFlag("constant, its mean");

    private readonly Flag<Scaling> scaling = Flags.Choice<Scaling>(
        "--scaling", "One-sided per hertz, or two-sided per radian (default: density).", "density|radian");

    private readonly Flag<double> lowest = Flags.Number("--fmin", "HZ", "The lowest frequency kept (default: 0).");

    private readonly Flag<double> highest = Flags.Number(
        "--fmax", "HZ", "The highest frequency kept (default: half the rate).");

    /// <summary>Adds the flags to a command.</summary>
    public EstimatorFlags(Command command) =>
        command.Add(nfft, timeBandwidth, tapers, taper, weights, detrend, scaling, lowest, highest);

    public static Flag<Length> WindowFlag() => Flags.Length(
        "--window", "A frame's length, as 800 or 4s (default: suits the record).");

    public static Flag<Length> StepFlag() => Flags.Length(
        "--step", "From one frame's start to the next (default: a quarter of the window).");

    public static Flag<int> SmoothFlag() => Flags.Integer(
        "--smooth", "L", "Average each frame with its neighbours, L in all; L is odd (default: 1).", 1);

    public static Flag<Weighting> WeightsFlag() => Flags.Choice<Weighting>(
        "--weights", "How the tapers' powers are averaged (default: uniform).", "uniform|eigen|adaptive");

    public static Flag<Detrend> DetrendFlag(string byDefault) => Flags.Choice<Detrend>(
        "--detrend", $"What is taken out of each frame (default: {byDefault}).", "constant|linear|none");

    /// <summary>A copy of some options with these flags' values; the sample rate is kept.</summary>
    public T Read<T>(ParseResult args, T options)
        where T : EstimatorOptions => options with
        {
            Nfft = nfft.Get(args),
            TimeBandwidth = timeBandwidth.Get(args),
            Tapers = tapers.Get(args),
            Taper = taper.Get(args) ?? options.Taper,
            Weighting = weights.Get(args) ?? options.Weighting,
            Detrend = detrend.Get(args) ?? options.Detrend,
            Scaling = scaling.Get(args) ?? options.Scaling,
            MinFrequency = lowest.Get(args),
            MaxFrequency = highest.Get(args),
        };
}
