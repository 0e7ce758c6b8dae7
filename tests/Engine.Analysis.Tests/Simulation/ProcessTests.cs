using System.Runtime.InteropServices;
using System.Security.Cryptography;
using CsCheck;
using EvoSpec.Engine.Cpu;
using MathNet.Numerics.Distributions;

namespace EvoSpec.Engine.Analysis.Tests;

/// <summary>The drawn records, against the distributions that they should have.</summary>
public sealed class ProcessTests : IDisposable
{
    private static readonly Dictionary<string, ProcessModel> BadModels = new()
    {
        ["Ar unit root"] = new() { Ar = [1] },
        ["Ar unit root in decimals"] = new() { Ar = [1.9, -0.9] },
        ["Ar explosive"] = new() { Ar = [0.6, 0.6] },
        ["Ar too long"] = new() { Ar = new double[257] },
        ["Ma NaN"] = new() { Ma = [double.NaN] },
        ["ArEnd explosive"] = new() { ArEnd = [1.1] },
        ["ArEnd explosive half way"] = new() { Ar = [2.7, -2.43, 0.729], ArEnd = [-2.7, -2.43, -0.729] },
        ["Break with no end"] = new() { Break = 5 },
        ["Break past the record"] = new() { ArEnd = [0.5], Break = 512 },
        ["Garch integrated"] = new() { Garch = (0.25, 0.75) },
        ["Garch negative"] = new() { Garch = (-0.1, 0.5) },
        ["Modulation 0"] = new() { Modulation = 0 },
        ["Modulation overflowing"] = new() { Modulation = 5 },
        ["Scale 0"] = new() { Scale = 0 },
    };

    private readonly CpuBackend backend = new();

    public static TheoryData<string> Cases => [.. BadModels.Keys];

    public void Dispose() => backend.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void ABadModelIsNamed(string name) =>
        Assert.Throws<ArgumentException>(name.Split(' ')[0], () => Simulation.Generate(backend, BadModels[name]));

    [Theory]
    [InlineData("t2")]
    [InlineData("t")]
    [InlineData("tNaN")]
    [InlineData("tInfinity")]
    [InlineData("cauchy")]
    public void AnUnknownNoiseIsRefused(string name) => Assert.Throws<ArgumentException>(() => Noise.Parse(name));

    [Theory]
    [InlineData("normal")]
    [InlineData("laplace")]
    [InlineData("exponential")]
    [InlineData("t5")]
    [InlineData("t2.5")]
    [InlineData("t1000")]
    public void EachNoisePassesKolmogorovAndSmirnov(string name)
    {
        Noise noise = Noise.Parse(name);
        Assert.Equal(name, noise.ToString());
        double[] values = Simulation.Generate(backend, new() { Noise = noise }, 50_000);
        Array.Sort(values);
        double nu = noise.DegreesOfFreedom;
        double distance = values.Select((x, i) => Math.Abs(Cdf(x) - ((i + 0.5) / values.Length))).Max();

        // The 0.1% point.
        Assert.InRange(distance * Math.Sqrt(values.Length), 0, 1.95);

        double Cdf(double x) => noise.Kind switch
        {
            NoiseKind.Normal => Normal.CDF(0, 1, x),
            NoiseKind.Laplace => Laplace.CDF(0, Math.Sqrt(0.5), x),
            NoiseKind.Exponential => Exponential.CDF(1, x + 1),
            _ => StudentT.CDF(0, Math.Sqrt((nu - 2) / nu), nu, x),
        };
    }

    [Fact]
    public void TheStartHasTheCovarianceOfTheImpulseResponse() =>
        Gen.Select(Gen.Double[-0.9, 0.9].Array[0, 4], Gen.Double[-2, 2].Array[0, 3]).Sample(
            (poles, ma) =>
            {
                double[] polynomial = poles.Aggregate(
                    new[] { 1.0 }, (c, pole) => [.. c.Append(0).Zip(c.Prepend(0), (a, b) => a - (pole * b))]);
                double[] ar = [.. polynomial.Skip(1).Select(c => -c)], psi = new double[600];
                for (int t = 0; t < psi.Length; t++)
                {
                    psi[t] = (t == 0 ? 1 : ma.ElementAtOrDefault(t - 1))
                        + ar.Take(t).Select((a, i) => a * psi[t - 1 - i]).Sum();
                }

                // Each element of the state as weights on past noise: a Y is ψ delayed, and a Z a delayed impulse.
                double[][] weights =
                [
                    .. ar.Select((_, lag) => (double[])[.. new double[lag], .. psi]),
                    .. ma.Select((_, lag) => (double[])[.. new double[lag], 1]),
                ];
                double[] start = ProcessDesign.Job(new() { Ar = ar, Ma = ma }, 1, 1).Start.ToArray();
                double[][] rows = [.. start.Chunk(Math.Max(1, weights.Length))];
                double scale = Dot(psi, psi);
                Assert.Equal(
                    weights.SelectMany(a => weights.Select(b => Dot(a, b))),
                    rows.SelectMany(a => rows.Select(b => Dot(a, b))),
                    (a, b) => Math.Abs(a - b) < 1e-7 * scale);
            },
            seed: "0000000000a4",
            threads: 1);

