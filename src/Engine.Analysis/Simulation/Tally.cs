namespace EvoSpec.Engine.Analysis;

/// <summary>The rejections so far by each test, at each level.</summary>
internal sealed class Tally(int levels)
{
    public long[] Score { get; } = new long[levels];

    /// <summary>Those of the score test's that say more than a change of level.</summary>
    public long[] ScoreNonStationary { get; } = new long[levels];

    public long[] Psr { get; } = new long[levels];

    public long[] Rank { get; } = new long[levels];

    public long[] Calibrated { get; } = new long[levels];
}
