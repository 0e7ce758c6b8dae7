using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Security.Cryptography;
using CsCheck;

namespace EvoSpec.Engine.Cpu.Tests;

public class GeneratorTests
{
    // The known answers for philox4x32 with 10 rounds, from Random123's kat_vectors (D. E. Shaw Research).
    [Theory]
    [InlineData(0u, 0u, 0ul, 0ul, "6627e8d5 e169c58d bc57ac4c 9b00dbd8")]
    [InlineData(uint.MaxValue, uint.MaxValue, ulong.MaxValue, ulong.MaxValue, "408f276d 41c83b0e a20bc7c6 6d5451fd")]
    [InlineData(
        0x243f6a88u, 0x85a308d3u, 0x03707344_13198a2eul, 0x299f31d0_a4093822ul, "d16cfe09 94fdcceb 5001e420 24126ea1")]
    public void PhiloxGivesItsPublishedAnswers(uint block, uint stream, ulong replicate, ulong seed, string expected)
    {
        var random = new Philox<OneWord, OneLane>(seed, new(stream), new(replicate));
        random.Blocks(block, out var first, out _);
        random.Blocks(unchecked(block - 1), out _, out var second);
        foreach (var bits in new[] { first, second })
        {
            OneWord[] words = [bits.X0, bits.X1, bits.X2, bits.X3];
            Assert.Equal(expected.Split(' '), words.Select(word => $"{(uint)Unsafe.BitCast<OneWord, ulong>(word):x8}"));
        }
    }

    [Fact]
    public void ElementaryFunctionsMatchThePlatforms() => Gen.Double.Unit.Sample(
        u =>
        {
            double x = Math.Exp(1400 * (u - 0.5));
            Assert.Equal(Math.Log(x), Value(Elementary<OneLane>.Log(new(x))), 1e-15 * Math.Abs(Math.Log(x)));
            Assert.Equal(Math.Log(0.5 + u), Value(Elementary<OneLane>.Log(new(0.5 + u))), 5e-16);
            double power = Math.Exp(37 * u);
            Assert.Equal(power - 1, Value(Elementary<OneLane>.ExpMinusOne(new(37 * u))), 1e-14 * power);
            Elementary<OneLane>.SinCos(new(u), out OneLane sin, out OneLane cos);
            Assert.Equal(double.SinPi((2 * u) - 1), Value(sin), 2e-15);
            Assert.Equal(double.CosPi((2 * u) - 1), Value(cos), 2e-15);
        },
        seed: "0000000000001",
        iter: 5000,
        threads: 1);

    [Theory]
    [InlineData(NoiseKind.Normal)]
    [InlineData(NoiseKind.StudentT)]
    [InlineData(NoiseKind.Laplace)]
    [InlineData(NoiseKind.Exponential)]
    public void AReplicateIsTheSameAtEveryWidthThreadCountAndRange(NoiseKind noise)
    {
        var process = new ProcessJob
        {
            Length = 131,
            Seed = 0xFEDCBA9876543210,
            Noise = noise,
            NoiseDegrees = 4.5,
            Ar = new[] { 0.5, -0.2 },
            ArSlope = new[] { -0.001, 0.001 },
            Ma = new[] { 0.3 },
            Start = new[] { 1, 0, 0, 0.4, 1, 0, 0.2, 0.1, 1 },
            BurnIn = 37,
        };

        // The range crosses 2^32, where the replicate's upper half starts to count.
        const long First = (1L << 32) - 20;
        double[] expected = new double[40 * 131], actual = new double[29 * 131];
        new RecordSource<OneLane, DoubleUniforms<OneWord, OneLane>>(process).Write(First, expected, 1, default);
        Assert.Equal(expected.Length, expected.Distinct().Count());
        foreach (CpuBackend backend in Backends.AllWidths(3))
        {
            backend.Draw(process, First + 3, actual);
            Assert.Equal(expected[(3 * 131)..(32 * 131)], actual);
        }
    }

