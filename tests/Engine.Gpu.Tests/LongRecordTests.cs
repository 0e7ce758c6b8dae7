namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>
/// A record with far more work than the cramped device allows a launch. .ci/gpu counts each launch's instructions
/// under Oclgrind; the emulator would spend seconds on so many launches.
/// </summary>
public sealed class LongRecordTests
{
    private static readonly TableJob Table = Jobs.Table(1500, 2, Precision.Double, tapers: 1);

    private static IBackend Cramped => Backends.Get(Backends.FirstGpu + "-cramped", Precision.Double);

    [Fact(Explicit = true)]
    public void ASimulationInSlicesCountsAsTheCpuDoes()
    {
        var job = new SimulationJob
        {
            Process = Jobs.Process(3000) with { GarchAlpha = 0.1, GarchBeta = 0.8 },
            Table = Table with { Spectrum = Table.Spectrum with { Detrend = Detrend.Linear } },
            Levels = Enumerable.Range(0, 60).Select(i => Math.Pow(1.2, i - 40))
                .Select(limit => new CriticalValues(limit, double.PositiveInfinity, limit)).ToArray(),
        };
        long[] expected = Count(Backends.Get("cpu"));
        Assert.Equal(expected, Count(Cramped));
        Assert.Equal([0, 1], expected[..60].Distinct().Order());

        long[] Count(IBackend backend)
        {
            using ISimulationPlan plan = backend.PlanSimulation(job);
            var counts = new long[120];
            plan.Count(3, 1, counts.AsSpan(..60), counts.AsSpan(60..));
            return counts;
        }
    }

    [Fact(Explicit = true)]
    public void AShuffleInSlicesIsTheWholeShuffle()
    {
        const double Never = double.PositiveInfinity;
        double[] record = Jobs.Noise(3000);
        double sum = new PlainTable(Table, PlainTable.Shuffled(record, 7, 0, 0)).Interaction;
        using IPermutationPlan plan = Cramped.PlanPermutations(new() { Length = 3000, Seed = 7, Table = Table });
        PermutationTarget[] targets =
            [new(0, Never, sum * (1 - 1e-9), Never, Never), new(0, Never, sum * (1 + 1e-9), Never, Never)];
        var extreme = new int[2];
        plan.Count([.. record, .. record], targets, 0, 1, extreme);
        Assert.Equal([1, 0], extreme);
    }
}
