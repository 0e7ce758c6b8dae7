using System.Numerics;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class CoherenceTests : IDisposable
{
    private readonly CpuBackend backend = new(2);

    public void Dispose() => backend.Dispose();

    // A power of two, an odd length, a prime, a step past the window, and lengths that go a frame at a time.
    [Theory]
    [InlineData(100, 30, 128, 900)]
    [InlineData(75, 11, 75, 700)]
    [InlineData(67, 20, 67, 700)]
    [InlineData(40, 90, 40, 2000)]
    [InlineData(3000, 1000, 531_441, 5000)]
    [InlineData(3000, 1000, 524_288, 5000)]
    [InlineData(3000, 1000, 262_147, 5000)]
    public void EveryPairFollowsTheDefinitionOverTheFramesThatItHasWhole(int window, int step, int nfft, int length)
    {
        double[] x = Signals.Noise(length, 1), z = Signals.Noise(length, 3);
        double[] y = [.. Signals.Noise(length, 2).Select((noise, t) => noise + 5 + x[Math.Max(0, t - 2)])];
        z[10] = double.NaN;
        double[][] channels = [x, y, z];
        IReadOnlyList<PairCoherence> pairs =
            Run(new() { Window = window, Step = step, Nfft = nfft, Tapers = 3 }, channels);
        Assert.Equal(["1-2", "1-3", "2-3"], pairs.Select(pair => $"{pair.First}-{pair.Second}"));
        Assert.Equal([0, 1, 1], pairs.Select(pair => pair.MissingFrames));
        double[] tapers = Tapers.Dpss(window, 3, 3).Values.ToArray();
        foreach (PairCoherence pair in pairs)
        {
            for (int bin = 1; bin < nfft / 2; bin += (nfft / 30) | 1)
            {
                (Complex cross, double first, double second) = (0, 0, 0);
                for (int start = (int)pair.MissingFrames * step; start + window <= length; start += step)
                {
                    for (int k = 0; k < 3; k++)
                    {
                        Complex a = Transform(pair.First, start, k, bin), b = Transform(pair.Second, start, k, bin);
                        cross += Complex.Conjugate(a) * b;
                        (first, second) = (first + Math.Pow(a.Magnitude, 2), second + Math.Pow(b.Magnitude, 2));
                    }
                }

                Assert.Equal(Math.Pow(cross.Magnitude, 2) / first / second, pair.Coherence.Span[bin], 1e-9);
                Assert.Equal(cross.Phase, pair.Phase.Span[bin], 1e-8);
            }
        }

        Complex Transform(string name, int start, int k, int bin)
        {
            double[] frame = channels[name[0] - '1'][start..(start + window)];
            double mean = frame.Average();
            Complex sum = 0;
            for (int u = 0; u < window; u++)
            {
                double angle = -2 * Math.PI * ((long)bin * u % nfft) / nfft;
                sum += Complex.FromPolarCoordinates((frame[u] - mean) * tapers[(k * window) + u], angle);
            }

            return sum;
        }
    }

    [Fact]
    public void ALaggingCopyInNoiseHasTheCoherenceAndPhaseOfItsFormula()
    {
        double[] x = Signals.Noise(200_000, 4);
        double[] y = [.. Signals.Noise(x.Length, 5).Select((noise, t) => (0.5 * noise) + x[Math.Max(0, t - 1)])];
        PairCoherence pair = Run(new() { Window = 256 }, x, y).Single();
        for (int bin = 4; bin < 124; bin++)
        {
            Assert.Equal(1 / 1.25, pair.Coherence.Span[bin], 0.02);
            Assert.Equal(-2 * Math.PI * bin / 256, pair.Phase.Span[bin], 0.03);
        }
    }

    [Theory]
    [InlineData(128, TaperKind.Dpss)]
    [InlineData(32, TaperKind.Dpss)]
    [InlineData(3, TaperKind.Dpss)]
    [InlineData(32, TaperKind.Hann)]
    public void UnrelatedChannelsPassTheThresholdAtItsLevelWhateverTheOverlap(int step, TaperKind taper)
    {
        double[][] channels = [.. Enumerable.Range(0, 40).Select(seed => Signals.Noise(2048, seed))];
        double passing = Run(new() { Window = 128, Step = step, Taper = taper }, channels)
            .Average(pair => pair.Coherence[4..^4].ToArray().Average(value => value > pair.Threshold() ? 1 : 0));
        Assert.InRange(passing, 0.04, 0.06);
    }

    [Fact]
    public void NeitherThreadsNorOtherChannelsNorTheScaleChangeABit()
    {
        double[][] channels = [.. Enumerable.Range(0, 5).Select(seed => Signals.Noise(90_000, seed))];
        SpectrogramOptions options = new() { Window = 500, Step = 170 };
        using var alone = new CpuBackend(1);
        double[] faint = [.. channels[1].Select(value => Math.ScaleB(value, -400))];
        PairCoherence pair = Recordings.Coherences(alone, Recordings.Of(null, channels[0], faint), null, options)[0];
        Assert.Equal(Run(options, channels)[0].Coherence.ToArray(), pair.Coherence.ToArray());
    }

    [Fact]
    public void WhatHasNoCoherenceIsRefusedOrWarnedOf()
    {
        double[] x = Signals.Noise(500);
        Assert.Contains("two or more", Assert.Throws<ArgumentException>(() => Run(new(), x)).Message);
        Assert.Throws<ArgumentException>("Weighting", () => Run(new() { Weighting = Weighting.Adaptive }, x, x));
        Assert.Throws<ArgumentException>("Window", () => Run(new() { Window = 501 }, x, x));
        double[][] many = [.. Enumerable.Repeat(x, 600)];
        Assert.Contains("1 GiB", Assert.Throws<ArgumentException>(() => Run(new() { Window = 500 }, many)).Message);
        List<string> warnings = [];
        PairCoherence flat =
            Recordings.Coherences(backend, Recordings.Of(1, x, new double[500]), warn: warnings.Add)[0];
        Assert.All(flat.Coherence.ToArray(), value => Assert.True(double.IsNaN(value)));
        Assert.Contains("constant", Assert.Single(warnings));
    }

    private IReadOnlyList<PairCoherence> Run(SpectrogramOptions options, params double[][] channels)
    {
        IRecording recording = Recordings.Of(null, [.. channels.Select(each => new ReadOnlyMemory<double>(each))]);
        return Recordings.Coherences(backend, recording, null, options);
    }
}
