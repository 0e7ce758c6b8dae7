namespace EvoSpec.Engine.Cpu.Tests;

/// <summary>The ways of estimating a table must agree with each other and with the plain DFT.</summary>
public class ReplicateTests
{
    [Theory]
    [InlineData(56, 4, Detrend.None)]
    [InlineData(57, 5, Detrend.Constant)]
    [InlineData(56, 4, Detrend.Linear)]
    [InlineData(900, 70, Detrend.None)]
    [InlineData(70_000, 3, Detrend.None)]
    public void ASimulationsStatisticsAreThoseOfThePlainDft(int window, int bins, Detrend detrend)
    {
        SpectrumJob spectrum = Jobs.Sine(window, window, window + 1, 3) with
        {
            FirstBin = 2.8,
            BinStride = 4,
            Bins = bins,
            Detrend = detrend,
        };
        var process = new ProcessJob { Length = (4 * window) + 3, Seed = 2, Noise = NoiseKind.Exponential };
        foreach (CpuBackend backend in Backends.AllWidths(2))
        {
            var record = new double[process.Length];
            backend.Draw(process, 5, record);
            double mean = record.Average();
            record = [.. record.Select(value => value - mean)];
            double[][] w = [.. Enumerable.Range(0, 4)
                .Select(i => PlainDft.Row(spectrum, record.AsSpan(i * window)).Select(s => Math.Log(s)).ToArray())];
            double grand = w.Average(row => row.Average());
            double time = bins * w.Sum(row => Math.Pow(row.Average() - grand, 2));
            double interaction = w.Sum(row => row
                .Select((value, j) => Math.Pow(value - row.Average() - w.Average(other => other[j]) + grand, 2)).Sum());
            double rank = bins * 12.0 / 20 * w.Sum(row =>
                Math.Pow(row.Select((value, j) => w.Count(other => other[j] <= value)).Average() - 2.5, 2));

            // Limits just under and just over each statistic pin it down.
            const double Under = 1 - 1e-8, Over = 1 + 1e-8;
            using ISimulationPlan plan = backend.PlanSimulation(new()
            {
                Process = process,
                Table = new() { Spectrum = spectrum, Blocks = 4 },
                Levels = new CriticalValues[]
                {
                    new(time * Under, interaction * Over, rank - 1e-8),
                    new(time * Over, interaction * Under, rank - 1e-8),
                    new(time * Over, interaction * Over, rank + 1e-8),
                },
            });
            long[] psr = new long[3], ranks = new long[3];
            plan.Count(5, 1, psr, ranks);
            Assert.Equal([1, 1, 0], psr);
            Assert.Equal([1, 1, 0], ranks);
        }
    }

    [Theory]
    [InlineData(NoiseKind.Normal, 56, 4)]
    [InlineData(NoiseKind.StudentT, 57, 5)]
    [InlineData(NoiseKind.Laplace, 56, 4)]
    [InlineData(NoiseKind.Exponential, 900, 70)]
    public void SinglePrecisionCountsTheSameRecordsAndAddsUp(NoiseKind noise, int window, int bins)
    {
        var process = new ProcessJob
        {
            Length = 5 * window,
            Seed = 7,
            Noise = noise,
            NoiseDegrees = 5,
            Ar = new[] { 0.9 },
            Start = new[] { 2.29 },
        };
        double degrees = 0.39 * 4 * (bins - 1);
        CriticalValues[] levels = [.. Enumerable.Range(1, 9).Select(i => new CriticalValues(i, degrees * i / 4, i))];
        foreach (CpuBackend backend in Backends.AllWidths(2))
        {
            long[] exact = Counts(Precision.Double, 0, 300), rough = Counts(Precision.Single, 0, 300);
            Assert.Contains(exact, count => count is > 60 and < 240);
            Assert.All(exact.Zip(rough), pair => Assert.InRange(pair.Second - pair.First, -1, 1));
            Assert.Equal(
                rough, Counts(Precision.Single, 0, 37).Zip(Counts(Precision.Single, 37, 263), (a, b) => a + b));

            long[] Counts(Precision precision, long first, long count)
            {
                SpectrumJob spectrum =
                    Jobs.Sine(window, window, window + 1, 3) with { FirstBin = 2.8, BinStride = 4, Bins = bins };
                using ISimulationPlan plan = backend.PlanSimulation(new()
                {
                    Process = process,
                    Table = new() { Spectrum = spectrum, Blocks = 5, Precision = precision },
                    Levels = levels,
                });
                var counts = new long[2 * levels.Length];
                plan.Count(first, count, counts.AsSpan(0, levels.Length), counts.AsSpan(levels.Length));
                return counts;
            }
        }
    }

    [Fact]
    public void SinglePrecisionIsKeptFromProcessesThatItCannotHold()
    {
        var usual = new ProcessJob { Length = 2, Seed = 1, Ar = new[] { 0.9 }, Start = new[] { 2.29 } };
        Assert.True(SingleRange.Holds(usual with { Envelope = new[] { 1, 0.01 } }));
        Assert.False(SingleRange.Holds(usual with { Envelope = new[] { 1, 1e-9 } }));
        Assert.False(SingleRange.Holds(usual with { Scale = 1e-21 }));
        Assert.False(SingleRange.Holds(usual with { Ar = new[] { 0.999999 }, Start = new[] { 707.0 } }));
    }

    [Fact]
    public void PermutationCountsAreTheSameAtEveryWidthAndAddUp()
    {
        var job = new PermutationJob
        {
            Length = 203,
            Seed = 3,
            Table = new()
            {
                Spectrum = Jobs.Sine(40, 40, 41, 3) with { FirstBin = 2.8, BinStride = 4, Bins = 4 },
                Blocks = 5,
            },
        };
        double[] records = Jobs.Noise(2 * 203, 1);
        PermutationTarget[] targets = [new(0, 3, 7, 4, 2), new(1L << 40, 2, 9, 9, 9)];
        int[] expected = new int[2], early = new int[2], late = new int[2];
        var estimator = new TransformedTable<OneLane, double>(
            job.Table, new FusedKernel<PortableLanes<double>, PortableLanes<double>, double>(job.Table.Spectrum));
        using var single = new PermutationPlan<OneLane, OneWord>(job, estimator, 1);
        single.Count(records, targets, 0, 301, expected);
        Assert.All(expected, count => Assert.InRange(count, 30, 270));
        foreach (CpuBackend backend in Backends.AllWidths(3))
        {
            using IPermutationPlan plan = backend.PlanPermutations(job);
            plan.Count(records, targets, 0, 13, early);
            plan.Count(records, targets, 13, 288, late);
            Assert.Equal(expected, early.Zip(late, (a, b) => a + b));
        }
    }
}
