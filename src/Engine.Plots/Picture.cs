namespace EvoSpec.Engine.Plots;

/// <summary>A result's picture, which is drawn when it is saved. Its font is built in, so it needs no other.</summary>
public sealed class Picture
{
    private const int PicturesPerCollection = 16;

    private static int drawn;
    private readonly Func<Page> draw;

    private Picture(Func<Page> draw) => this.draw = draw;

    /// <summary>Power in dB by time and frequency.</summary>
    /// <param name="spectrogram">One channel's result.</param>
    /// <param name="decibels">The ends of the colour scale; by default, from the power's percentiles.</param>
    public static Picture Of(ChannelSpectrogram spectrogram, (double Low, double High)? decibels = null)
    {
        ArgumentNullException.ThrowIfNull(spectrogram);
        Require.That(decibels is not var (low, high) || low < high, nameof(decibels), "The two levels must rise.");
        return new(() => SpectrogramPlot.Draw(spectrogram, decibels));
    }

    /// <summary>Power in dB within its interval, above the F test's evidence for lines.</summary>
    /// <param name="spectrum">One channel's result.</param>
    /// <param name="logFrequency">Whether the frequency axis is logarithmic.</param>
    /// <param name="pooling">Whether a column of pixels shows the range of its powers, or their mean.</param>
    public static Picture Of(ChannelSpectrum spectrum, bool logFrequency = false, Pooling pooling = Pooling.Peak)
    {
        ArgumentNullException.ThrowIfNull(spectrum);
        return new(() => SpectrumPlot.Draw(spectrum, logFrequency, pooling));
    }

    /// <summary>A curve for each band through time.</summary>
    /// <param name="bands">One channel's result.</param>
    /// <param name="pooling">What a point shows where it stands for several frames.</param>
    public static Picture Of(ChannelBands bands, Pooling pooling = Pooling.Mean)
    {
        ArgumentNullException.ThrowIfNull(bands);
        return new(() => BandsPlot.Draw(bands, pooling));
    }

    /// <summary>The coherence of up to 8 pairs with its threshold, above their phase where it is significant.</summary>
    /// <param name="pairs">The results. Of more than 8, the most coherent are drawn.</param>
    /// <param name="alpha">The threshold's level.</param>
    public static Picture Of(IReadOnlyList<PairCoherence> pairs, double alpha = 0.05)
    {
        Require.That(pairs is { Count: > 0 }, nameof(pairs), "A picture needs at least one pair.");
        return new(() => CoherencePlot.Draw(pairs, alpha));
    }

    /// <summary>One pair's coherence by time and frequency.</summary>
    /// <param name="pair">A result whose <see cref="SpectrogramOptions.Smooth"/> was above 1.</param>
    /// <param name="alpha">The level of the threshold, which the colour bar names.</param>
    public static Picture Of(PairCoherence pair, double alpha = 0.05)
    {
        Require.That(pair?.Map is not null, nameof(pair), "Only a smoothed result is kept through time.");
        return new(() => CoherencePlot.DrawThroughTime(pair!, alpha));
    }

    /// <summary>A timeline of all segments' verdicts, or a record that was tested whole above its table.</summary>
    /// <param name="findings">The tests' result.</param>
    /// <param name="channel">Which of the records tested whole, from 0.</param>
    /// <param name="cancellationToken">Stops the drawing of a timeline.</param>
    public static Picture Of(FindingList findings, int channel = 0, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(findings);
        Require.That((uint)channel < findings.Channels.Length, nameof(channel), "There is no such channel.");
        return new(() => findings.IsWhole
            ? TablePlot.Draw(findings.Source, findings.Channels[channel])
            : TimelinePlot.Draw(findings, cancellationToken));
    }

    /// <summary>The breaks over the spectrogram, above each piece's spectrum.</summary>
    /// <param name="changes">One channel's result.</param>
    public static Picture Of(ChannelChanges changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        return new(() => ChangesPlot.Draw(changes));
    }

    /// <summary>Each test's size and power in a study.</summary>
    /// <param name="rows">The merged study.</param>
    /// <param name="alpha">One of its levels; by default, the nearest to 0.05.</param>
    /// <param name="warn">Told where there are more curves than can be shown.</param>
    public static Picture Of(IReadOnlyList<StudyRow> rows, double? alpha = null, Action<string>? warn = null)
    {
        ArgumentNullException.ThrowIfNull(rows);
        Require.That(rows.Any(row => row.Alpha == (alpha ?? row.Alpha)), nameof(alpha), "No row has this level.");
        return new(() => StudyPlot.Draw(rows, alpha ?? StudyTable.UsualLevel(rows.Select(row => row.Alpha)), warn));
    }

    /// <summary>Writes a file, once the picture has been drawn.</summary>
    /// <param name="path">The file. A name that ends in .svg or .pdf chooses that format.</param>
    /// <param name="options">The format, size, title and colours.</param>
    public void Save(string path, PictureOptions? options = null) => File.WriteAllBytes(
        path, Render((options ?? new()) with { Format = options?.Format ?? PictureOptions.FormatOf(path) }));

    /// <summary>Writes a PNG, unless the options say otherwise.</summary>
    /// <param name="stream">It stays open, and the caller disposes of it.</param>
    /// <param name="options">The format, size, title and colours.</param>
    public void Save(Stream stream, PictureOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(stream);
        stream.Write(Render(options ?? new()));
    }

    internal static Picture Of(LineChart[] charts) => new(() => LinePlots.Draw(charts));

    internal static Picture Of(IReadOnlyList<Measurement> measurements) => new(() => BenchPlot.Draw(measurements));

    private byte[] Render(PictureOptions options)
    {
        options.Validate();

        // ScottPlot leaves native memory to finalizers, and the collector does not see how much has piled up.
        if (Interlocked.Increment(ref drawn) % PicturesPerCollection == 0)
        {
            GC.Collect();
        }

        return Readable.Invariantly(() => PageWriter.Write(draw(), options));
    }
}
