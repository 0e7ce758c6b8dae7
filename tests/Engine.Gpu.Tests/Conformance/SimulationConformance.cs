namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>What every backend's records and simulations must be.</summary>
public sealed class SimulationConformance
{
    // Past 2^32, and across a multiple of it, so that both halves of the counter matter.
    private const long First = (3L << 32) - 5;

    public static MatrixTheoryData<string, Precision> Cases => Backends.InBothPrecisions;

    [Theory, MemberData(nameof(Backends.Gpus), MemberType = typeof(Backends))]
    public void RecordsAreTheCpusToWithinRounding(string name)
    {
        ProcessJob plain = Jobs.Process(77);
        ProcessJob[] processes =
        [
            new() { Length = 1, Seed = 1 },
            plain with { Scale = 1e100 },
            plain with { Noise = NoiseKind.StudentT, NoiseDegrees = 2.5, BurnIn = 0 },
            plain with { Noise = NoiseKind.Laplace, ArSlope = new[] { -0.01, 0.002 } },
            plain with { ArSlope = new[] { -0.9, 0.2 }, Break = 30, GarchAlpha = 0.1, GarchBeta = 0.85 },
            plain with { Noise = NoiseKind.Exponential, Envelope = Jobs.Noise(77).Select(Math.Exp).ToArray() },
        ];
        AssertRecords(name, processes, 11);
    }

    [Theory, MemberData(nameof(Backends.Gpus), MemberType = typeof(Backends))]
    public void ARecordDrawnInSegmentsIsTheCpusToWithinRounding(string name)
    {
        ProcessJob plain = Jobs.Process(9001);
        ProcessJob[] processes =
        [
            new() { Length = 8193, Seed = 1 },
            plain with { Envelope = Jobs.Noise(9001).Select(Math.Exp).ToArray(), BurnIn = 2500 },
            plain with { Ar = new[] { 0, -0.9 }, Noise = NoiseKind.StudentT, NoiseDegrees = 2.5 },
        ];
        Assert.All(processes, process => Assert.InRange(Segments.Of(process).Count, 2, 6));
        AssertRecords(name, processes, 2);
    }

    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void ARecordDoesNotDependOnTheRangeAskedFor(string name)
    {
        ProcessJob process = Jobs.Process(45);
        var one = new double[45];
        Backends.Get(name).Draw(process, First + 17, one);
        Assert.Equal(Draw(Backends.Get(name), process, 19)[(17 * 45)..(18 * 45)], one);
    }

    [Theory, MemberData(nameof(Cases))]
    public void ShortBlocksAreCountedAsTheDefinitionsSay(string name, Precision precision)
    {
        TableJob table = Jobs.Table(40, 4, precision);
        AssertCounts(name, Jobs.Process(165) with { Scale = 1e30 }, table, 37);
        AssertCounts(
            name,
            Jobs.Process(160) with { Noise = NoiseKind.StudentT, NoiseDegrees = 5 },
            table with { Spectrum = table.Spectrum with { Detrend = Detrend.Linear, FirstBin = 0 } },
            9);
    }

    [Theory, MemberData(nameof(Cases))]
    public void LongBlocksAreCountedAsTheDefinitionsSay(string name, Precision precision) =>
        AssertCounts(name, Jobs.Process(850), Jobs.Table(420, 2, precision, tapers: 1), 5);

    [Theory, MemberData(nameof(Backends.UncrampedInBothPrecisions), MemberType = typeof(Backends))]
    public void ARecordDrawnInSegmentsIsCentredAndCounted(string name, Precision precision)
    {
        // Bin 0 shows an error in the mean.
        TableJob table = Jobs.Table(40, 3, precision);
        AssertCounts(name, Jobs.Process(8200), table with { Spectrum = table.Spectrum with { FirstBin = 0 } }, 5);
    }

    private static void AssertRecords(string name, ProcessJob[] processes, int count)
    {
        IBackend backend = Backends.Get(name);
        foreach (ProcessJob process in processes)
        {
            double[] expected = Draw(Backends.Get("cpu"), process, count);
            double allowed = expected.Max(Math.Abs) * (backend.Device.SupportsDouble ? 1e-12 : 1e-4);
            double error = expected.Zip(Draw(backend, process, count), (a, b) => Math.Abs(a - b)).Aggregate(Math.Max);
            Assert.True(error <= allowed, $"Off by {error}, in {process}.");
        }
    }

    private static double[] Draw(IBackend backend, ProcessJob process, int count)
    {
        var records = new double[count * process.Length];
        backend.Draw(process, First, records);
        return records;
    }

    // A level lies just either side of each statistic of the first records, so the counts pin those down.
    private static void AssertCounts(string name, ProcessJob process, TableJob table, int count)
    {
        IBackend backend = Backends.Get(name, table.Precision);
        PlainTable[] tables =
        [
            .. Draw(backend, process, count).Chunk(process.Length)
                .Select(record => (Record: record, Mean: record.Average()))
                .Select(drawn => new PlainTable(table, [.. drawn.Record.Select(value => value - drawn.Mean)])),
        ];
        CriticalValues[] statistics = [.. tables.Select(t => new CriticalValues(t.Time, t.Interaction, t.Rank))];
        double margin = table.Precision == Precision.Double ? 1e-9 : 1e-3;
        CriticalValues[] levels =
        [
            .. from s in statistics.Take(4)
               from factor in new[] { 1 - margin, 1 + margin }
               from level in new CriticalValues[]
               {
                   new(s.Time * factor, double.PositiveInfinity, (s.Rank * factor) + factor - 1),
                   new(double.PositiveInfinity, s.Interaction * factor, double.PositiveInfinity),
               }
               select level,
        ];

        using ISimulationPlan plan =
            backend.PlanSimulation(new() { Process = process, Table = table, Levels = levels });
        long[] psr = new long[levels.Length], rank = new long[levels.Length];
        foreach ((int skip, int take) in new[] { (0, count), (3, 2), (1, 0) })
        {
            plan.Count(First + skip, take, psr, rank);
            CriticalValues[] range = statistics[skip..(skip + take)];
            Assert.Equal(
                levels.Select(l => range.LongCount(s => s.Time > l.Time || s.Interaction > l.Interaction)), psr);
            Assert.Equal(levels.Select(l => range.LongCount(s => s.Rank > l.Rank)), rank);
        }
    }
}
