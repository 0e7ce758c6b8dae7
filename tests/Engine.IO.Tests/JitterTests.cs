using System.Globalization;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Times put on the samples by the computer that received them, at a true rate of 200 Hz.</summary>
public sealed class JitterTests
{
    private const int Rows = 3000;
    private const int Seeds = 4;

    public static TheoryData<string> Clocks =>
        ["uniform", "normal", "late", "stalls", "ticks", "packets", "same stamp", "uneven packets", "whole seconds"];

    [Theory]
    [MemberData(nameof(Clocks))]
    public void TheMeanRateIsFound(string clock)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            var read = Contents.Of(Table(seed % 2 == 0 ? "timestamp,x" : "", Times(clock, seed)));
            Assert.Equal((Rows, 200), (read.Only.Length, read.Rate));
            Assert.Contains("times are", read.Warnings);
        }
    }

    [Theory]
    [MemberData(nameof(Clocks))]
    public void LostSamplesAreStillFound(string clock)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            int at = 400 + (600 * seed), lost = clock == "whole seconds" ? 400 : 40;
            double[] times = Times(clock, seed);
            string text = Table("timestamp,x", [.. times[..at], .. times[(at + lost)..]]);
            Assert.Contains($"Line {at + 2}: the times are uneven", Contents.ErrorOf(text));
            var stated = Contents.Of("# Sample rate: 200 Hz\n" + text);
            Assert.Equal(200, stated.Rate);
            Assert.Contains($"Line {at + 3}: the times are uneven", stated.Warnings);
        }
    }

    [Fact]
    public void OneLostSampleShowsThroughSlightJitterEvenAtTheEnd()
    {
        var random = new Random(1);
        double[] times = [.. Enumerable.Range(0, 70_000).Select(i => (i + (0.2 * random.NextDouble())) / 200)];
        Assert.Contains("Line 69982", Contents.ErrorOf(Table("time,x", [.. times[..69_980], .. times[69_981..]])));
    }

    [Fact]
    public void JitteredTimesMayRunBackwards()
    {
        var read = Contents.Of(Table("timestamp,x", [.. Enumerable.Reverse(Times("uniform", 1))]));
        Assert.Equal((200, 3.5), (read.Rate, read.Only[^1]));
    }

    [Theory]
    [InlineData("random arrivals")]
    [InlineData("random losses")]
    [InlineData("bursts")]
    public void IrregularSamplingIsNoJitter(string kind)
    {
        for (int seed = 0; seed < Seeds; seed++)
        {
            (Random random, double time) = (new(seed), 0);
            double[] times = [.. Enumerable.Range(0, 1000).Select(i => time += kind switch
            {
                "random arrivals" => -Math.Log(1 - random.NextDouble()),
                "random losses" => (random.Next(20) == 0 ? 2 : 1) + (0.1 * Math.Sin(i)),
                _ => i % 50 == 0 ? 600 + (i % 7 * 10) : 1,
            })];
            Assert.Contains("uneven", Contents.ErrorOf(Table("time,x", times)));
        }
    }

    private static double[] Times(string clock, int seed)
    {
        var random = new Random(seed);
        (double delay, int packetEnd) = (0, 0);
        double Late(int i)
        {
            double u = random.NextDouble();
            switch (clock)
            {
                case "uniform":
                    return 3 * (u - 0.5);
                case "normal":
                    return Math.Sqrt(-2 * Math.Log(1 - u)) * Math.Cos(2 * Math.PI * random.NextDouble());
                case "late":
                    return -0.4 * Math.Log(1 - u);
                case "stalls":
                    return delay = i % 700 == 250 ? 20 + (10 * u) : Math.Max(delay - 0.95, 0.1 * u);
                case "ticks":
                    return (Math.Ceiling((i + (0.2 * u)) / 3.125) * 3.125) - i;
                case "whole seconds":
                    return (Math.Floor((i + (2 * u)) / 200) * 200) - i;
                default:
                    if (i == packetEnd)
                    {
                        (packetEnd, delay) = (i + (clock == "uneven packets" ? random.Next(5, 25) : 20), 4 * u);
                    }

                    return packetEnd - i + delay - (clock == "same stamp" ? 0 : 0.02 * (packetEnd - i));
            }
        }

        return [.. Enumerable.Range(0, Rows).Select(i => 1.7e9 + ((i + Late(i)) / 200))];
    }

    private static string Table(string header, double[] times) => header + "\n" + string.Concat(
        times.Select((time, i) => string.Create(CultureInfo.InvariantCulture, $"{time:F4},{(7 * i % 13) + 3.5}\n")));
}
