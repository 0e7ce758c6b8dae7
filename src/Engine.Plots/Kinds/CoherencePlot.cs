using ScottPlot;
using ScottPlot.Plottables;

namespace EvoSpec.Engine.Plots;

/// <summary>Draws coherence above phase, or one pair's coherence through time.</summary>
internal static class CoherencePlot
{
    private const int MostPairs = 8, MostPoints = 4000, LongestName = 20;

    public static Page Draw(IReadOnlyList<PairCoherence> pairs, double alpha)
    {
        PairCoherence[] drawn = pairs.Count <= MostPairs
            ? [.. pairs]
            : [.. pairs.OrderByDescending(pair => pair.Coherence.ToArray().Average()).Take(MostPairs)];
        string frequency = $"Frequency ({pairs[0].FirstSignal.FrequencyUnit})";
        string more = drawn.Length < pairs.Count ? $": the {MostPairs} most coherent of {pairs.Count:N0} pairs" : "";
        Plot top = Figure.Panel(pairs[0].Source + more, frequency, "Coherence");
        Plot bottom = Figure.Panel("", frequency, "Phase (rad), where significant");
        foreach ((int i, PairCoherence pair) in drawn.Index())
        {
            // Where there are more bins than can be seen, each run of them is shown by its peak.
            int[] bins = [.. Enumerable.Range(0, pair.Settings.Bins).Chunk(((pair.Settings.Bins - 1) / MostPoints) + 1)
                .Select(run => run.MaxBy(bin => pair.Coherence.Span[bin]))];
            double threshold = pair.Threshold(alpha);
            Scatter curve = Add(top, i, pair, bins, pair.Coherence);
            (curve.LegendText, curve.LineWidth, curve.MarkerSize) = (Name(pair), 1.6f, bins.Length == 1 ? 5 : 0);
            bins = Array.FindAll(bins, bin => pair.Coherence.Span[bin] > threshold);
            Scatter points = Add(bottom, i, pair, bins, pair.Phase);
            (points.LineWidth, points.MarkerSize) = (0, 4);
        }

        // Pairs differ in their thresholds only where they lack different frames.
        HorizontalLine line = top.Add.HorizontalLine(
            drawn.Max(pair => pair.Threshold(alpha)), 1.4f, Colors.Black, LinePattern.DenselyDashed);
        line.LegendText = $"threshold, α = {alpha:G3}";
        SpectrogramSettings settings = pairs[0].Settings;
        (double low, double high) = (settings.FrequencyAt(0), settings.FrequencyAt(Math.Max(1, settings.Bins - 1)));
        top.Axes.SetLimits(low, high, 0, 1.02);
        bottom.Axes.SetLimits(low, high, -3.3, 3.3);
        bottom.Axes.Left.SetTicks([-Math.PI, -Math.PI / 2, 0, Math.PI / 2, Math.PI], ["−π", "−π/2", "0", "π/2", "π"]);
        top.ShowLegend(Alignment.UpperRight);
        top.Layout.Fixed(new PixelPadding(left: 75, right: 20, bottom: 58, top: 46));
        bottom.Layout.Fixed(new PixelPadding(left: 75, right: 20, bottom: 58, top: 10));
        return new([top, bottom], Height: 720);
    }

    public static Page DrawThroughTime(PairCoherence pair, double alpha)
    {
        (PooledPicture picture, SpectrogramSettings settings) = (pair.Map!, pair.Settings);
        double shift = (pair.FirstSignal.Start - (settings.Step / 2.0)) / settings.SampleRate;
        var area = new CoordinateRect(
            settings.TimeAt(0) + shift, settings.TimeAt(pair.Frames) + shift, picture.Rows.Bottom, picture.Rows.Top);
        Plot plot = Figure.Panel($"{pair.Source}, {Name(pair)}", "", $"Frequency ({pair.FirstSignal.FrequencyUnit})");
        new TimeAxis(pair.FirstSignal, area.Left, area.Right).Apply(plot);
        plot.HideGrid();
        plot.Layout.Fixed(new PixelPadding(left: 95, right: 105, bottom: 58, top: 46));
        var map = new DecibelMap(picture, area, 0, 1) { IsLinear = true };
        plot.Add.Plottable(map);
        Figure.AddColorBar(plot, map, $"Coherence (threshold {pair.Threshold(alpha, throughTime: true):G2})");
        plot.Axes.SetLimits(area);
        return new([plot], Width: 940);
    }

    private static Scatter Add(Plot plot, int index, PairCoherence pair, int[] bins, ReadOnlyMemory<double> values) =>
        plot.Add.Scatter(
            Array.ConvertAll(bins, pair.Settings.FrequencyAt),
            Array.ConvertAll(bins, bin => values.Span[bin]),
            Figure.SeriesColor(index));

    private static string Name(PairCoherence pair) =>
        SafeText.ForTerminal($"{Short(pair.First)} – {Short(pair.Second)}");

    private static string Short(string name) => name.Length > LongestName ? name[..LongestName] + "…" : name;
}
