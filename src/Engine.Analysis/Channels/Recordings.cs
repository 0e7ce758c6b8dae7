namespace EvoSpec.Engine.Analysis;

/// <summary>Analyses the channels of a recording in one pass, each at its own rate.</summary>
/// <remarks>
/// A channel's rate takes the place of <see cref="EstimatorOptions.SampleRate"/>. Progress starts again from 0 where
/// reading and computing are separate stages.
/// </remarks>
public static class Recordings
{
    /// <summary>Makes a recording of samples in memory, without copying them.</summary>
    /// <param name="sampleRate">Samples a second, or null to count time in samples.</param>
    /// <param name="channels">Each channel's samples. The channels are named by their numbers, from 1.</param>
    public static IRecording Of(double? sampleRate, params ReadOnlyMemory<double>[] channels)
    {
        Require.That(channels is { Length: > 0 }, nameof(channels), "A recording needs at least one channel.");
        Require.That(sampleRate is null or (> 0 and <= double.MaxValue), nameof(sampleRate), "It must be positive.");
        return new MemoryRecording(channels, sampleRate);
    }

    /// <summary>Streams each channel's spectrogram in double precision and bounded memory.</summary>
    /// <param name="backend">The device that does the work.</param>
    /// <param name="recording">The recording, which stays open.</param>
    /// <param name="signals">What of it to analyse; by default, all of its only channel.</param>
    /// <param name="options">The settings.</param>
    /// <param name="window">A frame's length, in place of that in the options.</param>
    /// <param name="step">From one frame's start to the next, in place of that in the options.</param>
    /// <param name="store">Takes every row, with its metadata.</param>
    /// <param name="pooling">What the picture shows where several powers fall in one pixel.</param>
    /// <param name="warn">Told what was odd in the recording or the settings.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An option is impossible for a channel.</exception>
    public static IReadOnlyList<ChannelSpectrogram> Spectrograms(
        IBackend backend, IRecording recording, SignalOptions? signals = null, SpectrogramOptions? options = null,
        Length? window = null, Length? step = null, ISpectrogramStore? store = null, Pooling pooling = default,
        Action<string>? warn = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
        {
            var run = new SpectrogramRun(recording, signals ?? new(), options ?? new(), window, step, store, context);
            run.KeepPeaks(logFrequency: false, pooling);
            run.Execute(backend, Precision.Double, LimitsThreads(backend));
            return run.Channels;
        });

    /// <summary>Estimates each channel's whole spectrum, holding up to 2^28 samples in memory.</summary>
    /// <inheritdoc cref="Spectrograms"/>
    public static IReadOnlyList<ChannelSpectrum> Spectra(
        IBackend backend, IRecording recording, SignalOptions? signals = null, SpectrumOptions? options = null,
        Action<string>? warn = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
        {
            SignalReader input = ChannelSpectrum.Choose(recording, signals ?? new(), options ??= new(), context);
            return ChannelSpectrum.Estimate(backend, input, options, context).ToArray();
        });

    /// <summary>
    /// Averages each channel's frames by their mean or median (<c>average</c>), in bounded memory, passing over those
    /// with a missing sample. The intervals allow for the frames' overlap. There is no F test. A median keeps the rows
    /// beyond 32 MB in a temporary file.
    /// </summary>
    /// <inheritdoc cref="Spectrograms"/>
    public static IReadOnlyList<ChannelSpectrum> AveragedSpectra(
        IBackend backend, IRecording recording, SignalOptions? signals = null, SpectrumOptions? options = null,
        Length? window = null, Length? step = null, Average average = Average.Mean, Action<string>? warn = null,
        IProgress<double>? progress = null, CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
            new AverageRun(recording, signals ?? new(), options ?? new(), window, step, average, context)
                .Execute(backend, LimitsThreads(backend)));

    /// <summary>
    /// Sums each channel's streamed spectrogram over <c>bands</c>, such as <see cref="Band.Eeg"/>, keeping up to 2^27
    /// sums. With <c>relative</c>, each is a share of the power from the bands' lowest edge to their highest.
    /// </summary>
    /// <inheritdoc cref="Spectrograms"/>
    public static IReadOnlyList<ChannelBands> Bands(
        IBackend backend, IRecording recording, IReadOnlyList<Band> bands, SignalOptions? signals = null,
        SpectrogramOptions? options = null, Length? window = null, Length? step = null, bool relative = false,
        Action<string>? warn = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
            new BandRun(recording, signals ?? new(), bands, options ?? new(), window, step, relative, context)
                .Execute(backend, Precision.Double, LimitsThreads(backend)));

    /// <summary>
    /// Estimates the coherence of every pair of the channels, by default all, in bounded memory and on a CPU backend.
    /// The stores take its magnitude and its phase through time, over <see cref="SpectrogramOptions.Smooth"/> frames.
    /// </summary>
    /// <inheritdoc cref="Spectrograms"/>
    public static IReadOnlyList<PairCoherence> Coherences(
        IBackend backend, IRecording recording, SignalOptions? signals = null, SpectrogramOptions? options = null,
        Length? window = null, Length? step = null, ISpectrogramStore? store = null,
        ISpectrogramStore? phaseStore = null, Action<string>? warn = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
            new CoherenceRun(recording, signals ?? new(), options ?? new(), window, step, store, phaseStore, context)
            {
                Maps = options?.Smooth > 1 ? Pooling.Mean : null,
            }.Execute(backend));

    /// <summary>
    /// Tests each channel for stationarity: whole, or in each <c>segment</c> of the given length, in bounded memory.
    /// A segment that cannot be tested gets a row that says why.
    /// </summary>
    /// <inheritdoc cref="Spectrograms"/>
    public static FindingList Test(
        IBackend backend, IRecording recording, SignalOptions? signals = null, StationarityOptions? options = null,
        Length? segment = null, Action<string>? warn = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
            new TestRun(recording, signals ?? new(), options ?? new(), segment, context).Execute(backend));

    /// <summary>
    /// Finds where each channel's spectrum changes, in pieces of at least <c>minLength</c>, holding up to 2^28 samples
    /// in memory. The backend computes the spectrogram for the picture.
    /// </summary>
    /// <inheritdoc cref="Spectrograms"/>
    public static IReadOnlyList<ChannelChanges> Changes(
        IBackend backend, IRecording recording, SignalOptions? signals = null, Length? minLength = null,
        Action<string>? warn = null, IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Run(backend, recording, new(warn, progress, cancellationToken), context =>
        {
            SignalReader input = ChannelChanges.Choose(recording, signals ?? new(), minLength, context);
            return ChannelChanges.Find(recording, input, minLength, backend, context).ToArray();
        });

    private static bool LimitsThreads(IBackend backend) => backend.Device.Threads < Environment.ProcessorCount;

    private static T Run<T>(IBackend backend, IRecording recording, RunContext context, Func<RunContext, T> work)
    {
        ArgumentNullException.ThrowIfNull(backend);
        ArgumentNullException.ThrowIfNull(recording);
        return Readable.Invariantly(() => work(context));
    }
}
