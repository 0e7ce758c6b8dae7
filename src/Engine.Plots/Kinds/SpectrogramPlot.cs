using ScottPlot;

namespace EvoSpec.Engine.Plots;

/// <summary>Draws a pooled spectrogram with its axes and colour bar.</summary>
internal static class SpectrogramPlot
{
    private const int Width = 940;
    private const double LowQuantile = 0.02;
    private const double HighQuantile = 0.998;

    // Below this lies rounding error, as in the frames of a constant stretch, and it would take most of the colours.
    private const double WidestDecibels = 140;

    // Pooled noise spans a few decibels. Spread over all the colours, it would look like events and hide the real ones.
    private const double NarrowestDecibels = 20;

    public static Page Draw(ChannelSpectrogram channel, (double Low, double High)? range)
    {
        PooledPicture picture = channel.Peaks!;
        FrequencyRows rows = picture.Rows;
        (double start, double end) = channel.Extent;
        (double hertz, string frequencyUnit) = rows.IsLogarithmic || rows.Top < 5e3 ? (1, channel.Signal.FrequencyUnit)
            : rows.Top < 5e6 ? (1e3, "kHz")
            : (1e6, "MHz");
        CoordinateRect area = rows.IsLogarithmic
            ? new(start, end, Math.Log10(rows.Bottom), Math.Log10(rows.Top))
            : new(start, end, rows.Bottom / hertz, rows.Top / hertz);

        Plot plot = Figure.Panel(Title(channel), "", $"Frequency ({frequencyUnit})");
        new TimeAxis(channel.Signal, start, end).Apply(plot);
        plot.HideGrid();

        // This leaves 1,448 by 760 pixels, which is at least one for each of the picture's cells.
        plot.Layout.Fixed(new PixelPadding(left: 95, right: 105, bottom: 58, top: 46));
        (double low, double high) = range ?? Limits(picture);
        var map = new DecibelMap(picture, area, low, high);
        plot.Add.Plottable(map);
        bool pooled = picture.FramesPerColumn > 1 || rows.Count < channel.Settings.Bins;
        Figure.AddColorBar(plot, map, $"{(pooled ? picture.Pooling + " power" : "Power")} (dB, {channel.PowerUnit})");
        plot.Axes.SetLimits(area);
        if (rows.IsLogarithmic)
        {
            Figure.UseLogTicks(plot.Axes.Left, rows.Bottom, rows.Top);
        }

        return new([plot], Width: Width);
    }

    public static string Title(ChannelSpectrogram channel)
    {
        const int Longest = 70;
        string title = $"{channel.Source}, {channel.Signal.Title}";
        return title.Length > Longest ? "…" + title[^Longest..] : title;
    }

    public static (double Low, double High) Limits(PooledPicture picture)
    {
        (double low, double high) = picture.Quantiles(LowQuantile, HighQuantile) ?? (0, 0);
        low = Math.Max(low, high - WidestDecibels);

        // Most of what is added goes above, where rare events lie. The rest tells the level from silence.
        double lacking = Math.Max(0, NarrowestDecibels - (high - low));
        return (low - (0.25 * lacking), high + (0.75 * lacking));
    }
}
