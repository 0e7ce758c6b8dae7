namespace EvoSpec.Engine.Analysis;

/// <summary>
/// What is kept of one segment's report: the numbers that differ between segments, as a value, since a long record has
/// very many. Those of a test that was not run are NaN.
/// </summary>
internal readonly struct Finding
{
    public Finding(StationarityReport report)
    {
        (Time, Frequency, Interaction) = (Of(report.Psr?.Time), Of(report.Psr?.Frequency), Of(report.Psr?.Interaction));
        Rank = Of(report.Rank?.Time);
        Calibrated = report.Calibrated?.PValue ?? double.NaN;
        Order = report.Calibrated?.Order ?? 0;
        (Score, Drift, Verdict) = (report.Score, report.Drift, report.Verdict);
        CalibratedVerdict = report.Calibrated?.Verdict ?? default;
        Whitened = report.Calibrated?.Whitened ?? true;
        PsrVerdict = report.Psr?.Verdict ?? default;
        RankVerdict = report.Rank?.Verdict ?? default;
    }

    public Finding(string fault)
    {
        Fault = fault;
        Time = Frequency = Interaction = Rank = Of(null);
        Calibrated = double.NaN;
    }

    /// <summary>Why the segment could not be tested, or null if it was.</summary>
    public string? Fault { get; }

    public Statistic Time { get; }

    public Statistic Frequency { get; }

    public Statistic Interaction { get; }

    public Statistic Rank { get; }

    /// <summary>The calibrated test's p-value.</summary>
    public double Calibrated { get; }

    public int Order { get; }

    public bool Whitened { get; }

    public ScoreResult? Score { get; }

    public double ScorePValue => Score?.PValue ?? double.NaN;

    public bool Drift { get; }

    /// <summary>The headline verdict.</summary>
    public Verdict Verdict { get; }

    public Verdict CalibratedVerdict { get; }

    public Verdict PsrVerdict { get; }

    public Verdict RankVerdict { get; }

    private static Statistic Of(ChiSquareResult? result) =>
        new(result?.Statistic ?? double.NaN, result?.PValue ?? double.NaN);

    internal readonly record struct Statistic(double Value, double PValue);
}
