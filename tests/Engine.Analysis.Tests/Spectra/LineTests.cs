using System.Numerics;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class LineTests : IDisposable
{
    private const double Rate = 200;
    private readonly CpuBackend backend = new();

    public void Dispose() => backend.Dispose();

    [Theory]
    [InlineData(2048, 5)]
    [InlineData(1500, 5)]
    [InlineData(2048, 1)]
    [InlineData(100, 50)]
    [InlineData(4096, 1e6)]
    public void ALineIsFoundWhereverItLiesBetweenBins(int length, double amplitude)
    {
        for (int step = 0; step < 10; step++)
        {
            double frequency = 50 + (step * Rate / length / 10);
            Spectrum spectrum =
                Multitaper.Spectrum(backend, Tone(length, amplitude, frequency, step), new() { SampleRate = Rate });
            SpectralLine line = Assert.Single(
                spectrum.FindSinusoids(), found => Math.Abs(found.Frequency - frequency) < 3 * Rate / length);

            // Ten times the Cramér–Rao bound, and the search's own error.
            double error = (10 * Math.Sqrt(6.0 / length) / Math.PI / amplitude) + 1e-4;
            Assert.Equal(frequency, line.Frequency, error * Rate / length);
            Assert.Equal(line.Frequency, spectrum.Frequencies.Span[line.Index], 0.5001 * Rate / spectrum.Settings.Nfft);
            Assert.Contains(line.Index, spectrum.FindLines());
        }
    }

    [Fact]
    public void ARefinedStatisticIsThomsonsAtItsFrequency()
    {
        double[] x = Tone(1000, 3, 50.08, 1);
        SpectralLine line =
            Multitaper.Spectrum(backend, x, new() { SampleRate = Rate, Detrend = Detrend.None }).FindSinusoids()[0];
        double[][] tapers = [.. Tapers.Dpss(x.Length, 3, 5).Values.ToArray().Chunk(x.Length)];
        double[] h = [.. tapers.Select(taper => taper.Sum())];
        Complex[] y =
        [
            .. tapers.Select(taper => taper
                .Select((v, u) => Complex.FromPolarCoordinates(v * x[u], -2 * Math.PI * u * line.Frequency / Rate))
                .Aggregate(Complex.Add)),
        ];
        double norm = h.Sum(value => value * value);
        Complex mu = y.Select((value, k) => value * h[k]).Aggregate(Complex.Add) / norm;
        double rest = y.Select((value, k) => Math.Pow((value - (mu * h[k])).Magnitude, 2)).Sum();
        Assert.Equal(1, 4 * Math.Pow(mu.Magnitude, 2) * norm / rest / line.FStatistic, 1e-3);
    }

    [Theory]
    [InlineData(49.9, 50.2)]
    [InlineData(40, 60)]
    public void ALineIsFoundInANarrowRange(double low, double high)
    {
        SpectrumOptions options = new() { SampleRate = Rate, MinFrequency = low, MaxFrequency = high };
        Spectrum spectrum = Multitaper.Spectrum(backend, Tone(2048, 5, 50.05, 1), options);
        Assert.Equal(50.05, spectrum.FindSinusoids()[0].Frequency, 0.002);
    }

    [Fact]
    public void EveryHarmonicOfAHumIsFound()
    {
        double[] x = Signals.Noise(4096);
        double[] harmonics = [.. Enumerable.Range(1, 40).Select(k => k * 0.01171)];
        x = [.. x.Select((noise, t) => noise + harmonics.Sum(f => 2 * double.SinPi((2 * f * t) + (1e5 * f * f))))];
        IReadOnlyList<SpectralLine> lines = Multitaper.Spectrum(backend, x).FindSinusoids();
        Assert.All(harmonics, f => Assert.Contains(lines, line => Math.Abs(line.Frequency - f) < 3e-5));
    }

    private static double[] Tone(int length, double amplitude, double frequency, int seed) =>
    [
        .. Signals.Noise(length, seed)
            .Select((noise, t) => noise + (amplitude * Math.Sin((2 * Math.PI * frequency * t / Rate) + seed))),
    ];
}
