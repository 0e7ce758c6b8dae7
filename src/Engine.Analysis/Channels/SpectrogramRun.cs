using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>Streams every chosen channel of a recording through a backend, in one pass and bounded memory.</summary>
internal sealed class SpectrogramRun
{
    // From this length up, the default window no longer depends on it.
    private const int LongRecord = 1 << 20;

    private readonly SignalReader input;
    private readonly ISpectrogramStore? store;
    private readonly RunContext context;

    /// <summary>Settles each channel's settings, and prepares the store. Channels of one rate share a plan.</summary>
    /// <remarks><c>check</c> may refuse a channel's settings with an <see cref="ArgumentException"/>.</remarks>
    public SpectrogramRun(
        IRecording recording, SignalOptions signals, SpectrogramOptions options, Length? window, Length? step,
        ISpectrogramStore? store, RunContext context, Action<SpectrogramSettings>? check = null)
    {
        (this.store, this.context) = (store, context);
        input = new(recording, signals, context, ("`window`", window), ("`step`", step));
        using Stage stage = StartProgress();
        var byRate = new Dictionary<double, SpectrogramSettings>();
        SpectrogramSettings[] settings = input.Settle(i =>
            byRate.TryGetValue(input.Signals[i].SampleRate, out SpectrogramSettings? shared)
                ? shared
                : byRate[input.Signals[i].SampleRate] = Resolve(input, i, options, window, step, check));
        Channels = new ChannelSpectrogram[settings.Length];
        var warned = new HashSet<string>();
        for (int i = 0; i < Channels.Length; i++)
        {
            Channels[i] = new(input.Name, input.Signals[i], settings[i]);
            foreach (string warning in Channels[i].Settings.Warnings.Where(warned.Add))
            {
                context.Warn(warning);
            }
        }

        store?.Prepare(recording, Names);
    }

    public ChannelSpectrogram[] Channels { get; }

    public string[] Names => input.Names;

    public Work Work => Cost.Of(Channels.Select(channel => (channel.Settings, channel.ExpectedFrames ?? 0)));

    /// <summary>Whether a channel with no power, or no whole frame, gets a warning.</summary>
    public bool WarnsOfEmpty { get; init; } = true;

    public static string NoPower(string channel) =>
        $"Channel '{channel}' has no power at all: it is constant, or too small to square.";

    /// <summary>Has each channel keep its peaks, or its means, for a picture.</summary>
    public void KeepPeaks(bool logFrequency, Pooling pooling = default) => Array.ForEach(
        Channels,
        channel => channel.Peaks =
            new(channel.Settings, channel.ExpectedFrames, logFrequency, Channels.Length) { Pooling = pooling });

    /// <param name="backend">The device that does the work.</param>
    /// <param name="precision">The arithmetic's width.</param>
    /// <param name="threadsLimited">Takes one channel at a time, since each uses all the backend's threads.</param>
    public SpectrogramMetadata[] Execute(IBackend backend, Precision precision, bool threadsLimited)
    {
        if (precision == Precision.Double)
        {
            Stream<double>(backend, precision, threadsLimited ? 1 : 3);
        }
        else
        {
            Stream<float>(backend, precision, threadsLimited ? 1 : 3);
        }

        using Stage stage = context.StartProgress("Finishing");
        foreach (ChannelSpectrogram empty in Array.FindAll(Channels, channel => WarnsOfEmpty && !channel.HasPower))
        {
            context.Warn(empty.MissingFrames == empty.Frames
                ? $"Every frame of channel '{empty.Channel}' is NaN: each holds a missing sample, or one too large to "
                    + "square."
                : NoPower(empty.Channel));
        }

        SpectrogramMetadata[] metadata = Array.ConvertAll(Channels, each => each.Describe(backend.Device, precision));
        store?.Complete(metadata, context.Cancellation);
        return metadata;
    }

    private Stage StartProgress()
    {
        Stage stage = context.StartProgress("Spectrogram");
        stage.Status = () => $"{input.Seen(0):N0} samples read";
        return stage;
    }

    /// <summary>A signal's settings, with the lengths turned into samples at its rate.</summary>
    public static SpectrogramSettings Resolve(
        SignalReader input, int index, SpectrogramOptions options, Length? window, Length? step,
        Action<SpectrogramSettings>? check = null)
    {
        Signal signal = input.Signals[index];
        options = options with
        {
            SampleRate = signal.SampleRate,
            Window = (int?)window?.ToSamples(signal.SampleRate, "`window`", 2, SpectrumJob.MaxNfft)
                ?? options.Window,
            Step = (int?)step?.ToSamples(signal.SampleRate, "`step`", 1, int.MaxValue) ?? options.Step,
        };

        // Text must get the same default window as an array of the same samples, though it states no length.
        input.LookAhead(index, options.Window ?? LongRecord);
        SpectrogramSettings settings =
            options.Resolve(signal.Length ?? (options.Window is null ? input.Seen(index) : null));
        check?.Invoke(settings);
        return settings;
    }

    private void Stream<T>(IBackend backend, Precision precision, int channelsAtOnce)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using Stage stage = StartProgress();
        CancellationToken cancellation = context.Cancellation;

        // Frames written are the better measure: a short record can be read long before it is computed.
        bool known = Channels[0].ExpectedFrames is not null;
        input.Progress = known ? null : stage;
        var sinks = new ChannelSpectrogram.Sink<T>[Channels.Length];
        var plans = new Dictionary<SpectrogramSettings, SpectrogramPlan<T>>();
        try
        {
            for (int i = 0; i < sinks.Length; i++)
            {
                IRowSink<T>? rows = store?.Begin<T>(i, Channels[i].Describe(backend.Device, precision), cancellation);
                sinks[i] = new(Channels[i], rows, known && i == 0 ? stage : null);
                if (!plans.ContainsKey(Channels[i].Settings))
                {
                    plans[Channels[i].Settings] = new(backend, Channels[i].Settings);
                }
            }

            SpectrogramFeed<T>[] feeds;
            if (sinks is [var only])
            {
                ISignalSource source = input.AsSignal(input.Signals[0].Length);
                feeds = [SpectrogramPipeline.Run(plans[Channels[0].Settings], source, only, null, cancellation)];
            }
            else
            {
                feeds = [.. sinks.Select((sink, i) => plans[Channels[i].Settings].OpenFeed(sink))];
                ChannelBatches.Process(input, channelsAtOnce, (i, block) => feeds[i].Push(block.Span, cancellation));
                Array.ForEach(feeds, feed => feed.Complete());
            }

            Array.ForEach(sinks, sink => sink.Complete());
            foreach ((string name, string? warning) in Names.Zip(feeds.Select(feed => feed.PrecisionWarning)))
            {
                if (warning is not null)
                {
                    context.Warn(context.Reword($"Channel '{name}': {warning}"));
                }
            }
        }
        finally
        {
            plans.Values.ToList().ForEach(plan => plan.Dispose());
        }
    }
}
