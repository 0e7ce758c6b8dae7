namespace EvoSpec.Engine.Analysis;

/// <summary>How to simulate the tests. By default PSR and the rank test run at 5% on 10,000 records of 512.</summary>
public sealed record SimulationOptions : TestOptions
{
    /// <summary>Makes the default settings.</summary>
    public SimulationOptions()
        : base(StationarityTests.Psr | StationarityTests.Rank, permutations: 199)
    {
    }

    /// <summary>The samples in a record, T, from 40 to <see cref="Simulation.MaxLength"/>.</summary>
    public int Length { get; init; } = 512;

    /// <summary>The number of records. A <see cref="SimulationPlan"/> takes its range from each call instead.</summary>
    public long Replicates { get; init; } = 10_000;

    /// <summary>Whether PSR and the rank test of a model are counted in double, whatever the precision.</summary>
    internal bool CountsInDouble { get; init; }

    /// <summary>Checks every setting but the replicates, for some levels, without designing anything.</summary>
    internal TableLayout Validate(IReadOnlyList<double> alphas)
    {
        Require.That(alphas.Count > 0, nameof(alphas), "A simulation needs at least one level.");
        foreach (double alpha in alphas)
        {
            Validate(alpha);
        }

        RecordCheck.Length(Length, Simulation.MaxLength, nameof(Length));
        var layout = new TableLayout(Length, this);
        if (Runs(StationarityTests.All))
        {
            layout.RequireBand(this);
        }

        return layout;
    }
}
