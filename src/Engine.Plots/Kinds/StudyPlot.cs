using ScottPlot;
using ScottPlot.Plottables;
using ScottPlot.TickGenerators;

namespace EvoSpec.Engine.Plots;

/// <summary>Draws a study: a row of panels for size and for each kind of power, and a column for each test.</summary>
internal static class StudyPlot
{
    private const int PanelWidth = 440;
    private const int PanelHeight = 380;
    private const int Colors = 8;
    private const int MostCurves = 2 * Colors;
    private const int MostTicks = 16;
    private const int AxisCharacters = 36;
    private const int LongestLabel = 36;
    private const int LongestTick = 12;

    public static Page Draw(IEnumerable<StudyRow> rows, double level, Action<string>? warn)
    {
        StudyCurves[] bands = StudyCurves.Of(rows, level);
        StationarityTests[] tests = [.. bands[0].Rows.Select(row => row.Test).Distinct()];
        bool legends = bands.Any(band => band.Curves.Length > 1);
        var panels = new List<Plot>();
        foreach (StudyCurves band in bands)
        {
            if (band.Curves.Length > MostCurves)
            {
                warn?.Invoke(
                    $"The plot of {band.Question} shows the first {MostCurves} of {band.Curves.Length:N0} curves.");
            }

            string[] curves = [.. band.Curves.Take(MostCurves)];
            panels.AddRange(tests.Select(test => Panel(band, curves, test, level)));
            panels.AddRange(legends ? [Legend(curves)] : []);
        }

        int columns = panels.Count / bands.Length;
        return new(panels, columns, columns * PanelWidth, bands.Length * PanelHeight);
    }

    private static Plot Panel(StudyCurves band, string[] curves, StationarityTests test, double level)
    {
        string name = test == StationarityTests.Psr ? "PSR" : test.ToString();
        Plot plot = Figure.Panel(
            $"{name}: {band.Question}", band.AxisTitle, $"Rejected at α = {Wording.Percent(level)} (%)");
        plot.Add.HorizontalLine(100 * level, 1, Color.FromHex("#555555"), LinePattern.Dotted);
        ILookup<string, StudyRow> rows = band.Rows.Where(row => row.Test == test).ToLookup(band.CurveOf);
        bool numeric = band.Categories.Length == 0;
        for (int curve = 0; curve < curves.Length; curve++)
        {
            // Points of one category stand side by side.
            double shift = 0.6 * (((curve + 0.5) / curves.Length) - 0.5);
            StudyRow[] points = [.. rows[curves[curve]].OrderBy(band.PositionOf)];
            double[] xs = [.. points.Select(band.PositionOf).Select(x => numeric ? Math.Log10(x) : x + shift)];
            AddCurve(plot, xs, [.. points.Select(row => row.Result)], curve, numeric);
        }

        double highest = curves.SelectMany(curve => rows[curve]).Max(row => row.Result.High);
        double top = band.IsSize ? 110 * Math.Max(highest, 1.5 * level) : 103;
        plot.Axes.SetLimitsY(-0.02 * top, top);
        if (numeric)
        {
            UseNumbers(plot, [.. band.Rows.Select(band.PositionOf).Distinct().Order()]);
        }
        else
        {
            UseCategories(plot, band.Categories);
        }

        return plot;
    }

    private static void AddCurve(Plot plot, double[] xs, RejectionRate[] rates, int curve, bool joined)
    {
        Color color = Figure.SeriesColor(curve);
        for (int i = 0; i < xs.Length; i++)
        {
            LinePlot interval = plot.Add.Line(xs[i], 100 * rates[i].Low, xs[i], 100 * rates[i].High);
            (interval.LineColor, interval.LineWidth) = (color, 1.5f);
        }

        Scatter line = plot.Add.Scatter(xs, Array.ConvertAll(rates, rate => 100 * rate.Rate), color);
        (line.LineWidth, line.MarkerSize, line.MarkerShape) = (joined ? 1.5f : 0, 7, Marker(curve));
    }

    /// <summary>A logarithmic axis, labelled with as many of the study's own values as have room.</summary>
    private static void UseNumbers(Plot plot, double[] values)
    {
        var ticks = new NumericManual();
        double first = Math.Log10(values[0]), span = Math.Log10(values[^1]) - first, free = double.NegativeInfinity;
        foreach (double value in values)
        {
            string label = $"{value:G8}";
            double position = Math.Log10(value), reach = span * (label.Length + 0.5) / (2 * AxisCharacters);
            if (position - reach >= free)
            {
                ticks.AddMajor(position, label);
                free = position + reach;
            }
        }

        plot.Axes.Bottom.TickGenerator = ticks;
        plot.Axes.SetLimitsX(first - (0.05 * span), first + (1.05 * span));
    }

    private static void UseCategories(Plot plot, string[] names)
    {
        var ticks = new NumericManual();
        int stride = ((names.Length - 1) / MostTicks) + 1;
        for (int place = 0; place < names.Length; place += stride)
        {
            ticks.AddMajor(place, Label(names[place], LongestTick));
        }

        IXAxis axis = plot.Axes.Bottom;
        axis.TickGenerator = ticks;
        int longest = Math.Min(names.Max(name => name.Length), LongestTick);
        if ((longest + 1) * names.Length / stride > AxisCharacters)
        {
            (axis.TickLabelStyle.Rotation, axis.TickLabelStyle.Alignment) = (-90, Alignment.MiddleRight);
            axis.MinimumSize = 45 + (9 * longest);
        }

        plot.Axes.SetLimitsX(-0.5, names.Length - 0.5);
    }

    private static Plot Legend(string[] curves)
    {
        Plot plot = Figure.Panel(string.Empty, string.Empty, string.Empty);
        plot.HideAxesAndGrid();
        if (curves.Length > 1)
        {
            plot.ShowLegend(curves.Select(Entry), Alignment.MiddleLeft);
        }

        return plot;

        static LegendItem Entry(string name, int curve) => new()
        {
            LabelText = Label(name, LongestLabel),
            MarkerShape = Marker(curve),
            MarkerSize = 8,
            MarkerColor = Figure.SeriesColor(curve),
            MarkerLineWidth = 1.5f,
        };
    }

    private static MarkerShape Marker(int curve) => curve < Colors ? MarkerShape.FilledCircle : MarkerShape.OpenSquare;

    // The middle goes, since a curve's name ends with what tells it from its neighbours.
    private static string Label(string text, int longest) => SafeText.ForTerminal(
        text.Length <= longest ? text : $"{text[..(longest / 2)]}…{text[^(longest / 2)..]}");
}
