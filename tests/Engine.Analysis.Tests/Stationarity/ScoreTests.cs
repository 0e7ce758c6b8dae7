using CsCheck;
using EvoSpec.Engine.Cpu;
using MathNet.Numerics.Distributions;

namespace EvoSpec.Engine.Analysis.Tests;

/// <summary>The score test's parts against their definitions, and its rates in small seeded runs.</summary>
public sealed class ScoreTests : IDisposable
{
    private static readonly StationarityOptions Alone = new() { Tests = StationarityTests.Score };

    // Zeros at the Nyquist frequency, and poles that sharpen the edge: a stop band over 100 dB deep.
    private static readonly ProcessModel LowPass = new() { Ma = [8, 28, 56, 70, 56, 28, 8, 1], Ar = [0.6, -0.7] };

    private readonly CpuBackend backend = new();

    public void Dispose() => backend.Dispose();

    [Fact]
    public void TheFastFitIsBurgsLattice() => Gen.Select(Gen.Int[40, 900], Gen.Int[1, 39], Gen.Int[0, 99]).Sample(
        (length, highest, replicate) =>
        {
            highest = Math.Min(highest, length / 4);
            double[] x = Simulation.Generate(backend, ProcessModel.Paper("f"), length, 1, replicate);
            var fits = new Whitener[1];
            double[] padded = [.. x, .. new double[Whitener.PaddedLength(length, highest) - length]];
            Whitener.Fit(padded, length, highest, fits, new(1, default));

            // The floor adds T times its variance, times the filter's taps, to each sum.
            double[] forward = x, backward = x, taps = [1];
            double floor = 2 * length * fits[0].Floor;
            for (int p = 1; p <= highest; p++)
            {
                (double[] f, double[] b, double[] a) = (forward[1..], backward[..^1], [.. taps, 0]);
                double[] reversed = [.. Enumerable.Reverse(a)];
                double k = -((2 * Dot(f, b)) + (floor * Dot(a, reversed)))
                    / (Dot(f, f) + Dot(b, b) + (floor * Dot(a, a)));
                (forward, backward, taps) = (Plus(f, k, b), Plus(b, k, f), Plus(a, k, reversed));
            }

            double[] filter = fits[0].Filter(highest, out _);
            var residuals = new float[length - highest];
            fits[0].Apply(filter, residuals, new(1, default));
            Assert.Equal(taps, filter, (a, b) => Math.Abs(a - b) < 1e-9);
            Assert.Equal(forward, residuals.Select(e => (double)e), (a, b) => Math.Abs(a - b) < 1e-5);
        },
        seed: "0000000000b1",
        iter: 30,
        threads: 1);

    [Theory]
    [InlineData(8)]
    [InlineData(128)]
    public void TheCosinesAreThePlainDct(int bins)
    {
        double[] values = Simulation.Generate(backend, new(), bins), squares = new double[bins / 4];
        double total = CosineBasis.Squares(values, squares);
        double[] plain = [.. Enumerable.Range(1, bins - 1).Select(a =>
            2.0 / bins * Math.Pow(values.Select((v, t) => v * Math.Cos(Math.PI * a * (t + 0.5) / bins)).Sum(), 2))];
        Assert.Equal(plain[..squares.Length], squares, (a, b) => Math.Abs(a - b) < 1e-5);
        Assert.Equal(plain.Sum(), total, 1e-9);
    }

    [Theory]
    [InlineData(300, 1)]
    [InlineData(300, 5)]
    [InlineData(300, 40)]
    [InlineData(23, 4)]
    [InlineData(23, 90)]
    public void OneSumAloneHasItsTextbookTail(int scaleDegrees, double value)
    {
        double tail = 1 - FisherSnedecor.CDF(1, scaleDegrees, value);
        Assert.Equal(1, NestedSums.For(1, 1, scaleDegrees).PValue([value]) / tail, 0.1);
    }

    [Theory]
    [InlineData("a", "normal", 256)]
    [InlineData("e", "t5", 512)]
    [InlineData("g", "normal", 512)]
    [InlineData("low-pass", "normal", 1500)]
    [InlineData("not invertible", "t5", 512)]
    public void ItHoldsItsLevel(string name, string noise, int length)
    {
        ProcessModel model = name.Length == 1 ? ProcessModel.Paper(name)
            : name == "low-pass" ? LowPass
            : new() { Ma = [2] };
        Assert.InRange(Rates(model with { Noise = Noise.Parse(noise) }, length, 3000).Score!.Rate, 0.03, 0.07);
    }

