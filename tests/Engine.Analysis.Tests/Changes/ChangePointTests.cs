using MathNet.Numerics.Distributions;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class ChangePointTests
{
    [Fact]
    public void EachPieceGetsItsOwnAutoregression()
    {
        double[][] models = [[0.9], [1.32, -0.81], []];
        double[] x = [.. models.SelectMany((ar, i) => Signals.Autoregression(ar, 3000, i)).Select(v => 7 + (2 * v))];
        Segmentation found = ChangePoints.Find(x);
        AssertNear([3000, 6000], found.Breaks, 10);
        foreach ((double[] ar, Piece piece) in models.Zip(found.Pieces))
        {
            Assert.Equal(ar, piece.Ar, (a, b) => Math.Abs(a - b) < 0.03);
            Assert.Equal(4, piece.Variance, 0.3);
            double[] own = x[piece.Start..(piece.Start + piece.Length)];
            Assert.Equal(own.Average(), piece.Mean, 1e-9);
            double variance = own.Average(v => Math.Pow(v - piece.Mean, 2));
            Assert.Equal(Math.Sqrt(variance), piece.StandardDeviation, 1e-9);

            // The density's integral up to half the rate is the variance.
            double integral = Enumerable.Range(0, 1000).Sum(i => piece.Density((i + 0.5) / 10, 200)) / 10;
            Assert.Equal(1, integral / variance, 1e-3);
        }
    }

    [Fact]
    public void AChangeOfLevelAloneIsFoundInAWanderingRecord()
    {
        int right = Enumerable.Range(0, 20).Count(seed =>
        {
            double sum = 0;
            double[] x = [.. Signals.Noise(1024, seed).Select((z, t) => sum += t is >= 400 and < 750 ? 1.5 * z : z)];
            return ChangePoints.Find(x).Breaks is [> 348 and < 452, > 698 and < 802];
        });
        Assert.InRange(right, 16, 20);
    }

    [Theory]
    [InlineData(1, 1500)]
    [InlineData(2, 256)]
    [InlineData(100, 1500)]
    public void AToneThatStartsIsOneBreak(double amplitude, int half)
    {
        for (int seed = 1; seed <= 4; seed++)
        {
            double[] x = Signals.Noise(2 * half, seed);
            x = [.. x.Select((z, t) => z + (t < half ? 0 : amplitude * Math.Sin(0.6 * seed * t)))];
            AssertNear([half], ChangePoints.Find(x).Breaks, 50);
        }
    }

    [Fact]
    public void ManyBreaksAreAllFound()
    {
        double[] x = [.. Enumerable.Range(0, 40).SelectMany(i => Signals.Autoregression([(i % 2) - 0.5], 500, i))];
        AssertNear([.. Enumerable.Range(1, 39).Select(i => 500 * i)], ChangePoints.Find(x).Breaks, 50);
    }

    [Fact]
    public void HeavyTailsAndStopBandsAreNoBreaks()
    {
        double[] taps = MathNet.Numerics.Window.Hann(15);
        int alarms = Enumerable.Range(0, 40).Count(seed =>
        {
            double[] z = [.. StudentT.Samples(new Random(seed), 0, 1, seed % 2 == 0 ? 3 : 1000).Take(1039)];
            double[] x = seed % 2 == 0
                ? z
                : [.. Enumerable.Range(0, 1024).Select(t => taps.Select((tap, j) => tap * z[t + j]).Sum())];
            return ChangePoints.Find(x).Breaks.Count > 0;
        });
        Assert.InRange(alarms, 0, 2);
    }

    [Fact]
    public void AFilterThatSettlesAtTheEndsIsNoBreak()
    {
        // A sharp low-pass, with a transient in its stop band.
        double[] z = Signals.Noise(3100);
        double[] taps =
            [.. MathNet.Numerics.Window.Hann(101).Select((w, j) => w * MathNet.Numerics.Trig.Sinc(0.4 * (j - 50)))];
        double Filtered(int t) => taps.Select((tap, j) => tap * z[t + j]).Sum();
        double[] x = [.. Enumerable.Range(0, 3000).Select(t => Filtered(t) + (Math.Cos(3 * t) * Math.Exp(-t / 10.0)))];
        Assert.Empty(ChangePoints.Find(x).Breaks);
    }

    [Fact]
    public void SilenceIsAPieceWithNoVariance()
    {
        Segmentation found = ChangePoints.Find([.. Signals.Noise(500), .. new double[300], .. Signals.Noise(500, 2)]);
        Assert.Equal([500, 800], found.Breaks);
        Assert.Equal((0, 0), (found.Pieces[1].Order, found.Pieces[1].Variance));
        Assert.Empty(ChangePoints.Find(new double[100]).Breaks);
    }

    [Theory]
    [InlineData(1e-200, 0)]
    [InlineData(1e200, 0)]
    [InlineData(0.3, 1e6)]
    public void UnitsAndOffsetsChangeNoBreak(double unit, double offset)
    {
        double[] x = [.. Signals.Autoregression([0.4], 400, 1), .. Signals.Autoregression([-0.6], 300, 2)];
        int expected = Assert.Single(ChangePoints.Find(x).Breaks);
        Assert.Equal([expected], ChangePoints.Find([.. x.Select(v => (unit * v) + offset)]).Breaks);
    }

    [Fact]
    public void AnyRecordIsTiledByPiecesOfTheLeastLength()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 80; trial++)
        {
            int least = random.Next(16, 100), kind = 0;
            double size = 1;
            double[] x = new double[random.Next(2 * least, 12 * least)];
            for (int t = 0; t < x.Length; t++)
            {
                (kind, size) = random.Next(60) == 0 ? (random.Next(5), Math.Pow(10, random.Next(-4, 5))) : (kind, size);
                x[t] = size * kind switch { 0 => random.NextDouble(), 1 => 1, 2 => t, 3 => t % 2, _ => Math.Sin(t) };
            }

            IReadOnlyList<Piece> pieces = ChangePoints.Find(x, new() { MinLength = least }).Pieces;
            Assert.Equal([.. pieces.Select(p => p.Start), x.Length], [0, .. pieces.Select(p => p.Start + p.Length)]);
            Assert.All(pieces, piece => Assert.True(piece.Length >= least && piece.Variance is >= 0 and < 1e15));
        }
    }

    [Fact]
    public void BadInputIsRefusedAndTheWorkCanBeStopped()
    {
        double[] x = Signals.Noise(100);
        Assert.Throws<ArgumentException>("MinLength", () => ChangePoints.Find(x, new() { MinLength = 15 }));
        Assert.Throws<ArgumentException>("MinLength", () => ChangePoints.Find(x, new() { MinLength = 51 }));
        Assert.Throws<ArgumentException>("samples", () => ChangePoints.Find([.. x, double.NaN]));
        Assert.Throws<OperationCanceledException>(() => ChangePoints.Find(x, cancellationToken: new(canceled: true)));
    }

    private static void AssertNear(int[] expected, IReadOnlyList<int> breaks, int tolerance) =>
        Assert.Equal(expected, breaks, (a, b) => Math.Abs(a - b) <= tolerance);
}