    // Half-finished studies depend on these. Each is the start of the SHA-256 of what version 1.0 draws.
    [Theory]
    [InlineData(NoiseKind.Normal, 0, 0, "17571C3539F321DC")]
    [InlineData(NoiseKind.Normal, 1, 0, "E083ACB215676DF2")]
    [InlineData(NoiseKind.Normal, 2, 1, "A2F4653A9347220B")]
    [InlineData(NoiseKind.StudentT, 1, 1, "A628D63EFDFFC39D")]
    [InlineData(NoiseKind.StudentT, 3, 2, "7B62E175673144F0")]
    [InlineData(NoiseKind.Laplace, 0, 1, "739C07254F7F13C6")]
    [InlineData(NoiseKind.Exponential, 2, 0, "6BFD11F71C34DB24")]
    public void ASeedGivesTheReleasedRecords(NoiseKind noise, int p, int q, string hash)
    {
        var process = new ProcessJob
        {
            Length = 130,
            Seed = 0xFEDCBA9876543210,
            Noise = noise,
            NoiseDegrees = 4.5,
            Ar = new[] { 0.5, -0.2, 0.1 }.AsMemory(0, p),
            Ma = new[] { 0.3, -0.6 }.AsMemory(0, q),
            Start = Enumerable.Range(1, (p + q) * (p + q)).Select(i => 1.0 / i).ToArray(),
            BurnIn = 63,
        };
        var records = new double[19 * process.Length];
        foreach (CpuBackend backend in Backends.AllWidths())
        {
            backend.Draw(process, 3, records);
            Assert.Equal(hash, Convert.ToHexString(SHA256.HashData(MemoryMarshal.AsBytes(records.AsSpan())), 0, 8));
        }
    }

    [Fact]
    public void TheRecursionFollowsItsDefinition()
    {
        var white = new ProcessJob { Length = 210, Seed = 4 };
        double[] ar = [0.5, -0.2], slope = [-0.002, 0.001], ma = [0.3, 0.1, -0.4];
        double[] envelope = [.. Enumerable.Range(0, 200).Select(t => 1 + (t / 50.0))];
        double[] z = new double[210], x = new double[200], y = new double[210];
        using var backend = new CpuBackend();
        backend.Draw(white, 9, z);
        ProcessJob arma = white with { Ar = ar, ArSlope = slope, Ma = ma, Start = new double[25] };
        backend.Draw(arma with { Length = 200, BurnIn = 10, Envelope = envelope, Scale = 3 }, 9, x);
        for (int n = 0; n < 210; n++)
        {
            y[n] = z[n] + ma.Take(n).Select((c, j) => c * z[n - j - 1]).Sum()
                + ar.Take(n).Select((c, i) => (c + (Math.Max(n - 10, 0) * slope[i])) * y[n - i - 1]).Sum();
        }

        Assert.All(Enumerable.Range(0, 200), t => Assert.Equal(3 * envelope[t] * y[t + 10], x[t], 1e-12));
    }

    [Fact]
    public void EveryPlaceOfAShuffleIsEquallyLikely()
    {
        var counts = new int[3, 4];
        for (ulong stream = 1; stream <= 24_000; stream++)
        {
            new Philox<OneWord, OneLane>(1, new(stream), new(0)).Blocks(1, out var bits, out _);
            bits.Places(2, out OneWord third, out OneWord fourth);
            counts[Index(third), Index(fourth)]++;
        }

        // χ² on 11 degrees, at p = 0.001.
        Assert.InRange(counts.Cast<int>().Sum(count => Math.Pow(count - 2000, 2) / 2000), 0, 31.3);

        static long Index(OneWord word) => Unsafe.BitCast<OneWord, long>(word);
    }

    private static double Value(OneLane lane) => Unsafe.BitCast<OneLane, double>(lane);
}
