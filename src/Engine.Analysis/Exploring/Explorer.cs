using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Answers questions about any stretch of a recording's channels, in a time that follows the stretch and in memory
/// that follows neither it nor the record. It is thread-safe.
/// </summary>
internal sealed class Explorer : IDisposable
{
    /// <summary>The most samples that get a verdict, for which they are held in memory.</summary>
    public const int LongestTest = 1 << 20;

    private const int MostChannels = 32;

    private readonly Framing framing;
    private readonly IBackend backend;
    private readonly Precision precision;

    /// <summary>Reads the recording, which is not needed afterwards.</summary>
    /// <param name="recording">The channels.</param>
    /// <param name="signals">What of them can be viewed.</param>
    /// <param name="framing">The settings to start from.</param>
    /// <param name="backend">The device that does the work. It must outlive the explorer.</param>
    /// <param name="precision">The arithmetic's width.</param>
    /// <param name="openScratch">Gives a stream that can seek, for 8 bytes a sample of one channel.</param>
    /// <param name="context">Takes warnings and the progress of reading.</param>
    public Explorer(
        IRecording recording, SignalOptions signals, Framing framing, IBackend backend, Precision precision,
        Func<Stream> openScratch, RunContext context)
    {
        (this.framing, this.backend, this.precision, Name) = (framing, backend, precision, recording.Name);
        SignalReader input =
            new(recording, signals, context, ("`window`", framing.Window), ("`step`", framing.Step));
        if (input.Signals.Count > MostChannels)
        {
            throw new ArgumentException(
                $"At most {MostChannels} channels can be viewed, not {input.Signals.Count}. Choose some with "
                + "SignalOptions.Channels.");
        }

        var spooled = new List<SpooledSignal>();
        try
        {
            spooled.AddRange(input.Signals.Select(signal => new SpooledSignal(signal, openScratch())));
            Spool(input, spooled, context);
            Channels = input.Settle(i =>
            {
                _ = framing.Around(spooled[i], framing.Opening(i, spooled[i])).Settings;
                return spooled[i];
            });
        }
        finally
        {
            spooled.Except(Channels ?? []).ToList().ForEach(unused => unused.Dispose());
        }

        FramesOf(Opening).Settings.Warnings.ToList().ForEach(context.Warn);
    }

    /// <summary>The recording's name.</summary>
    public string Name { get; }

    public IReadOnlyList<SpooledSignal> Channels { get; }

    /// <summary>All of the first channel, with the settings to start from.</summary>
    public View Opening => framing.Opening(0, Channels[0]);

    public FrameRange FramesOf(View view) => framing.Around(Channels[view.Channel], view);

    /// <param name="view">What to draw.</param>
    /// <param name="coarse">Leaves frames out where computing all would take more than a moment.</param>
    /// <param name="cancellation">Stops the work.</param>
    public ViewPicture Draw(View view, bool coarse, CancellationToken cancellation)
    {
        FrameRange frames = FramesOf(view), drawn = coarse ? Framing.Thin(frames) : frames;
        var levels = new PooledPicture(drawn.Settings, drawn.Count, view.LogFrequency, pictures: 1);
        Action<FrameRange, PooledPicture, CancellationToken> pool =
            precision == Precision.Double ? Pool<double> : Pool<float>;
        pool(drawn, levels, cancellation);
        return new(frames, drawn, levels);
    }

    public MeanSpectrum Spectrum(View stretch, CancellationToken cancellation)
    {
        FrameRange frames = framing.Within(Channels[stretch.Channel], stretch);
        return precision == Precision.Double ? Mean<double>(frames, cancellation) : Mean<float>(frames, cancellation);
    }

    /// <summary>The score test of a stretch, in the view's band.</summary>
    public StationarityReport Test(View stretch, CancellationToken cancellation)
    {
        SpooledSignal source = Channels[stretch.Channel];
        (long first, long count) = source.Between(stretch.From, stretch.To);
        double rate = source.Signal.SampleRate;
        if (count > LongestTest)
        {
            string time = source.Signal.HasRate ? $" ({Readable.Duration(LongestTest / rate)})" : "";
            throw new ArgumentException(
                $"Select at most {LongestTest:N0} samples{time} for a verdict, or use `evospec test`.");
        }

        var options = new StationarityOptions
        {
            Tests = StationarityTests.Score,
            SampleRate = rate,
            Precision = precision,
            MinFrequency = stretch.MinFrequency,
            MaxFrequency = stretch.MaxFrequency < rate / 2 ? stretch.MaxFrequency : null,
        };
        return Stationarity.Test(backend, source.Read(first, (int)count), options, null, cancellation);
    }

    public void Dispose() => Channels.ToList().ForEach(channel => channel.Dispose());

    private static void Spool(SignalReader input, List<SpooledSignal> channels, RunContext context)
    {
        using Stage stage = context.StartProgress("Reading");
        (input.Progress, stage.Status) = (stage, () => $"{input.Seen(0):N0} samples read");
        while (input.Read())
        {
            for (int i = 0; i < channels.Count; i++)
            {
                channels[i].Append(input.Samples(i));
            }
        }
    }

    private void Pool<T>(FrameRange frames, PooledPicture levels, CancellationToken cancellation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var pooler = new PeakPooler<T>(levels, frames.Settings.Bins);
        frames.Run<T>(backend, pooler.Add, cancellation);
        pooler.Flush();
    }

    private MeanSpectrum Mean<T>(FrameRange frames, CancellationToken cancellation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        double[] sums = new double[frames.Settings.Bins];
        long count = 0;
        void Add(ReadOnlySpan<T> row)
        {
            if (!T.IsNaN(row[0]))
            {
                count++;
                for (int bin = 0; bin < sums.Length; bin++)
                {
                    sums[bin] += double.CreateTruncating(row[bin]);
                }
            }
        }

        frames.Run<T>(backend, Add, cancellation);
        return new(frames.Settings, count, Array.ConvertAll(sums, sum => 10 * Math.Log10(sum / count)));
    }
}
