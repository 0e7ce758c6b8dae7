namespace EvoSpec.Engine.Analysis;

/// <summary>Averages each channel's streamed spectrogram over time, in one pass and bounded memory.</summary>
internal sealed class AverageRun
{
    // Over all channels: 32 MB.
    private const int MedianValues = 1 << 22;

    private readonly SpectrumOptions options;
    private readonly Average average;
    private readonly RunContext context;

    public AverageRun(
        IRecording recording, SignalOptions signals, SpectrumOptions options, Length? window, Length? step,
        Average average, RunContext context)
    {
        (this.options, this.average, this.context) = (options with { HarmonicTest = false }, average, context);
        options.CheckInterval();
        Require.That(Enum.IsDefined(average), nameof(average), "There is no such average.");
        Require.That(
            average == Average.Mean || options.Interval == IntervalKind.ChiSquare,
            nameof(options.Interval),
            "A median has no jackknife. Use the chi-square interval, or the mean.");
        var frames = new SpectrogramOptions
        {
            Nfft = options.Nfft,
            Taper = options.Taper,
            TimeBandwidth = options.TimeBandwidth,
            Tapers = options.Tapers,
            Weighting = options.Weighting,
            Detrend = options.Detrend,
            Scaling = options.Scaling,
            MinFrequency = options.MinFrequency,
            MaxFrequency = options.MaxFrequency,
        };
        Rows = new(recording, signals, frames, window, step, null, context) { WarnsOfEmpty = false };
        foreach (ChannelSpectrogram channel in average == Average.Median ? Rows.Channels : [])
        {
            channel.LimitFrames(RowMedians.MostRows, $"A median takes up to {RowMedians.MostRows:N0} frames");
        }

        if (options is { Weighting: Weighting.Adaptive, Interval: IntervalKind.ChiSquare })
        {
            context.Warn(
                "Adaptive weights drop tapers where the power is weak, and the χ² interval of an average is too narrow "
                + "there. The jackknife of a mean allows for that.");
        }
    }

    /// <summary>The spectrograms, which say how much work there is.</summary>
    public SpectrogramRun Rows { get; }

    /// <inheritdoc cref="SpectrogramRun.Execute"/>
    public ChannelSpectrum[] Execute(IBackend backend, bool threadsLimited)
    {
        int? budget = average == Average.Median ? MedianValues / Rows.Channels.Length : null;
        FrameAverage[] averages = Array.ConvertAll(Rows.Channels, channel =>
        {
            var frames = new FrameAverage(channel.Settings, options, budget, context.Cancellation);
            channel.RowTaker = frames.Add;
            return frames;
        });
        try
        {
            Rows.Execute(backend, Precision.Double, threadsLimited);
            return [.. Rows.Channels.Zip(averages, (channel, frames) => Complete(channel, frames, backend.Device))];
        }
        finally
        {
            Array.ForEach(averages, frames => frames.Dispose());
        }
    }

    private ChannelSpectrum Complete(ChannelSpectrogram channel, FrameAverage frames, DeviceInfo device)
    {
        if (channel.MissingFrames == channel.Frames)
        {
            throw new ArgumentException(
                $"Every frame of channel '{channel.Channel}' holds a missing sample, or one too large to square.\n"
                + "Use a `window` that fits between the gaps.");
        }

        if (!channel.HasPower)
        {
            context.Warn(SpectrogramRun.NoPower(channel.Channel));
        }

        return new(channel.Source, channel.Signal, options, frames.Complete(device, context.Cancellation))
        {
            Average = average,
            Frames = channel.Frames - channel.MissingFrames,
            MissingFrames = channel.MissingFrames,
            IndependentFrames = frames.IndependentFrames,
        };
    }
}
