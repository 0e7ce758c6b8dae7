using SkiaSharp;

namespace EvoSpec.Engine.Plots.Tests;

public class FigureTests
{
    [Theory]
    [InlineData(1, double.PositiveInfinity)]
    [InlineData(0, 1)]
    [InlineData(1e-200, 1e200)]
    public void ALogAxisOfAnyRangeHasAFewLabels(double least, double most)
    {
        using ScottPlot.Plot plot = Figure.Panel("", "x", "y");
        Figure.UseLogTicks(plot.Axes.Left, least, most);
        plot.Axes.SetLimitsY(-308, 308);
        plot.RenderInMemory();
        Assert.InRange(plot.Axes.Left.TickGenerator.Ticks.Count(tick => tick.IsMajor), 5, 11);
    }

    [Fact]
    public void ANarrowLogAxisHasRoundLabels()
    {
        using ScottPlot.Plot plot = Figure.Panel("", "x", "y");
        Figure.UseLogTicks(plot.Axes.Left, 0.49, 0.96);
        plot.Axes.SetLimitsY(Math.Log10(0.49), Math.Log10(0.96));
        plot.RenderInMemory();
        ScottPlot.Tick[] ticks = plot.Axes.Left.TickGenerator.Ticks;
        Assert.Equal([0.5, 0.6, 0.7, 0.8, 0.9], ticks.Select(tick => Math.Round(Math.Pow(10, tick.Position), 9)));
        Assert.All(ticks, tick => Assert.Equal(3, tick.Label.Length));
    }

    [Fact]
    public void EveryPanelShowsItsTitle()
    {
        using SKBitmap first = Draw("WWWWWWWW", ".");
        using SKBitmap second = Draw(".", "WWWWWWWW");
        Assert.Equal((800, 1200), (first.Width, first.Height));
        Assert.True(Ink(first, 0) > Ink(second, 0) + 500);
        Assert.True(Ink(second, 600) > Ink(first, 600) + 500);
    }

    private static SKBitmap Draw(string upper, string lower) => SKBitmap.Decode(
        PageWriter.Write(new([Figure.Panel(upper, "x", "y"), Figure.Panel(lower, "x", "y")], 1, 400, 600), new()));

    private static int Ink(SKBitmap picture, int top) =>
        picture.Pixels.Skip(top * picture.Width).Take(600 * picture.Width).Count(pixel => pixel.Red < 128);
}