    [Fact]
    public void ARecordNearAUnitRootStartsAtItsFullVariance()
    {
        double[] first = FirstSamples(new() { Ar = [0.999] }, 20_000);
        Assert.Equal(1, first.Average(x => x * x) * (1 - (0.999 * 0.999)), 0.04);
    }

    [Fact]
    public void SkewedNoiseStartsWithItsStationarySkewness()
    {
        // A start made of one scaled noise value would have skewness 2; the stationary one is 2(1 − φ²)^1.5/(1 − φ³).
        double[] first = FirstSamples(new() { Ar = [0.9], Noise = Noise.Exponential }, 40_000);
        Assert.Equal(2 * Math.Pow(0.19, 1.5) / 0.271, first.Average(x => Math.Pow(x * Math.Sqrt(0.19), 3)), 0.09);
    }

    [Fact]
    public void ModulationAndScaleMultiplyTheSameRecord()
    {
        ProcessModel h = ProcessModel.Paper("h");
        double[] plain = Simulation.Generate(backend, h with { Scale = 1 });
        Assert.Equal(
            plain.Select((x, t) => 100 * x * Math.Exp(Math.Pow(t + 1 - 256, 2) / (2 * 200 * 200))),
            Simulation.Generate(backend, h with { Modulation = 200 }),
            (a, b) => Math.Abs(a - b) < 1e-10);
    }

    [Fact]
    public void MovingCoefficientsRunFromTheFirstSampleToTheLast()
    {
        // With no start to draw but its p values, the model of order p with zero coefficients shows the same noise.
        double[] noise = Simulation.Generate(backend, new() { Ar = [0] }, 101);
        double[] x = Simulation.Generate(backend, new() { Ar = [-0.5], ArEnd = [0.5] }, 101);
        Assert.All(
            Enumerable.Range(1, 100), t => Assert.Equal(noise[t], x[t] - ((-0.5 + (t / 100.0)) * x[t - 1]), 1e-12));
    }

    [Fact]
    public void ASeedGivesTheBitsThatItGaveInReleaseOne()
    {
        var model = new ProcessModel { Ar = [0.5, -0.2], ArEnd = [-0.4], Ma = [0.3], Noise = Noise.StudentT(5) };
        double[] record = Simulation.Generate(backend, model, 200, seed: 5, replicate: 3);
        byte[] hash = SHA256.HashData(MemoryMarshal.AsBytes(record.AsSpan()));
        Assert.StartsWith("6f4a1a90e434982b5469f6688f137a42", Convert.ToHexStringLower(hash));
    }

    [Fact]
    public void ABreakIsTheFirstSampleOfTheNewCoefficients()
    {
        double[] noise = Simulation.Generate(backend, new() { Ar = [0, 0] }, 200);
        double[] x = Simulation.Generate(backend, new() { Ar = [0.2], ArEnd = [0.6, -0.3], Break = 70 }, 200);
        Assert.All(
            Enumerable.Range(2, 198),
            t => Assert.Equal(x[t] - noise[t], t < 70 ? 0.2 * x[t - 1] : (0.6 * x[t - 1]) - (0.3 * x[t - 2]), 1e-12));
    }

    [Fact]
    public void GarchScalesTheSameNoiseByItsRecursion()
    {
        ProcessJob job = ProcessDesign.Job(new() { Garch = (0.1, 0.85) }, 300, 1) with { BurnIn = 0 };
        double[] x = new double[300], noise = Simulation.Generate(backend, new(), 300);
        backend.Draw(job, 0, x);
        double variance = 1;
        for (int t = 0; t < x.Length; t++)
        {
            Assert.Equal(Math.Sqrt(variance) * noise[t], x[t], 1e-12);
            variance = 0.05 + (0.1 * x[t] * x[t]) + (0.85 * variance);
        }
    }

    [Fact]
    public void GarchStartsWithItsStationaryKurtosis()
    {
        // Bollerslev's 3(1 − (α + β)²)/(1 − (α + β)² − 2α²); a start at the mean variance would give 3.
        double[] first = FirstSamples(new() { Garch = (0.15, 0.7) }, 200_000);
        Assert.Equal(1, first.Average(x => x * x), 0.02);
        Assert.Equal(3 * 0.2775 / 0.2325, first.Average(x => x * x * x * x), 0.2);
    }

    private static double Dot(double[] a, double[] b) => a.Zip(b, (x, y) => x * y).Sum();

    private double[] FirstSamples(ProcessModel model, int replicates)
    {
        var first = new double[replicates];
        backend.Draw(ProcessDesign.Job(model, 1, 3), 0, first);
        return first;
    }
}
