namespace EvoSpec.Engine.Analysis.Tests;

public class LengthTests
{
    [Theory]
    [InlineData("800", 200, 800)]
    [InlineData("1e6", 200, 1_000_000)]
    [InlineData("4s", 200, 800)]
    [InlineData("250ms", 44100, 11025)]
    [InlineData("5min", 360, 108_000)]
    [InlineData("2h", 1e6, 7_200_000_000)]
    [InlineData("0.5s", 5, 3)]
    [InlineData("12ms", 200, 2)]
    public void ALengthIsTheNearestSample(string text, double rate, long samples) =>
        Assert.Equal(samples, Length.Parse(text)!.Value.ToSamples(rate));

    [Theory]
    [InlineData("")]
    [InlineData("s")]
    [InlineData("2.5")]
    [InlineData("-1")]
    [InlineData("5m")]
    [InlineData("1,5s")]
    [InlineData("NaN")]
    [InlineData("1e400h")]
    public void OtherTextIsNoLength(string text) => Assert.Null(Length.Parse(text));
}