    [Fact]
    public void ClusteredVolatilityAndModulationAreChangesOfLevel()
    {
        SimulationResult garch = Rates(new() { Ar = [0.5], Garch = (0.1, 0.85) }, 1000, 1000);
        SimulationResult modulated = Rates(ProcessModel.Paper("g") with { Modulation = 200 }, 512, 1000);
        Assert.InRange(garch.Score!.Rate, 0.5, 1);
        Assert.InRange(modulated.Score!.Rate, 0.98, 1);
        Assert.All([garch, modulated], result => Assert.InRange(result.ScoreNonStationary!.Rate, 0, 0.06));
    }

    [Fact]
    public void ABreakInTheCoefficientIsAChangeOfShape() => Assert.InRange(
        Rates(new() { Ar = [0.2], ArEnd = [0.6], Break = 256 }, 512, 1000).ScoreNonStationary!.Rate, 0.85, 1);

    [Theory]
    [InlineData(0.7, 3000)]
    [InlineData(5, 3000)]
    [InlineData(300, 3000)]
    [InlineData(0.1, 200_000)]
    public void AToneThatStartsIsNamedAndASteadyOneIsNot(double amplitude, int length)
    {
        double[] noise = Simulation.Generate(backend, new(), length);
        Assert.Equal(0.1013, Score(WithTone(noise, amplitude, length / 2), Alone).ChangingLine!.Value, 0.001);
        Assert.Null(Score(WithTone(noise, amplitude, 0), Alone).ChangingLine);
    }

    [Fact]
    public void ABandSeesItsOwnChangesAlone()
    {
        StationarityOptions below = Alone with { SampleRate = 100, MinFrequency = 5, MaxFrequency = 15 };
        StationarityOptions above = below with { MinFrequency = 20, MaxFrequency = null };
        double[][] records = [.. Enumerable.Range(0, 40)
            .Select(r => WithTone(Simulation.Generate(backend, new(), 2000, 1, r), 3, 1000))];
        Assert.All(records, record => Assert.NotNull(Score(record, below).ChangingLine));
        Assert.InRange(records.Count(record => Score(record, above).Verdict != Verdict.Stationary), 0, 6);

        // Differences grow in the upper half of the spectrum, and hardly at all near 0.
        double[] fixedPart = Simulation.Generate(backend, new(), 4000);
        double[] z = Simulation.Generate(backend, new(), 4001, 2);
        double[] growing = [.. fixedPart.Select((x, t) => x + (t / 4000.0 * (z[t + 1] - z[t])))];
        Assert.True(Score(growing, above).LevelChanges);
        Assert.InRange(Score(growing, below with { MinFrequency = null, MaxFrequency = 4 }).PValue, 0.01, 1);
    }

    [Fact]
    public void TheTableKeepsToTheBandOrGivesWay()
    {
        double[] record = Simulation.Generate(backend, new(), 3000);
        StationarityOptions options = new() { Permutations = 19, MinFrequency = 0.1, MaxFrequency = 0.3 };
        Assert.Equal(
            Stationarity.Test(backend, record, Alone).Frequencies.ToArray().Where(f => f is >= 0.1 and <= 0.3),
            Stationarity.Test(backend, record, options).Frequencies.ToArray(),
            (a, b) => Math.Abs(a - b) < 1e-15);

        StationarityReport narrow = Stationarity.Test(backend, record, options with { MaxFrequency = 0.12 });
        Assert.True(narrow is { Score: not null, Psr: null, Rank: null, Calibrated: null });
        Assert.Throws<ArgumentException>("MaxFrequency", () => Stationarity.Test(
            backend, record, options with { MaxFrequency = 0.12, Tests = StationarityTests.Psr }));
        Assert.Throws<ArgumentException>(
            "MaxFrequency", () => Stationarity.Test(backend, record, options with { MaxFrequency = 0.101 }));
    }

    [Fact]
    public void AnyBandIsTestedOrRefused() => Gen.Select(Gen.Int[40, 2500], Gen.Int[0, 49], Gen.Int[1, 20]).Sample(
        (length, low, width) =>
        {
            StationarityOptions options =
                new() { Permutations = 19, SampleRate = 100, MinFrequency = low, MaxFrequency = low + width };
            Exception? error = Record.Exception(() => Assert.InRange(
                Score(Simulation.Generate(backend, LowPass, length), options).PValue, 0, 1));
            Assert.True(error is null or ArgumentException { ParamName: "MaxFrequency" }, $"{error}");
            Assert.True(error is null || length * Math.Min(width, 50 - low) < 4000);
        },
        seed: "0000000000b3",
        iter: 60,
        threads: 1);

