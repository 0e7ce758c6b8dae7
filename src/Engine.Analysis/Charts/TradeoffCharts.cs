namespace EvoSpec.Engine.Analysis;

/// <summary>The charts of the trade-off between window and tapers.</summary>
internal static class TradeoffCharts
{
    private const int PlottedPoints = 40;
    private const string Changing = "(18), changing", Stationary = "(19), stationary";
    private const string WindowLabel = "Window N (samples)", TapersLabel = "Tapers K";

    /// <summary>Charts against K for one given window; else against N, around any that was searched for.</summary>
    public static LineChart[] Around(
        IReadOnlyList<TaperChoice> choices, bool searched, TradeoffOptions options, CancellationToken cancellation)
    {
        TaperChoice first = choices[0];
        if (choices.Count == 1 && !searched)
        {
            TaperChoice[] byTapers =
            [
                .. Spread(2, Math.Min(first.Window - 1, (2 * first.Tapers) + 8))
                    .Select(count => Tradeoff.Evaluate(first.Window, count, options, cancellation)),
            ];
            return [BoundByTapers(byTapers, options.Penalty)];
        }

        int shortest = Math.Max(Tradeoff.MinWindow, first.Window / 4);
        int longest = Math.Min(Tradeoff.MaxWindow, 3 * first.Window);
        IReadOnlyList<TaperChoice> sweep = searched
            ? Tradeoff.Sweep(Spread(shortest, longest), options, null, cancellation)
            : [.. choices.OrderBy(choice => choice.Window)];
        return [BoundByWindow(sweep), TapersByWindow(sweep)];
    }

    public static LineChart BoundByWindow(IReadOnlyList<TaperChoice> sweep) =>
        new("The bound on the mean squared error", WindowLabel, "Bound",
        [
            Curve.Of(Changing, StrokeFor(sweep), sweep, each => (each.Window, each.Bound)),
            Curve.Of(Stationary, StrokeFor(sweep), sweep, each => (each.Window, each.StationaryBound)),
        ])
        { LogY = true };

    public static LineChart TapersByWindow(IReadOnlyList<TaperChoice> sweep) =>
        new("The number of tapers", WindowLabel, TapersLabel,
        [
            Curve.Of(Changing, StrokeFor(sweep), sweep, each => (each.Window, each.Tapers)),
            Curve.Of(Stationary, StrokeFor(sweep), sweep, each => (each.Window, each.StationaryTapers)),
        ]);

    /// <summary>The bound (18) against K for one window, and with any penalty that the choices include.</summary>
    public static LineChart BoundByTapers(IReadOnlyList<TaperChoice> choices, double penalty)
    {
        Curve Bound(string name, double removed) =>
            Curve.Of(name, Stroke.LineWithPoints, choices, each => (each.Tapers, each.Bound - (removed * each.Tapers)));
        Curve plain = Bound("(18)", penalty);
        Curve[] curves =
            penalty > 0 ? [plain, Bound(penalty == 1 ? "(18) + K" : $"(18) + {penalty:G4}·K", 0)] : [plain];
        return new($"The bound for a window of {choices[0].Window} samples", TapersLabel, "Bound", curves);
    }

    private static IEnumerable<int> Spread(int first, int last) =>
        Enumerable.Sequence(first, last, 1 + ((last - first) / PlottedPoints));

    private static Stroke StrokeFor(IReadOnlyList<TaperChoice> sweep) =>
        sweep.Count > 50 ? Stroke.Line : Stroke.LineWithPoints;
}
