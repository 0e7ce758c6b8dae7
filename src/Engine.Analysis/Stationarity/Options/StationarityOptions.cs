namespace EvoSpec.Engine.Analysis;

/// <summary>How to test a record. By default all four tests run, at 5%, with 999 permutations.</summary>
public sealed record StationarityOptions : TestOptions
{
    /// <summary>Makes the default settings.</summary>
    public StationarityOptions()
        : base(StationarityTests.All | StationarityTests.Score, permutations: 999)
    {
    }

    /// <summary>
    /// With the seed, chooses the permutations. Give a simulated record's number to repeat exactly the verdict that it
    /// had in its simulation.
    /// </summary>
    public long Replicate { get; init; }

    /// <summary>Whether to estimate the table even if no test needs it, as a plot does.</summary>
    internal bool KeepsTable { get; init; }
}
