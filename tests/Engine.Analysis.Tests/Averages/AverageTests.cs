using EvoSpec.Engine.Cpu;
using MathNet.Numerics.Distributions;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class AverageTests : IDisposable
{
    private readonly CpuBackend backend = new();

    public void Dispose() => backend.Dispose();

    // The longer record's rows do not fit in memory.
    [Theory]
    [InlineData(3000)]
    [InlineData(140_001)]
    public void TheAveragesAreThoseOfTheRowsThatAreNotMissing(int length)
    {
        double[] samples = Signals.Autoregression([0.7], length, 1);
        samples.AsSpan(1000, 100).Fill(double.NaN);
        double[][] rows =
        [
            .. Multitaper.Spectrogram(backend, samples, new() { Window = 128, Step = 2 }).Power.ToArray().Chunk(65)
                .Where(row => !double.IsNaN(row[0])),
        ];
        ChannelSpectrum mean = Averaged(samples, new(), 128, 2, Average.Mean);
        ChannelSpectrum median = Averaged(samples, new(), 128, 2, Average.Median);
        Assert.Equal((rows.Length, 113), (mean.Frames, mean.MissingFrames));
        foreach (int j in (int[])[0, 7, 59, 60, 64])
        {
            double[] sorted = [.. rows.Select(row => row[j]).Order()];
            double middle = (sorted[sorted.Length / 2] + sorted[(sorted.Length - 1) / 2]) / 2;
            Assert.Equal(1, mean.Spectrum.Power.Span[j] / sorted.Average(), 1e-11);
            Assert.Equal(1, median.Spectrum.Power.Span[j] * ChiSquared.InvCDF(10, 0.5) / 10 / middle, 1e-9);
        }
    }

    [Fact]
    public void HalfOverlappingHannFramesCountAsWelchFound()
    {
        // Neighbours' rows have a correlation of (1/6)².
        ChannelSpectrum found =
            Averaged(Signals.Noise(101 * 512), new() { Taper = TaperKind.Hann }, 1024, 512, Average.Mean);
        Assert.Equal(100 / (1 + (2 * 0.99 / 36)), found.IndependentFrames, 0.1);
    }

    [Theory]
    [InlineData(Average.Mean, IntervalKind.ChiSquare, TaperKind.Dpss, 64, 0)]
    [InlineData(Average.Mean, IntervalKind.ChiSquare, TaperKind.Hann, 3, 700)]
    [InlineData(Average.Mean, IntervalKind.Jackknife, TaperKind.Dpss, 32, 0)]
    [InlineData(Average.Median, IntervalKind.ChiSquare, TaperKind.Dpss, 16, 700)]
    [InlineData(Average.Median, IntervalKind.ChiSquare, TaperKind.Hann, 64, 0)]
    [InlineData(Average.Median, IntervalKind.ChiSquare, TaperKind.Hann, 256, 0)]
    public void IntervalsCoverAtTheirRateWhateverTheOverlap(
        Average average, IntervalKind interval, TaperKind taper, int step, int gapEvery)
    {
        int covered = 0, all = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            double[] samples = Signals.Noise(6000, seed);
            for (int t = gapEvery; gapEvery > 0 && t < samples.Length; t += gapEvery)
            {
                samples[t] = double.NaN;
            }

            SpectrumOptions options = new() { Taper = taper, Interval = interval };
            Spectrum found = Averaged(samples, options, 256, step, average).Spectrum;
            for (int j = 6; j < 123; j++, all++)
            {
                covered += found.Low.Span[j] < 2 && 2 < found.High.Span[j] ? 1 : 0;
            }
        }

        Assert.InRange((double)covered / all, 0.935, 0.97);
    }

    [Fact]
    public void ARecordWithNoWholeFrameIsRefused() => Assert.Contains(
        "Every frame",
        Assert.Throws<ArgumentException>(
            () => Averaged([.. Signals.Noise(50), double.NaN, .. Signals.Noise(50)], new(), 64, 8, Average.Median))
            .Message);

    private ChannelSpectrum Averaged(double[] samples, SpectrumOptions options, int window, int step, Average average)
    {
        using IRecording recording = Recordings.Of(null, samples);
        return Recordings.AveragedSpectra(backend, recording, null, options, window, step, average)[0];
    }
}
