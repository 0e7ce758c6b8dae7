namespace EvoSpec.Engine.Native;

/// <summary>Python's keywords as the library's options. One that was not given leaves the library's default.</summary>
internal static class Keywords
{
    public static SignalOptions Signals(this Request request) => new()
    {
        Channels = request.Texts("channel") ?? [],
        From = request.Length("from_"),
        To = request.Length("to"),
        Transform = request.Choice<Transform>("transform") ?? default,
    };

    public static EngineOptions Engine(this Request request) => new(
        request.Choice<BackendKind>("backend") ?? default,
        request.Integers("device") is { Length: > 0 } devices ? devices : null,
        request.Choice<Precision>("precision") ?? default,
        request.Integer("threads", least: 1));

    public static T Estimator<T>(this Request request, T options)
        where T : EstimatorOptions => options with
        {
            Nfft = request.Integer("nfft", 1, SpectrumJob.MaxNfft),
            TimeBandwidth = request.Number("nw"),
            Tapers = request.Integer("tapers", least: 1),
            Taper = request.Choice<TaperKind>("taper") ?? options.Taper,
            Weighting = request.Choice<Weighting>("weights") ?? options.Weighting,
            Detrend = request.Choice<Detrend>("detrend") ?? options.Detrend,
            Scaling = request.Choice<Scaling>("scaling") ?? options.Scaling,
            MinFrequency = request.Number("fmin"),
            MaxFrequency = request.Number("fmax"),
        };

    /// <summary>The estimator and the smoothing. The window and the step depend on the rate, and so go apart.</summary>
    public static SpectrogramOptions Spectrogram(this Request request)
    {
        SpectrogramOptions options = request.Estimator(new SpectrogramOptions());
        return request.Integer("smooth") is { } frames ? options with { Smooth = frames } : options;
    }

    public static T Tests<T>(this Request request, T options)
        where T : TestOptions => options with
        {
            Alpha = request.Number("alpha") ?? options.Alpha,
            Tests = request.Texts("tests") is { } names ? Tests(names) : options.Tests,
            Permutations = request.Integer("permutations") ?? options.Permutations,
            Preset = request.Choice<StationarityPreset>("preset") ?? options.Preset,
            Blocks = request.Integer("blocks"),
            Tapers = request.Integer("tapers"),
            Buffer = request.Number("buffer"),
            Seed = (ulong?)request.Whole("seed", 0, ulong.MaxValue) ?? options.Seed,
            MinFrequency = request.Number("fmin"),
            MaxFrequency = request.Number("fmax"),
            Precision = request.Choice<Precision>("precision") ?? options.Precision,
        };

    public static long Replicate(this Request request) => (long)(request.Whole("replicate", 0, long.MaxValue) ?? 0);

    public static ProcessModel Process(this Request request) =>
        ProcessWords.Choose(request.Text("model"), request.Numbers("ar"), request.Numbers("ma"), request.Text("noise"))
        with
        {
            ArEnd = request.Numbers("ar_end"),
            Break = request.Integer("break_"),
            Garch = request.Numbers("garch") switch
            {
                null => null,
                [double alpha, double beta] => (alpha, beta),
                _ => throw new ArgumentException("garch needs two weights, such as (0.1, 0.85)."),
            },
            Modulation = request.Number("modulation"),
        };

    private static StationarityTests Tests(string[] names)
    {
        StationarityTests chosen = StationarityTests.None;
        foreach (string name in names.SelectMany(list => list.Split(',', StringSplitOptions.TrimEntries)))
        {
            var test = (StationarityTests)Request.Member("tests", typeof(StationarityTests), name);
            chosen |= test == StationarityTests.All ? test | StationarityTests.Score : test;
        }

        return chosen;
    }
}
