namespace EvoSpec.Engine.Analysis;

/// <summary>Checks the paper's Theorem 3.</summary>
internal static class VarianceClaim
{
    private const int Window = 129;

    public static void Write(Reproduction run, PaperReport report)
    {
        Ensemble ensemble = Ensemble.Example(run, modulated: true);
        (int Tapers, double Variance)[] points =
        [
            .. from tapers in (int[])[2, 3, 4, 6, 8, 12, 16]
               let inside = ensemble.Measure(Window, tapers).Where(bin => bin.Frequency is >= 0.1 and <= 0.4)
               select (tapers, inside.Average(bin => bin.Variance)),
        ];
        double slope = MathNet.Numerics.Fit.Line(
            [.. points.Select(point => Math.Log(point.Tapers))],
            [.. points.Select(point => Math.Log(point.Variance))]).B;

        report.Add("### The variance falls as 1/K (Theorem 3)");
        report.Add(
            $"The modulated example at N = {Window}. The variance is divided by f_t² and averaged from 0.1 to 0.4 "
            + "cycles a sample. It drifts above 1/K as the band widens and takes in stronger frequencies.");
        report.AddFinding(
            Math.Abs(slope + 1) <= 0.15,
            $"The slope of log variance on log K is {slope:F2}; within 0.15 of −1 counts as agreement.");
        report.AddFigure("variance", new LineChart("Variance against tapers", "Tapers K", "Variance / f²",
        [
            Curve.Of("Simulated", Stroke.LineWithPoints, points, point => (point.Tapers, point.Variance)),
            Curve.Of("1/K", Stroke.Dashes, points, point => (point.Tapers, 1.0 / point.Tapers)),
        ])
        { LogX = true, LogY = true });
        report.AddData(
            "variance",
            "tapers,relative_variance",
            points.Select(point => new object[] { point.Tapers, point.Variance }));
    }
}
