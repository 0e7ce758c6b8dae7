namespace EvoSpec.Engine.Analysis;

/// <summary>The paper's Figures 1 to 3.</summary>
internal static class TradeoffFigures
{
    public static void Write(Reproduction run, PaperReport report)
    {
        IReadOnlyList<TaperChoice> sweep =
            Tradeoff.Sweep(Enumerable.Sequence(11, 301, 2), null, null, run.Cancellation);
        TaperChoice best = Tradeoff.BestWindow(null, run.Cancellation);
        report.Add("## Figure 1: the bound against the window");
        report.Add(
            "Each window has its best number of tapers, for the paper's example of width B_X = 200·√(π/2). The bound "
            + $"(18) is least at N = {best.Window} with K = {best.Tapers}, where it is {best.Bound:F4}. The stationary "
            + "bound (19) lacks the term B_g / B_X that turns it upwards.");
        report.AddFigure("figure1", TradeoffCharts.BoundByWindow(sweep));
        report.AddData(
            "figure1",
            "window,bound,stationary_bound",
            sweep.Select(each => new object[] { each.Window, each.Bound, each.StationaryBound }));

        report.Add("## Figure 2: the best number of tapers");
        report.Add(
            "The choices under the two bounds differ by at most "
            + $"{sweep.Max(each => Math.Abs(each.Tapers - each.StationaryTapers))} over this range.");
        report.AddFigure("figure2", TradeoffCharts.TapersByWindow(sweep));
        report.AddData(
            "figure2",
            "window,tapers,stationary_tapers",
            sweep.Select(each => new object[] { each.Window, each.Tapers, each.StationaryTapers }));

        int block = Reproduction.Length / (int)Math.Log2(Reproduction.Length);
        TaperChoice[] penalised =
            [.. Enumerable.Range(2, 19).Select(k => Tradeoff.Evaluate(block, k, new() { Penalty = 1 }))];
        TaperChoice[] ranked = [.. penalised.OrderBy(each => each.Bound)];
        report.Add("## Figure 3: a penalty on tapers");
        report.Add(
            $"A test of {Reproduction.Length} samples has blocks of N = {block}. With K added to (18), the best K is "
            + $"{ranked[0].Tapers} ({ranked[0].Bound:F3}) and the next best {ranked[1].Tapers} ({ranked[1].Bound:F3}). "
            + "The paper's choice is 4 or 5.");
        report.AddFigure("figure3", TradeoffCharts.BoundByTapers(penalised, 1));
        report.AddData(
            "figure3",
            "tapers,bound,penalised_bound",
            penalised.Select(each => new object[] { each.Tapers, each.Bound - each.Tapers, each.Bound }));
    }
}
