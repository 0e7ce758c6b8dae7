using ScottPlot;
using ScottPlot.Plottables;

namespace EvoSpec.Engine.Plots;

/// <summary>Line charts side by side, each with a legend under it.</summary>
internal static class LinePlots
{
    public static Page Draw(LineChart[] charts) => new(
        Array.ConvertAll(charts, Panel),
        charts.Length,
        charts.Length == 1 ? Figure.Width : 2 * Figure.Width / 3 * charts.Length);

    private static double[] Coordinates(IEnumerable<double> values, bool log) =>
        [.. log ? values.Select(value => Math.Log10(value)) : values];

    private static Plot Panel(LineChart chart)
    {
        Plot plot = Figure.Panel(chart.Title, chart.XLabel, chart.YLabel);
        foreach (Curve curve in chart.Curves)
        {
            Scatter scatter = plot.Add.Scatter(
                Coordinates(curve.Points.Select(point => point.X), chart.LogX),
                Coordinates(curve.Points.Select(point => point.Y), chart.LogY));
            scatter.LegendText = curve.Name;
            scatter.LineWidth = 2;
            scatter.LinePattern = curve.Stroke == Stroke.Dashes ? LinePattern.DenselyDashed : LinePattern.Solid;
            scatter.MarkerSize = curve.Stroke == Stroke.LineWithPoints ? 7 : 0;
            scatter.Color = curve.Stroke == Stroke.Dashes ? Colors.Black : scatter.Color;
        }

        plot.Axes.AutoScale();
        foreach (IAxis axis in (IAxis[])[plot.Axes.Bottom, plot.Axes.Left])
        {
            if (axis == plot.Axes.Left ? chart.LogY : chart.LogX)
            {
                Figure.UseLogTicks(axis, Math.Pow(10, axis.Min), Math.Pow(10, axis.Max));
            }
        }

        plot.ShowLegend(Edge.Bottom);
        return plot;
    }
}
