namespace EvoSpec.Engine.Analysis;

/// <summary>Checks the paper's Theorem 4.</summary>
internal static class WindowClaim
{
    private const int ShownWindow = 256;

    public static void Write(Reproduction run, PaperReport report)
    {
        Point[] points =
        [
            .. from window in (int[])[64, ShownWindow, 1024]
               from tapers in (int[])[2, 4, 8, 16, 32, 64, 128, 256]
               where tapers <= window / 2
               select new Point(window, tapers, Tradeoff.SpectralWindow(run.Backend, window, tapers)),
        ];
        double[] greatest = [.. points.GroupBy(point => point.Window).Select(group => group.Max(point => point.Ratio))];

        report.Add("### The spectral window is within O(log N / K) of the ideal band (Theorem 4)");
        report.Add("The L1 distance of ρ_K from 1/2W on [−W, W] depends on the tapers alone, so it is exact.");
        report.AddFinding(
            greatest.Max() <= 1.5 * greatest[0],
            $"The distance is from {points.Min(point => point.Ratio):F2} to {greatest.Max():F2} times log₂N / K. The "
            + $"greatest ratio at N = 64, 256 and 1,024 is {string.Join(", ", greatest.Select(each => $"{each:F3}"))}; "
            + "a rise of less than half over that range counts as bounded.");
        Curve[] distances =
        [
            .. points.GroupBy(point => point.Window).Select(group => Curve.Of(
                $"N = {group.Key}", Stroke.LineWithPoints, group, point => (point.Order, point.Kernel.Distance))),
            Curve.Of("log₂N / K", Stroke.Dashes, points.Select(point => point.Order).Order(), order => (order, order)),
        ];
        Curve[] shapes =
        [
            .. points.Where(point => point is { Window: ShownWindow, Tapers: 4 or 16 or 64 }).Select(Shape),
            new("Ideal", Stroke.Dashes, [(0, 1), (1, 1), (1, 0), (2, 0)]),
        ];
        report.AddFigure(
            "window",
            new("Distance from the ideal band", "log₂N / K", "L1 distance", distances) { LogX = true, LogY = true },
            new($"The spectral window at N = {ShownWindow}", "Frequency / W", "2W·ρ", shapes));
        report.AddData(
            "window",
            "window,tapers,distance,log2_window_over_tapers",
            points.Select(point => new object[] { point.Window, point.Tapers, point.Kernel.Distance, point.Order }));
    }

    private static Curve Shape(Point point)
    {
        double band = point.Kernel.HalfBandwidth;
        return Curve.Of(
            $"K = {point.Tapers}",
            Stroke.Line,
            point.Kernel.Frequencies.ToArray().TakeWhile(w => w <= 2 * band).Zip(point.Kernel.Values.ToArray()),
            pair => (pair.First / band, 2 * band * pair.Second));
    }

    private sealed record Point(int Window, int Tapers, SpectralWindow Kernel)
    {
        public double Order => Math.Log2(Window) / Tapers;

        public double Ratio => Kernel.Distance / Order;
    }
}
