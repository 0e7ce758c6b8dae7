using ScottPlot;
using ScottPlot.Panels;
using ScottPlot.TickGenerators;

namespace EvoSpec.Engine.Plots;

/// <summary>Panels of equal size, row by row, and the size of the whole in points.</summary>
internal sealed record Page(
    IReadOnlyList<Plot> Panels, int Columns = 1, int Width = Figure.Width, int Height = Figure.Height);

/// <summary>The style that all plots share. Sizes are in points, which by default are two pixels each.</summary>
internal static class Figure
{
    public const int Width = 900;
    public const int Height = 500;
    public const int PixelsPerPoint = 2;

    private const float TitleSize = 17;
    private const float LabelSize = 16;
    private const float TickSize = 14;

    // Okabe and Ito's colours, which readers with colour blindness can tell apart.
    private static readonly string[] LineColors =
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"];

    static Figure()
    {
        Fonts.FontResolvers.Insert(0, new EmbeddedFont());
        Fonts.Default = EmbeddedFont.Name;
    }

    /// <summary>The colour of a series, counted from 0.</summary>
    public static Color SeriesColor(int index) => Color.FromHex(LineColors[index % LineColors.Length]);

    /// <summary>An empty panel in the shared style.</summary>
    public static Plot Panel(string title, string xLabel, string yLabel)
    {
        var plot = new Plot();
        plot.Add.Palette = new ScottPlot.Palettes.Custom(LineColors);
        plot.Title(SafeText.ForTerminal(title), TitleSize);
        plot.XLabel(SafeText.ForTerminal(xLabel), LabelSize);
        plot.YLabel(SafeText.ForTerminal(yLabel), LabelSize);
        plot.Axes.Bottom.TickLabelStyle.FontSize = TickSize;
        plot.Axes.Left.TickLabelStyle.FontSize = TickSize;
        plot.Grid.MajorLineColor = Color.FromHex("#E8E8E8");
        plot.Legend.FontSize = TickSize;
        plot.Legend.ShadowColor = Colors.Transparent;
        plot.Legend.OutlineColor = Colors.LightGray;
        return plot;
    }

    /// <summary>A legend on the right, if there is a curve: an empty one would leave the whole panel blank.</summary>
    public static void AddLegendBeside(Plot plot)
    {
        if (plot.GetPlottables().Any())
        {
            plot.ShowLegend(Edge.Right);
        }
    }

    public static ColorBar AddColorBar(Plot plot, IHasColorAxis map, string label)
    {
        ColorBar bar = plot.Add.ColorBar(map);
        bar.Label = SafeText.ForTerminal(label);
        bar.LabelStyle.FontSize = LabelSize;
        bar.Axis.TickLabelStyle.FontSize = TickSize;
        bar.Width = 18;
        return bar;
    }

    /// <summary>Labels an axis whose coordinates are the base-10 logarithms of values from least to most.</summary>
    public static void UseLogTicks(IAxis axis, double least, double most)
    {
        // An axis's margins can reach past the range of a double.
        (least, most) = (Math.Max(least, 1e-308), Math.Min(most, 1e308));
        var ticks = new NumericManual();
        double decades = Math.Log10(most) - Math.Log10(least);
        int stride = (int)Math.Max(1, Math.Ceiling(decades / 10));
        for (int power = (int)Math.Floor(Math.Log10(least)); power <= Math.Log10(most); power++)
        {
            for (int digit = 1; digit <= (stride == 1 ? 9 : 1); digit++)
            {
                double value = digit * Math.Pow(10, power);
                if (digit == 1 ? power % stride == 0 : decades < 1 || (decades < 3.5 && digit is 2 or 5))
                {
                    ticks.AddMajor(Math.Log10(value), $"{value:g6}");
                }
                else
                {
                    ticks.AddMinor(Math.Log10(value));
                }
            }
        }

        // A narrower range may hold no value of one digit.
        axis.TickGenerator = decades > 0.5 ? ticks : EvenTicks(least, most);
    }

    /// <summary>Up to eight round values in even steps, at their places on a log axis.</summary>
    private static NumericManual EvenTicks(double least, double most)
    {
        var ticks = new NumericManual();
        double rough = (most - least) / 7, unit = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = unit * (rough <= 2 * unit ? 2 : rough <= 5 * unit ? 5 : 10);
        for (int i = 0; i < 8; i++)
        {
            double value = (Math.Ceiling(least / step) + i) * step;
            if (value <= most)
            {
                ticks.AddMajor(Math.Log10(value), $"{value:g12}");
            }
        }

        return ticks;
    }
}
