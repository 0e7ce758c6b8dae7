namespace EvoSpec.Engine.Analysis;

/// <summary>What the stationarity tests found in one record. It is immutable.</summary>
public sealed record StationarityReport
{
    internal StationarityReport(DeviceInfo device) => Device = device;

    /// <summary>The device that did the work.</summary>
    public DeviceInfo Device { get; }

    /// <summary>The samples in the record, T.</summary>
    public int Length { get; internal init; }

    /// <summary>The number of blocks, I. They adjoin, from the first sample on.</summary>
    public int Blocks { get; internal init; }

    /// <summary>The samples in a block, N.</summary>
    public int BlockLength { get; internal init; }

    /// <summary>The number of tapers, K.</summary>
    public int Tapers { get; internal init; }

    /// <summary>The table's J frequencies, in cycles a sample.</summary>
    public ReadOnlyMemory<double> Frequencies { get; internal init; }

    /// <summary>
    /// The log spectra W = ln S − ψ(K) + ln K, as [blocks, frequencies] in C order. S is the two-sided density, in the
    /// record's units squared per cycle a sample. It is empty where the score test ran alone.
    /// </summary>
    public ReadOnlyMemory<double> Table { get; internal init; }

    /// <summary>The level α.</summary>
    public double Alpha { get; internal init; }

    /// <summary>
    /// Whether the mean wanders, with over 40% of the variance in the four slowest cosines: a trend, a step or a near
    /// unit root. The tests judge the spectrum and not the mean, so this stands beside any verdict.
    /// </summary>
    public bool Drift { get; internal init; }

    /// <summary>
    /// The score test, or null if it was not asked for. It runs alone in a band too narrow for the others' table.
    /// </summary>
    public ScoreResult? Score { get; internal init; }

    /// <summary>The PSR test, or null if it was not asked for.</summary>
    public PsrResult? Psr { get; internal init; }

    /// <summary>The rank test, or null if it was not asked for.</summary>
    public RankResult? Rank { get; internal init; }

    /// <summary>The calibrated test, or null if it was not asked for.</summary>
    public CalibratedResult? Calibrated { get; internal init; }

    /// <summary>
    /// The test that keeps closest to its level, among those run: the score test, else the calibrated test, else the
    /// rank test if it can reject at this length, else PSR.
    /// </summary>
    public StationarityTests Headline =>
        Score is not null ? StationarityTests.Score
        : Calibrated is not null ? StationarityTests.Calibrated
        : Psr is null || Rank is { CanReject: true } ? StationarityTests.Rank
        : StationarityTests.Psr;

    /// <summary>The verdict of the <see cref="Headline"/> test.</summary>
    public Verdict Verdict =>
        Score?.Verdict ?? Calibrated?.Verdict ?? (Headline == StationarityTests.Rank ? Rank!.Verdict : Psr!.Verdict);
}
