namespace EvoSpec.Engine.Analysis;

/// <summary>A choice of stationarity tests.</summary>
[Flags]
public enum StationarityTests
{
    /// <summary>No test; not a valid choice.</summary>
    None = 0,

    /// <summary>Priestley and Subba Rao's two-stage analysis of variance of the log spectra (PSR).</summary>
    Psr = 1,

    /// <summary>Xiang, Ding and Tarokh's rank test (RS).</summary>
    Rank = 2,

    /// <summary>The permutation test on an autoregression's residuals.</summary>
    Calibrated = 4,

    /// <summary>
    /// The three tests on a table of log spectra. Compiled programs hold this value, so it leaves out
    /// <see cref="Score"/>: for every test, use <c>All | Score</c>.
    /// </summary>
    All = Psr | Rank | Calibrated,

    /// <summary>The score test, which holds its level on filtered records too, and says what changed.</summary>
    Score = 8,
}
