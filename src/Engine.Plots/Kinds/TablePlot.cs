using ScottPlot;
using ScottPlot.Plottables;
using Signal = EvoSpec.Engine.Analysis.Signal;

namespace EvoSpec.Engine.Plots;

/// <summary>A record above its block-by-frequency table, from which each frequency's mean is taken out.</summary>
internal static class TablePlot
{
    private const int TraceColumns = 1500;
    private const int MostRows = 100;
    private const int MostColumns = 750;

    // Fixed margins put the two panels on the same time axis.
    private static readonly PixelPadding Margins = new(left: 95, right: 105, bottom: 58, top: 42);

    public static Page Draw(string file, ChannelTester channel)
    {
        (Signal signal, double[] record) = (channel.Signal, channel.Record!);
        double step = 1 / signal.SampleRate, start = signal.Start * step;
        double end = start + (step * Math.Max(1, record.Length));
        string verdict = channel.Shape is { } tested ? Headline(tested) : "not tested";
        Plot trace = Figure.Panel($"{file}, {signal.Title}: {verdict}", "", signal.Unit ?? "Value");
        AddTrace(trace, record, start, step);
        Plot[] panels = channel.Shape is { Table.IsEmpty: false } report
            ? [trace, Table(report, signal, start, step)]
            : [trace];
        foreach (Plot panel in panels)
        {
            panel.Axes.SetLimitsX(start, end);
            new TimeAxis(signal, start, end).Apply(panel);
            panel.Layout.Fixed(Margins);
        }

        return new(panels, 1, Figure.Width, 330 * panels.Length);
    }

    /// <summary>
    /// Decibels from each frequency's mean, as [rows, columns], averaged where there are too many to see.
    /// </summary>
    private static double[,] Departures(StationarityReport report)
    {
        int blocks = report.Blocks, frequencies = report.Frequencies.Length;
        int rows = Math.Min(frequencies, MostRows), columns = Math.Min(blocks, MostColumns);
        var cells = new double[rows, columns];
        var counts = new int[rows, columns];
        ReadOnlySpan<double> table = report.Table.Span;
        for (int j = 0; j < frequencies; j++)
        {
            double mean = 0;
            for (int i = 0; i < blocks; i++)
            {
                mean += table[(i * frequencies) + j] / blocks;
            }

            for (int i = 0; i < blocks; i++)
            {
                (long row, long column) = ((long)j * rows / frequencies, (long)i * columns / blocks);
                double decibels = 10 / Math.Log(10) * (table[(i * frequencies) + j] - mean);
                cells[row, column] += (decibels - cells[row, column]) / ++counts[row, column];
            }
        }

        return cells;
    }

    private static string Headline(StationarityReport report) =>
        (report.Verdict == Verdict.Stationary ? "stationarity not rejected" : "not stationary")
        + (report.Score is { } score ? $" (score p = {Wording.PValue(score.PValue)})"
            : report.Calibrated is { } calibrated ? $" (calibrated p = {Wording.PValue(calibrated.PValue)})"
            : $" by {Wording.Name(report.Headline)}")
        + (report.Drift ? "; the mean drifts" : null);

    /// <summary>A line through the least and the greatest sample of each pixel, so that no spike is lost.</summary>
    private static void AddTrace(Plot plot, double[] record, double start, double step)
    {
        List<Coordinates> points = [];
        int width = Math.Max(1, record.Length / TraceColumns);
        for (int first = 0; first < record.Length; first += width)
        {
            double least = double.NaN, most = double.NaN, time = start + (step * (first + (width / 2.0)));
            foreach (double sample in record.AsSpan(first, Math.Min(width, record.Length - first)))
            {
                double value = double.IsFinite(sample) ? sample : double.NaN;
                (least, most) = (double.MinNumber(least, value), double.MaxNumber(most, value));
            }

            points.AddRange([new(time, least), new(time, most)]);
        }

        plot.Add.ScatterLine(points).LineWidth = 0.8f;
        plot.Axes.AutoScale();
        plot.Axes.Left.TickGenerator =
            new ScottPlot.TickGenerators.NumericAutomatic { LabelFormatter = y => $"{y:g6}" };
    }

    private static Plot Table(StationarityReport report, Signal signal, double start, double step)
    {
        Plot plot = Figure.Panel(
            "Each block's power against its frequency's mean",
            "",
            signal.HasRate ? "Frequency (Hz)" : "Frequency (cycles a sample)");
        double[,] cells = Departures(report);
        ReadOnlySpan<double> frequencies = report.Frequencies.Span;
        double half = (frequencies[1] - frequencies[0]) / 2;
        double low = (frequencies[0] - half) * signal.SampleRate, high = (frequencies[^1] + half) * signal.SampleRate;
        double[] sizes = [.. cells.Cast<double>().Select(Math.Abs).Order()];
        double limit = Math.Max(sizes[(int)(0.99 * sizes.Length)], 0.01);

        Heatmap map = plot.Add.Heatmap(cells);
        map.FlipVertically = true;
        map.Rectangle = new(start, start + (step * report.Blocks * report.BlockLength), low, high);
        map.Colormap = new ScottPlot.Colormaps.Balance();
        map.ManualRange = new(-limit, limit);
        Figure.AddColorBar(plot, map, "dB");
        plot.HideGrid();
        plot.Axes.SetLimitsY(low, high);
        return plot;
    }
}
