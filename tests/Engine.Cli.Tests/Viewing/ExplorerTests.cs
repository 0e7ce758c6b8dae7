using CsCheck;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class ExplorerTests : IDisposable
{
    private const double Rate = 100;

    private readonly CpuBackend backend = new(1);

    public void Dispose() => backend.Dispose();

    [Theory]
    [InlineData(0, 4000, true)]
    [InlineData(123.4, 124.4, false)]
    [InlineData(3990, 4000, false)]
    public void EveryCellIsThePlainDftOfItsFrame(double from, double to, bool coarse)
    {
        double[] samples = Noise(400_000);
        var options = new SpectrogramOptions { Taper = TaperKind.Rectangular, Detrend = Detrend.None };
        using Explorer explorer = Open(samples, new(options, 64, null), new() { From = 7 });

        ViewPicture picture = explorer.Draw(new(0, from, to) { Window = 0.64 }, coarse, default);

        FrameRange drawn = picture.Drawn;
        Assert.Equal(!coarse, picture.IsExact);
        Assert.Equal(drawn.Count, picture.Levels.Columns);
        Assert.InRange(drawn.Time, from - 0.2, from + 0.4);
        for (int column = 0; column < drawn.Count; column += 7)
        {
            int start = (int)Math.Round((drawn.Time * Rate) - 31.5) + (column * (int)drawn.Stride);
            int bin = 1 + (column % 30);
            System.Numerics.Complex sum = 0;
            for (int t = 0; t < 64; t++)
            {
                double turns = drawn.Settings.FrequencyAt(bin) * t / Rate;
                sum += System.Numerics.Complex.FromPolarCoordinates(samples[start + t], 2 * Math.PI * turns);
            }

            double expected = 10 * Math.Log10(2 * sum.Magnitude * sum.Magnitude / 64 / Rate);
            Assert.Equal(expected, picture.Levels[column][bin], 1e-4);
        }
    }

    [Fact]
    public void OnlyWhatIsInViewIsReadAndCancelledWorkStops()
    {
        var scratch = new CountingStream();
        using Explorer explorer = Open(Noise(400_000), new(new(), null, null), new(), scratch);

        explorer.Draw(new(0, 2000, 2010) { Window = 2 }, coarse: false, default);

        Assert.InRange(scratch.BytesRead / sizeof(double), 1199, 1210);
        Assert.Throws<OperationCanceledException>(() => explorer.Draw(explorer.Opening, false, new(canceled: true)));
    }

    [Fact]
    public void ATracesColumnsHoldTheirSamplesExtremes()
    {
        double[] samples = Noise(70_001);
        samples.AsSpan(30_000, 9000).Fill(double.NaN);
        using Explorer explorer = Open(samples, new(new(), null, null), new());

        Gen.Select(Gen.Double[0, 700], Gen.Double[0, 700], Gen.Int[1, 40]).Sample(
            (one, other, most) =>
            {
                (double from, double to) = (Math.Min(one, other), Math.Max(one, other));
                Trace trace = explorer.Channels[0].Trace(from, to, most);
                int width = (int)Math.Round(trace.Step * Rate);
                int first = (int)Math.Round((trace.Time * Rate) - ((width - 1) / 2.0));
                Assert.InRange(trace.Low.Length, 1, most + 1);
                Assert.True(first <= from * Rate && first + (trace.Low.Length * width) >= to * Rate);
                double[][] columns = [.. samples.Skip(first).Chunk(width).Take(trace.Low.Length)];
                Assert.Equal(columns.Select(column => column.Aggregate(double.MinNumber)), trace.Low);
                Assert.Equal(columns.Select(column => column.Aggregate(double.MaxNumber)), trace.High);
            },
            seed: "0000000000ac",
            iter: 40,
            threads: 1);
    }

    [Fact]
    public void ASelectionsSpectrumAddsUpToItsVarianceAndPassesOverGaps()
    {
        double[] samples = Noise(30_000);
        samples[15_000] = double.NaN;
        samples.AsSpan(0, 10_000).Fill(50);
        using Explorer explorer = Open(samples, new(new(), 200, 100), new());

        MeanSpectrum spectrum = explorer.Spectrum(new(0, 100, 300) { Window = 2 }, default);

        Assert.Equal(199 - 2, spectrum.Frames);
        double variance = spectrum.Decibels.Sum(level => Math.Pow(10, level / 10)) * Rate / spectrum.Settings.Nfft;
        Assert.Equal(1.0 / 12, variance, 0.003);
    }

    [Fact]
    public void BreaksAreFoundOnceAtTheSeamOfTwoPartsAndBesideAGap()
    {
        const int Half = (ChangeScan.LongestPart / 2) + 10;
        double[] samples = [.. Noise(2 * Half).Select((x, t) => t is (>= Half and < Half + 9000) ? 10 * x : x)];
        samples.AsSpan(0, Half - 9000).Fill(double.NaN);
        samples.AsSpan(Half + 18_000).Fill(double.NaN);
        using Explorer explorer = Open(samples, new(new(), null, null), new());

        var first = ChangeScan.At(explorer.Channels[0], 0, 5, default);
        var second = ChangeScan.At(explorer.Channels[0], first.To, 5, default);

        Assert.Equal((Half / Rate, 2 * Half / Rate), (second.From, second.To));
        Assert.Equal([Half, Half + 9000], first.Breaks.Concat(second.Breaks).Select(time => time * Rate), Near);

        static bool Near(double expected, double actual) => Math.Abs(expected - actual) < 10;
    }

    private static double[] Noise(int length)
    {
        var random = new Random(1);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
    }

    private Explorer Open(double[] samples, Framing framing, SignalOptions signals, Stream? scratch = null) => new(
        Recordings.Of(Rate, samples), signals, framing, backend, Precision.Double, () => scratch ?? new MemoryStream(),
        new RunContext(null, null, default));

    private sealed class CountingStream : MemoryStream
    {
        public long BytesRead { get; private set; }

        public override int Read(Span<byte> buffer)
        {
            int count = base.Read(buffer);
            BytesRead += count;
            return count;
        }
    }
}
