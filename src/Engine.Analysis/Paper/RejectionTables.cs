namespace EvoSpec.Engine.Analysis;

/// <summary>The paper's Tables I and II: how often each test rejects its eight models.</summary>
internal static class RejectionTables
{
    // As published, in percent, for models (a) to (h).
    private static readonly double?[] PsrSize = [11.1, 17.7, 11.2, 12.7, 14.8, 15.3, 78.7, null];
    private static readonly double?[] RankSize = [1.9, 2.9, 2.7, 2.5, 2.9, 2.6, 6.1, null];
    private static readonly double?[] PsrPower = [96.7, 96.8, 97.3, 96.4, 97.3, 97.1, 98.3, 96.4];
    private static readonly double?[] RankPower = [88.4, 82.5, 88.9, 88.1, 87.1, 86.2, 76.7, 88.4];

    public static void Write(Reproduction run, PaperReport report)
    {
        report.Add("## Table I: size");
        report.Add(
            $"The percentage of stationary records of {Reproduction.Length} samples that each test rejects at the 5% "
            + $"level, with Wilson's 95% interval. PSR and RS have {run.Replicates:N0} records a model, and "
            + $"EvoSpec's own calibrated and score tests the first {OwnReplicates(run):N0} of them. The paper has "
            + "1,000.");
        WriteTable(run, report, "table1", null, PsrSize, RankSize);
        report.Add(
            "The paper states neither its frequency grid, nor NW, nor its weights, and the rates of model (g) hang on "
            + "the grid. Its model (f) has X(t) on both sides; X(t−1) is used on the right.");

        report.Add("## Table II: power");
        report.Add(
            "The same records, multiplied by exp((t − T/2)² / (2·200²)). The exponent is positive, as printed. Power "
            + "can be compared only between tests of like size.");
        WriteTable(run, report, "table2", Reproduction.Modulation, PsrPower, RankPower);
    }

    // A record costs the calibrated test up to 200 times what it costs the others.
    private static long OwnReplicates(Reproduction run) =>
        Math.Min(run.Replicates, Math.Max(1000, run.Replicates / 5));

    private static void WriteTable(
        Reproduction run, PaperReport report, string name, double? modulation, double?[] psr, double?[] rank)
    {
        using Stage bar = run.Context.StartProgress(modulation is null ? "Table I" : "Table II");
        SimulationOptions options =
            new() { Length = Reproduction.Length, Replicates = run.Replicates, Seed = run.Seed };
        SimulationOptions ours = options with
        {
            Tests = StationarityTests.Calibrated | StationarityTests.Score,
            Replicates = OwnReplicates(run),
        };
        List<string> rows = [];
        List<object?[]> data = [];
        foreach ((int i, string letter) in ProcessModel.PaperNames.Index())
        {
            ProcessModel model = ProcessModel.Paper(letter) with { Modulation = modulation };
            SimulationResult papers = Simulation.Run(run.Backend, model, options, null, run.Cancellation);
            SimulationResult own = Simulation.Run(run.Backend, model, ours, null, run.Cancellation);
            rows.Add(
                $"({letter}) | {Cell(papers.Psr!)} | {Cell(psr[i])}"
                + $" | {Cell(papers.Rank!)} | {Cell(rank[i])} | {Cell(own.Calibrated!)} | {Cell(own.Score!)}");
            data.Add(Record(letter, "psr", papers.Psr!, psr[i]));
            data.Add(Record(letter, "rank", papers.Rank!, rank[i]));
            data.Add(Record(letter, "calibrated", own.Calibrated!, null));
            data.Add(Record(letter, "score", own.Score!, null));
            bar.Report((i + 1.0) / ProcessModel.PaperNames.Count);
        }

        report.AddTable("Model | PSR | PSR, paper | RS | RS, paper | Calibrated | Score", rows);
        report.AddData(name, "model,test,replicates,rejections,rate,low,high,paper", data);
    }

    private static string Cell(RejectionRate rate) =>
        $"{100 * rate.Rate:F1} ({100 * rate.Low:F1}–{100 * rate.High:F1})";

    private static string Cell(double? published) => published is null ? "–" : $"{published:F1}";

    private static object?[] Record(string model, string test, RejectionRate rate, double? percent) =>
    [
        model, test, rate.Replicates, rate.Rejections, rate.Rate, rate.Low, rate.High,
        (double?)((decimal?)percent / 100),
    ];
}
