using ScottPlot;
using ScottPlot.TickGenerators;

namespace EvoSpec.Engine.Plots;

/// <summary>
/// A band for each channel, coloured by its segments' verdicts. A pixel shows the gravest of those in it.
/// </summary>
internal static class TimelinePlot
{
    private const int Columns = 1400;
    private const int MostLabels = 64;
    private const int LongestLabel = 24;

    // In the order of SegmentState.
    private static readonly (string Label, string Color)[] Styles =
    [
        ("not rejected", "#56B4E9"), ("not tested", "#BBBBBB"), ("rejected, unadjusted", "#F0D27A"),
        ("rejected, adjusted", "#B23A00"),
    ];

    public static Page Draw(FindingList findings, CancellationToken cancellation)
    {
        ChannelTester[] channels = findings.Channels;
        double start = channels.Min(channel => channel.Signal.Start / channel.Signal.SampleRate);
        double end = findings.Rows(cancellation).Max(row => row.EndTime);
        string test = findings.Shape is { } shape
            ? $" by {Wording.Name(shape.Headline)} at {Wording.Percent(shape.Alpha)}"
            : string.Empty;
        Plot plot = Figure.Panel($"{findings.Source}: stationarity of each segment{test}", "", "");
        new TimeAxis(channels[0].Signal, start, end).Apply(plot);

        Dictionary<ChannelTester, SegmentState?[]> bands = Pool(findings, start, end, cancellation);
        var ticks = new NumericManual();
        for (int c = 0; c < channels.Length; c++)
        {
            AddBand(plot, bands[channels[c]], -c, start, (end - start) / Columns);
            if (c % ((channels.Length + MostLabels - 1) / MostLabels) == 0)
            {
                string name = channels[c].Signal.Name;
                ticks.AddMajor(-c, name.Length > LongestLabel ? name[..LongestLabel] + "…" : name);
            }
        }

        plot.Axes.Left.TickGenerator = ticks;
        plot.Axes.SetLimits(start, end, 0.5 - channels.Length, 0.5);
        plot.HideGrid();
        plot.Legend.ManualItems.AddRange(
            Styles.Select(style => new LegendItem { LabelText = style.Label, FillColor = Color.FromHex(style.Color) }));
        plot.Legend.Orientation = Orientation.Horizontal;
        plot.ShowLegend(Edge.Bottom);
        return new([plot], Height: 200 + (24 * Math.Min(channels.Length, MostLabels)));
    }

    private static Dictionary<ChannelTester, SegmentState?[]> Pool(
        FindingList findings, double start, double end, CancellationToken cancellation)
    {
        var bands = findings.Channels.ToDictionary(channel => channel, _ => new SegmentState?[Columns]);
        foreach (FindingRow row in findings.Rows(cancellation))
        {
            SegmentState?[] band = bands[row.Channel];
            int first = Math.Min(Column(row.StartTime), Columns - 1);
            for (int column = first; column < Math.Max(first + 1, Column(row.EndTime)); column++)
            {
                band[column] = band[column] > row.State ? band[column] : row.State;
            }
        }

        return bands;

        int Column(double time) => (int)Math.Round(Columns * (time - start) / (end - start));
    }

    private static void AddBand(Plot plot, SegmentState?[] band, double height, double start, double step)
    {
        for (int first = 0, next = 0; first < band.Length; first = next)
        {
            while (next < band.Length && band[next] == band[first])
            {
                next++;
            }

            if (band[first] is { } state)
            {
                var run = plot.Add.Rectangle(
                    start + (first * step), start + (next * step), height - 0.42, height + 0.42);
                run.FillColor = Color.FromHex(Styles[(int)state].Color);
                run.FillStyle.AntiAlias = false;
                run.LineWidth = 0;
            }
        }
    }
}
