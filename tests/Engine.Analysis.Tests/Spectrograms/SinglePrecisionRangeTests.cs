using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class SinglePrecisionRangeTests : IDisposable
{
    private readonly CpuBackend backend = new();

    public void Dispose() => backend.Dispose();

    [Theory]
    [InlineData(1, Weighting.Uniform)]
    [InlineData(16384, Weighting.Uniform)]
    [InlineData(1e-9, Weighting.Eigen)]
    [InlineData(1e12, Weighting.Uniform)]
    [InlineData(1, Weighting.Adaptive)]
    [InlineData(16384, Weighting.Adaptive)]
    public void AtEveryAmplitudeThePowerIsRightOrSaidToBeLost(double rate, Weighting weighting)
    {
        SpectrogramOptions options = new() { SampleRate = rate, Window = 64, Step = 64, Weighting = weighting };
        double[] unit = Signals.Autoregression([0.9], 256, 1);
        double[] expected = Multitaper.Spectrogram(backend, unit, options).Power.ToArray();
        using SpectrogramPlan<float> plan = Multitaper.Plan<float>(backend, options);
        for (double exponent = -60; exponent <= 60; exponent += 0.5)
        {
            double amplitude = Math.Pow(10, exponent);
            var rows = new Rows();
            SpectrogramFeed<float> feed = plan.OpenFeed(rows);
            feed.Push([.. unit.Select(x => amplitude * x)]);
            Assert.True(Math.Abs(exponent) > 10 || feed.PrecisionWarning is null);
            if (feed.PrecisionWarning is null)
            {
                Signals.AssertRelative(expected, [.. rows.Select(power => power / amplitude / amplitude)], 0.01);
            }
        }
    }

    [Theory]
    [InlineData(1e-21f, "underflows")]
    [InlineData(1e-30f, "underflows")]
    [InlineData(1e21f, "overflows")]
    public void ARecordOutOfRangeIsRefusedAndAPartOfOneIsWarnedOf(float amplitude, string word)
    {
        SpectrogramOptions options = new() { Window = 100, Step = 100 };
        float[] Scaled(int from) => [.. Signals.Noise(1000).Select((x, t) => (float)x * (t < from ? 1 : amplitude))];
        var error = Assert.Throws<ArgumentException>(() => Multitaper.Spectrogram(backend, Scaled(0), options));
        Assert.Contains($"{word} single precision in 10 of 10 frames", error.Message);
        Assert.Contains(
            $"{word} single precision in 2 of 10 frames",
            Multitaper.Spectrogram(backend, Scaled(800), options).PrecisionWarning);
    }

    [Fact]
    public void SilenceGapsAndExactLinesAreNoLoss()
    {
        float[] x = [.. new float[64], .. Enumerable.Range(0, 192).Select(t => t < 64 ? 3 : t < 128 ? t : float.NaN)];
        SpectrogramOptions options = new() { Window = 64, Step = 64, Detrend = Detrend.Linear };
        Assert.Null(Multitaper.Spectrogram(backend, x, options).PrecisionWarning);
    }

    private sealed class Rows : List<float>, IRowSink<float>
    {
        public void Write(ReadOnlySpan<float> rows) => this.AddRange(rows);
    }
}
