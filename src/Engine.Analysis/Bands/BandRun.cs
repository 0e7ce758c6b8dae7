namespace EvoSpec.Engine.Analysis;

/// <summary>Sums each channel's streamed spectrogram over some bands. Only the sums are kept.</summary>
internal sealed class BandRun
{
    // Over all channels: 1 GB.
    private const int MostValues = 1 << 27;

    private readonly ChannelBands[] channels;

    public BandRun(
        IRecording recording, SignalOptions signals, IReadOnlyList<Band> bands, SpectrogramOptions options,
        Length? window, Length? step, bool relative, RunContext context)
    {
        Band.Check(bands);
        bands = [.. bands];

        // A band's power is the same under either scaling.
        options = options with { Scaling = Scaling.Density };
        Rows = new(recording, signals, options, window, step, null, context, settings => Check(bands, settings));
        long mostFrames = MostValues / bands.Count / Rows.Channels.Length;
        channels = Array.ConvertAll(Rows.Channels, rows =>
        {
            rows.LimitFrames(mostFrames, $"Band power keeps up to {MostValues:N0} values");
            var channel = new ChannelBands(rows, bands, relative);
            rows.RowTaker = channel.Add;
            return channel;
        });
        foreach (string doubt in Rows.Channels.SelectMany(rows => Doubts(bands, rows)).Distinct())
        {
            context.Warn(context.Reword(doubt));
        }
    }

    /// <summary>The spectrograms, which say how much work there is.</summary>
    public SpectrogramRun Rows { get; }

    /// <inheritdoc cref="SpectrogramRun.Execute"/>
    public ChannelBands[] Execute(IBackend backend, Precision precision, bool threadsLimited)
    {
        Rows.Execute(backend, precision, threadsLimited);
        return channels;
    }

    private static void Check(IReadOnlyList<Band> bands, EstimatorSettings settings)
    {
        if (bands.All(band => band.ColumnsIn(settings).Count == 0))
        {
            throw new ArgumentException(
                $"No band holds a frequency: they run {Grid(settings)}.\n"
                + "Check the bands and the rate (ReadOptions.SampleRate), or use a longer `window`.");
        }
    }

    private static IEnumerable<string> Doubts(IReadOnlyList<Band> bands, ChannelSpectrogram rows)
    {
        SpectrogramSettings settings = rows.Settings;
        double spacing = settings.SampleRate / settings.Nfft * (1 + 1e-9), narrowest = double.PositiveInfinity;
        foreach (Band band in bands)
        {
            bool empty = band.ColumnsIn(settings).Count == 0;
            narrowest = empty ? narrowest : Math.Min(narrowest, band.High - band.Low);
            if (empty || band.Low < settings.FrequencyAt(0) - spacing
                || band.High > settings.FrequencyAt(settings.Bins - 1) + spacing)
            {
                yield return $"Band '{band.Name}', {band.Low:G6} to {band.High:G6}, is "
                    + $"{(empty ? "empty, and so NaN" : "cut short")}: the frequencies run {Grid(settings)}.";
            }
        }

        if (settings.Bandwidth > narrowest * (1 + 1e-9))
        {
            double enough = Math.Ceiling(settings.Window * settings.Bandwidth / narrowest);
            yield return $"The bandwidth of {settings.Bandwidth:G3} {rows.Signal.FrequencyUnit} is wider than the "
                + $"narrowest band, so bands blur together. A `window` of {enough:F0} samples or more parts them.";
        }
    }

    private static string Grid(EstimatorSettings settings) =>
        $"from {settings.FrequencyAt(0):G6} to {settings.FrequencyAt(settings.Bins - 1):G6} in steps of "
        + $"{settings.SampleRate / settings.Nfft:G4}";
}
