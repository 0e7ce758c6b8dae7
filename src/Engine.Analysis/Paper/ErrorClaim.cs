namespace EvoSpec.Engine.Analysis;

/// <summary>Checks that the true error behaves as the bounds of the paper's Figure 1 do.</summary>
internal static class ErrorClaim
{
    public static void Write(Reproduction run, PaperReport report)
    {
        Ensemble modulated = Ensemble.Example(run, modulated: true);
        Ensemble stationary = Ensemble.Example(run, modulated: false);
        int[] windows = [33, 45, 63, 91, 127, 157, 191, 223, 255, 319, 383, 447, 511];
        (TaperChoice Choice, double Modulated, double Stationary)[] points =
        [
            .. Tradeoff.Sweep(windows, null, null, run.Cancellation).Select(choice => (
                choice,
                modulated.Measure(choice.Window, choice.Tapers).Average(bin => bin.SquaredError),
                stationary.Measure(choice.Window, choice.StationaryTapers).Average(bin => bin.SquaredError))),
        ];
        (TaperChoice best, double least, _) = points.MinBy(point => point.Modulated);
        bool falling = points.Zip(points.Skip(1)).All(pair => pair.Second.Stationary < pair.First.Stationary);

        report.Add("### A changing process has a best window, and a stationary one has none (Section V-B)");
        report.Add(
            "The true mean squared error of the estimate, divided by f_t² and averaged over all frequencies. Each "
            + "window has the K that its bound prefers: (18) when modulated, and (19) when stationary.");
        report.AddFinding(
            best.Window > windows[0] && best.Window < windows[^1] && falling,
            $"When modulated, the error is least at N = {best.Window} ({least:F3}), and {points[^1].Modulated:F3} at "
            + $"N = {windows[^1]}. When stationary it {(falling ? "falls" : "does not fall")} at every step, from "
            + $"{points[0].Stationary:F3} to {points[^1].Stationary:F3}. The bound (18) itself is least at "
            + $"N = {Tradeoff.BestWindow(null, run.Cancellation).Window}: it leaves its constants out.");
        report.AddFigure("error", new LineChart("The true mean squared error", "Window N (samples)", "Error / f²",
        [
            Curve.Of("Modulated", Stroke.LineWithPoints, points, point => (point.Choice.Window, point.Modulated)),
            Curve.Of("Stationary", Stroke.LineWithPoints, points, point => (point.Choice.Window, point.Stationary)),
        ])
        { LogY = true });
        report.AddData(
            "error",
            "window,tapers,relative_error,stationary_tapers,stationary_relative_error",
            points.Select(point => new object[]
            {
                point.Choice.Window, point.Choice.Tapers, point.Modulated,
                point.Choice.StationaryTapers, point.Stationary,
            }));
    }
}
