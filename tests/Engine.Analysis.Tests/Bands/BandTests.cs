using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class BandTests : IDisposable
{
    private static readonly SpectrogramOptions Plain = new() { Taper = TaperKind.Rectangular };

    private readonly CpuBackend backend = new();
    private readonly List<string> warnings = [];

    public void Dispose() => backend.Dispose();

    [Theory]
    [InlineData(Scaling.Density)]
    [InlineData(Scaling.Radian)]
    public void ASinusoidOnAnEdgeGivesHalfItsSquaredAmplitudeToTheUpperBand(Scaling scaling)
    {
        ChannelBands found = Bands(100, Tones(), Band.Eeg, Plain with { Nfft = 1000, Scaling = scaling });
        Assert.Equal([4.995, 14.995], found.GetTimes());
        Assert.Equal([0, 4.5, 0.5, 2, 0, 0, 4.5, 0.5, 2, 0], found.Power.ToArray().Select(x => Math.Round(x, 9)));
        Assert.Equal(["channel", "time", "delta", "theta", "alpha", "beta", "gamma"], found.Table.Columns);
        Assert.Empty(warnings);
    }

    [Fact]
    public void RelativePowerDividesByTheWholeSpanWithItsGaps()
    {
        Band[] bands = [new("high", 12, 14), new("low", 1, 5)];
        ChannelBands found = Bands(100, Tones(), bands, Plain with { Nfft = 1000 }, relative: true);
        Signals.AssertRelative([2 / 7.0, 4.5 / 7], found.Power.Span[..2], 1e-9);
    }

    [Fact]
    public void MissingFramesAndBandsBeyondTheRateAreNaN()
    {
        double[] samples = Signals.Noise(2000);
        samples[1500] = double.NaN;
        ChannelBands found = Bands(40, samples, Band.Eeg, new());
        Assert.Equal(4, found.Power.ToArray().TakeWhile(double.IsFinite).Count());
        Assert.All(found.Power[4..].ToArray(), x => Assert.Equal(double.NaN, x));
        Assert.Collection(warnings, w => Assert.Contains("cut short", w), w => Assert.Contains("'gamma'", w));
    }

    [Theory]
    [InlineData("time", 1, 2, "cannot be named")]
    [InlineData("a,b", 1, 2, "cannot be named")]
    [InlineData("a", 2, 2, "rising")]
    [InlineData("a", double.NaN, 2, "rising")]
    [InlineData("a", 60, 70, "No band holds")]
    public void ImpossibleBandsAreRefused(string name, double low, double high, string reason) => Assert.Contains(
        reason, Assert.Throws<ArgumentException>(() => Bands(100, Tones(), [new(name, low, high)], new())).Message);

    private static double[] Tones() =>
    [
        .. Enumerable.Range(0, 2000).Select(t =>
            (3 * double.SinPi(0.08 * t)) + double.CosPi(0.16 * t) + (2 * double.SinPi(0.26 * t))),
    ];

    private ChannelBands Bands(
        double rate, double[] samples, IReadOnlyList<Band> bands, SpectrogramOptions options, bool relative = false)
    {
        using IRecording recording = Recordings.Of(rate, samples);
        return Recordings.Bands(backend, recording, bands, null, options, 1000, 1000, relative, warnings.Add)[0];
    }
}
