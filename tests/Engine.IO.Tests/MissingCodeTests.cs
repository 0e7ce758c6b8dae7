using System.Globalization;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Numbers that stand among the samples and are none.</summary>
public sealed class MissingCodeTests
{
    [Theory]
    [InlineData("-99.99", 0)]
    [InlineData("-9999", 300)]
    [InlineData("-99999", -40)]
    [InlineData("-9.99", 5)]
    [InlineData("999.9", 20)]
    [InlineData("-32768", 0)]
    [InlineData("9.96921E+36", 0)]
    public void ATypicalCodeIsReportedUntilItIsGiven(string code, double level)
    {
        double value = double.Parse(code, CultureInfo.InvariantCulture);
        double[] x = [.. Wave(level).Select((v, i) => i % 40 == 0 ? value : v)];
        byte[] floats = MemoryMarshal.AsBytes(Array.ConvertAll(x, v => (float)v).AsSpan()).ToArray();
        foreach ((byte[] file, ReadOptions options) in
            new[] { (Text(x), new ReadOptions()), (floats, new() { Raw = RawFormat.F32 }) })
        {
            Assert.EndsWith($"set ReadOptions.Missing to {code}.", Contents.Of(file, options).Warnings);
            var read = Contents.Of(file, options with { Missing = ["77", code] });
            Assert.Equal(x.Select(v => v == value ? double.NaN : v), read.Only);
            Assert.Equal("", read.Warnings);
        }
    }

    [Fact]
    public void NinesAmongTheSamplesAndOtherSpikesAreNoCodes()
    {
        Assert.Equal("", Contents.Of(Text([.. Wave(-96), -99])).Warnings);
        Assert.Equal("", Contents.Of(Text([.. Wave(0), -9998, 100, 99.5, 1000])).Warnings);
    }

    [Fact]
    public void ACodeIsFoundBehindAnotherAndLateInALongFile()
    {
        double[] x = [.. Enumerable.Repeat(Wave(0), 700).SelectMany(part => part), -9999, -999];
        Assert.Contains("holds -999,", Contents.Of(Text(x), new() { Missing = ["-9999"] }).Warnings);
    }

    [Fact]
    public void InEdfACodeIsTheNearestValueThatTheFileCanHold()
    {
        byte[] file = new EdfBuilder(new EdfBuilder.Signal("x", 1, "-300 300 -9 9")).Build();
        Assert.Equal([true, false, false], Contents.Of(file, new() { Missing = ["-99"] }).Only.Select(double.IsNaN));
    }

    [Fact]
    public void AFirstValueOutOfScaleIsReported()
    {
        Assert.Contains("starts with 2048, far from", Contents.Of(Text([2048, 500, .. Wave(0)])).Warnings);
        Assert.Equal("", Contents.Of(Text([9.5, .. Wave(0)])).Warnings);
    }

    private static double[] Wave(double level) =>
        [.. Enumerable.Range(0, 100).Select(i => level + (7 * i % 17 / 4.0) - 2)];

    private static byte[] Text(double[] x) => System.Text.Encoding.ASCII.GetBytes(
        "x\n" + string.Join('\n', x.Select(v => v.ToString(CultureInfo.InvariantCulture))));
}