    [Theory]
    [InlineData(1e300, 0)]
    [InlineData(-1e-300, 0)]
    [InlineData(3, 1e7)]
    public void UnitsOffsetAndSignChangeNothingEvenUnderAFloor(double scale, double offset)
    {
        double[] record = Simulation.Generate(backend, LowPass, 900);
        ScoreResult plain = Score(record, Alone), moved = Score([.. record.Select(x => (scale * x) + offset)], Alone);
        Assert.Equal(
            [plain.Level, plain.Shape, plain.Lines],
            [moved.Level, moved.Shape, moved.Lines],
            (double a, double b) => Math.Abs(a - b) < 1e-4);
    }

    [Fact]
    public void ThreadsChangeNoBit()
    {
        double[] record = Simulation.Generate(backend, LowPass, 150_000);
        using CpuBackend one = new(1), three = new(3);
        Assert.Equal(Stationarity.Test(one, record, Alone).Score, Stationarity.Test(three, record, Alone).Score);
    }

    [Fact]
    public void AnyRecordThatVariesGetsPValues() => Gen.Select(Gen.Int[40, 3000], Gen.Int[0, 5], Gen.Int[2, 9]).Sample(
        (length, kind, period) =>
        {
            double[] record = [.. Enumerable.Range(0, length).Select(t => kind switch
            {
                0 => t,
                1 => t % period,
                2 => double.CosPi(2.0 * t / period),
                3 => t % period == 0 ? 1 : 0,
                4 => Math.Sin(t * t) * (t == length / 2 ? 1e200 : 1),
                _ => Math.Sin(t * t) * Math.Exp(300.0 * t / length),
            })];
            ScoreResult score = Score(record, Alone);
            Assert.All([score.PValue, score.Level, score.Shape, score.Lines], p => Assert.InRange(p, 0, 1));
        },
        seed: "0000000000b2",
        threads: 1);

    [Fact]
    public void ARampAWalkAndAStepDriftAndRedNoiseDoesNot()
    {
        double[] noise = Simulation.Generate(backend, new(), 1000);
        double sum = 0;
        double[][] records =
        [
            [.. noise.Select((x, t) => x + (0.005 * t))], [.. noise.Select(x => sum += x)],
            [.. noise.Select((x, t) => x + (t < 500 ? 0 : 3))],
            noise, Simulation.Generate(backend, ProcessModel.Paper("b"), 1000),
        ];
        Assert.All(
            [Alone, new() { Tests = StationarityTests.Psr }],
            options => Assert.Equal(
                [true, true, true, false, false], records.Select(x => Stationarity.Test(backend, x, options).Drift)));
    }

    [Fact]
    public void TheHeadlineIsTheScoreTestsUnlessTheThreeOthersAreNamed()
    {
        double[] filtered = Simulation.Generate(backend, LowPass, 3000);
        StationarityOptions usual = new() { Permutations = 19 }, three = usual with { Tests = StationarityTests.All };
        StationarityReport now = Stationarity.Test(backend, filtered, usual);
        StationarityReport before = Stationarity.Test(backend, filtered, three);
        Assert.Equal((StationarityTests.Score, StationarityTests.Calibrated), (now.Headline, before.Headline));
        Assert.Equal((before.Psr, before.Rank, before.Calibrated), (now.Psr, now.Rank, now.Calibrated));
        Assert.False(now.Calibrated!.Whitened);
        Assert.True(Stationarity.Test(backend, Simulation.Generate(backend, new(), 3000), usual).Calibrated!.Whitened);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private static double[] Plus(double[] a, double k, double[] b) => [.. a.Zip(b, (x, y) => x + (k * y))];

    private static double[] WithTone(double[] noise, double amplitude, int start) =>
        [.. noise.Select((x, t) => t < start ? x : x + (amplitude * double.SinPi(2 * 0.1013 * t)))];

    private ScoreResult Score(double[] record, StationarityOptions options) =>
        Stationarity.Test(backend, record, options).Score!;

    private SimulationResult Rates(ProcessModel model, int length, int replicates) => Simulation.Run(
        backend, model, new() { Tests = StationarityTests.Score, Length = length, Replicates = replicates });
}
