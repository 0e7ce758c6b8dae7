using CsCheck;

namespace EvoSpec.Engine.Cpu.Tests;

public class SpectrumTests
{
    [Fact]
    public void RandomShapesMatchThePlainDft()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 150; trial++)
        {
            int window = random.Next(4, trial % 3 == 0 ? 20 : 200), nfft = window + random.Next(trial % 2 * 120);
            SpectrumJob job = Jobs.Sine(window, random.Next(1, 2 * window), nfft, random.Next(1, Math.Min(8, window)));
            int first = trial % 4 == 0 ? random.Next(job.Bins / 2) : 0;
            job = job with
            {
                Detrend = (Detrend)random.Next(3),
                Adaptive = trial % 5 == 0,
                FirstBin = first,
                Bins = trial % 4 == 0 ? random.Next(job.Bins / 4, job.Bins - first) + 1 : job.Bins,
            };
            AssertMatches(job, Jobs.Noise(window + (random.Next(20) * job.Step), trial));
        }
    }

    [Fact]
    public void EveryShortLengthMatchesThePlainDft()
    {
        for (int nfft = 1; nfft <= 130; nfft++)
        {
            AssertMatches(Jobs.Sine(nfft, 3, nfft, 1), Jobs.Noise(nfft + 5, nfft));
        }
    }

    [Theory]
    [InlineData(800, 1024, false)]
    [InlineData(1000, 1000, true)]
    [InlineData(1009, 1009, false)]
    [InlineData(4096, 4096, false)]
    [InlineData(4410, 4410, false)]
    [InlineData(6561, 6561, true)]
    [InlineData(8191, 8191, false)]
    [InlineData(9001, 16384, true)]
    [InlineData(22050, 22050, false)]
    [InlineData(26026, 26026, false)]
    [InlineData(35001, 44100, true)]
    [InlineData(59049, 59049, false)]
    [InlineData(65536, 65536, false)]
    [InlineData(65537, 65537, false)]
    [InlineData(140000, 524288, true)]
    [InlineData(150001, 150001, true)]
    [InlineData(300000, 300000, false)]
    public void LongTransformsMatchThePlainDftAtSampledBins(int window, int nfft, bool adaptive)
    {
        SpectrumJob job = Jobs.Sine(window, 7, nfft, 3) with { Adaptive = adaptive, Detrend = Detrend.Linear };
        double[] samples = Jobs.Noise(window + 7, nfft);

        // Both ends, the bins where the half-length transform's two ends meet, and a spread over the rest.
        (int First, int Stride, int Count)[] runs =
            [(0, nfft / 2, 2), ((nfft / 4) - 17, 1, 35), (1, (nfft / 50) | 1, 23)];
        double[][] expected = [.. runs.Select(run => PlainDft.Row(
            job with { FirstBin = run.First, BinStride = run.Stride, Bins = run.Count }, samples.AsSpan(7)))];
        double peak = expected.Max(row => row.Max());
        foreach (CpuBackend backend in Backends.AllWidths())
        {
            double[] doubles = backend.Run<double>(job, samples);
            float[] singles = backend.Run<float>(job, samples);
            foreach (((int first, int stride, _), double[] row) in runs.Zip(expected))
            {
                for (int j = 0; j < row.Length; j++)
                {
                    Assert.Equal(row[j], doubles[job.Bins + first + (j * stride)], 1e-10 * peak);
                    Assert.Equal(row[j], singles[job.Bins + first + (j * stride)], 2e-5 * peak);
                }
            }
        }
    }

    [Theory]
    [InlineData(3, 8)]
    [InlineData(255, 256)]
    [InlineData(35001, 44100)]
    [InlineData(59049, 59049)]
    [InlineData(65521, 65521)]
    [InlineData(131071, 262144)]
    public void ARowDependsOnNothingOutsideItsFrame(int window, int nfft)
    {
        double[] frame = Jobs.Noise(window, nfft), broken = [.. frame.Select(_ => double.NaN)];
        double[] surrounded = [.. broken, .. frame, .. broken];
        foreach (CpuBackend backend in Backends.AllWidths())
        {
            foreach (Detrend detrend in (Detrend[])[Detrend.None, Detrend.Linear])
            {
                SpectrumJob job = Jobs.Sine(window, window, nfft, 2) with { Detrend = detrend };
                double[] alone = backend.Run<double>(job, frame);
                Assert.Equal(PlainDft.Row(job with { Bins = 2 }, frame)[1], alone[1], 1e-10 * alone.Max());
                Assert.Equal(alone.AsSpan(), backend.Run<double>(job, surrounded).AsSpan(job.Bins, job.Bins));
            }
        }
    }

    [Theory]
    [InlineData(56, 57, 4.2, 6, 4)]
    [InlineData(100, 200, 6, 12, 8)]
    [InlineData(67, 67, 0, 3, 11)]
    [InlineData(5000, 5001, 4.2, 6, 400)]
    public void FractionalAndStridedBinsMatchThePlainDft(int window, int nfft, double first, int stride, int bins) =>
        AssertMatches(
            Jobs.Sine(window, window, nfft, 2) with { FirstBin = first, BinStride = stride, Bins = bins },
            Jobs.Noise(2 * window, 3));

    [Theory]
    [InlineData(64, false)]
    [InlineData(75, false)]
    [InlineData(67, false)]
    [InlineData(64, true)]
    [InlineData(67, true)]
    public void LoudBrokenAndSilentFramesLeaveTheirNeighboursAlone(int nfft, bool adaptive)
    {
        double[] samples = Jobs.Noise(20 * 60, 5);
        for (int u = 0; u < 60; u++)
        {
            samples[60 + u] *= 1e5;
            samples[(9 * 60) + u] = 0;
        }

        (samples[3 * 60], samples[(5 * 60) + 59], samples[(7 * 60) + 20]) =
            (double.NaN, double.PositiveInfinity, double.NegativeInfinity);
        foreach (Detrend detrend in Enum.GetValues<Detrend>())
        {
            AssertMatches(Jobs.Sine(60, 60, nfft, 3) with { Adaptive = adaptive, Detrend = detrend }, samples);
        }
    }

    [Theory]
    [InlineData(Detrend.Constant, 0)]
    [InlineData(Detrend.Linear, 1000)]
    public void SinglePrecisionLosesNothingToAnOffsetOrATrend(Detrend detrend, double slope) => AssertMatches(
        Jobs.Sine(250, 100, 256, 4) with { Detrend = detrend },
        [.. Jobs.Noise(900, 6).Select((value, t) => value + 8e6 + (slope * t))],
        doubleLimit: 1e-8);

    [Fact]
    public void AdaptiveWeightsReachTheFixedPointOverAWideRangeOfPower()
    {
        double[] samples = Jobs.Noise(3000, 7);
        for (int t = 4; t < samples.Length; t++)
        {
            samples[t] += (2.7607 * samples[t - 1]) - (3.8106 * samples[t - 2])
                + (2.6535 * samples[t - 3]) - (0.9238 * samples[t - 4]);
        }

        SpectrumJob job = Jobs.Sine(128, 64, 128, 5) with
        {
            Adaptive = true,
            Weights = new[] { 0.9999999, 0.99999, 0.9997, 0.995, 0.95 },
        };
        foreach (CpuBackend backend in Backends.AllWidths())
        {
            double[] power = backend.Run<double>(job, samples);
            double[] expected = [.. Enumerable.Range(0, power.Length / job.Bins)
                .SelectMany(frame => PlainDft.Row(job, samples.AsSpan(frame * job.Step)))];
            Assert.All(expected.Zip(power), pair => Assert.Equal(1, pair.Second / pair.First, 1e-8));
        }
    }

    [Fact]
    public void AFrameWhosePowerUnderflowsIsNotTakenForABrokenOne()
    {
        SpectrumJob job = Jobs.Sine(64, 64, 64, 3) with { Adaptive = true };
        double[] faint = [.. Jobs.Noise(64, 9).Select(value => value * 1e-20)];
        Assert.All(Backends.AllWidths().SelectMany(b => b.Run<float>(job, faint)), p => Assert.InRange(p, 0, 1e-38));
    }

    [Fact]
    public void NeitherThreadsNorChunksNorTheSamplesTypeChangeABit() =>
        Gen.Select(Gen.Int[8, 300], Gen.Int[1, 50], Gen.Int[0, 40], Gen.Int[0, 5], Gen.Int[1, 150]).Sample(
            (window, step, padding, mode, cut) =>
            {
                SpectrumJob job = Jobs.Sine(window, step, window + padding, 5) with
                {
                    Detrend = (Detrend)(mode % 3),
                    Adaptive = mode >= 3,
                };
                double[] samples = Jobs.Noise(window + (200 * step), window);
                foreach ((CpuBackend one, CpuBackend many) in Backends.AllWidths().Zip(Backends.AllWidths(5)))
                {
                    float[] whole = one.Run<float>(job, samples), parts = new float[whole.Length];
                    using ISpectrumPlan<float> plan = many.PlanSpectrum<float>(job);
                    plan.Execute(samples.AsSpan(0, window + ((cut - 1) * step)), parts);
                    plan.Execute([.. samples.Skip(cut * step).Select(x => (float)x)], parts.AsSpan(cut * job.Bins));
                    Assert.True(whole.SequenceEqual(parts));
                    Assert.True(one.Run<double>(job, samples).SequenceEqual(many.Run<double>(job, samples)));
                }
            },
            seed: "0000000000001",
            iter: 30,
            threads: 1);

    [Fact]
    public void FramesAllocateNothing()
    {
        using var backend = new CpuBackend(1);
        SpectrumJob job = Jobs.Sine(50, 1, 64, 3) with { Adaptive = true, Detrend = Detrend.Linear };
        using ISpectrumPlan<double> plan = backend.PlanSpectrum<double>(job);
        double[] samples = Jobs.Noise(20_000, 8), power = new double[20_000 * job.Bins];
        plan.Execute(samples, power);
        long before = GC.GetAllocatedBytesForCurrentThread();
        plan.Execute(samples, power);
        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 1000);
    }

    [Fact]
    public void BadCallsNameTheirParameter()
    {
        using var backend = new CpuBackend();
        SpectrumJob job = Jobs.Sine(16, 4, 16, 2);
        ISpectrumPlan<double> plan = backend.PlanSpectrum<double>(job);
        Assert.Throws<ArgumentException>("power", () => plan.Execute(new double[20], new double[17]));
        Assert.Throws<ArgumentException>("Nfft", () => backend.PlanSpectrum<double>(job with { Nfft = 15 }));
        Assert.Throws<ArgumentException>("Bins", () => backend.PlanSpectrum<double>(job with { Bins = 10 }));
        Assert.Throws<ArgumentException>("Tapers", () => backend.PlanSpectrum<double>(job with { Window = 15 }));
        Assert.Throws<NotSupportedException>(() => backend.PlanSpectrum<Half>(job));
        Assert.Throws<ArgumentOutOfRangeException>("threads", () => new CpuBackend(0));
        plan.Dispose();
        Assert.Throws<ObjectDisposedException>(() => plan.Execute(new double[20], new double[18]));
    }

    private static void AssertMatches(SpectrumJob job, double[] samples, double doubleLimit = 1e-10)
    {
        double[][] expected = [.. Enumerable.Range(0, (int)job.FramesIn(samples.Length))
            .Select(frame => PlainDft.Row(job, samples.AsSpan(frame * job.Step)))];
        foreach (CpuBackend backend in Backends.AllWidths())
        {
            Compare(backend.Run<double>(job, samples), doubleLimit);
            Compare([.. backend.Run<float>(job, samples).Select(value => (double)value)], 2e-5);
        }

        void Compare(double[] actual, double limit)
        {
            for (int frame = 0; frame < expected.Length; frame++)
            {
                double peak = expected[frame].Max();
                for (int j = 0; j < job.Bins; j++)
                {
                    double value = actual[(frame * job.Bins) + j], wanted = expected[frame][j];
                    if (double.IsNaN(wanted) ? !double.IsNaN(value) : !(Math.Abs(value - wanted) <= limit * peak))
                    {
                        Assert.Fail($"Frame {frame}, column {j}: {value} for {wanted}, limit {limit}, in {job}.");
                    }
                }
            }
        }
    }
}
