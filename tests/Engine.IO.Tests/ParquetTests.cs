namespace EvoSpec.Engine.IO.Tests;

public sealed class ParquetTests
{
    private static readonly double[] A = Fixture.Signals()[0];

    [Theory]
    [InlineData("snappy")]
    [InlineData("zstd")]
    [InlineData("gzip")]
    [InlineData("lz4")]
    public void AFrameGivesItsNumbersItsNullsAndTheRateOfItsIndex(string codec)
    {
        var read = Contents.Of(Fixture.Bytes($"{codec}.parquet"));
        Assert.Equal((RecordingFormat.Parquet, 4, ""), (read.Format, read.Rate, read.Warnings));
        Assert.Equal(["a", "b"], read.Names);
        Assert.Equal([[.. A.Select(x => x == 8 ? double.NaN : x)], Fixture.Signals()[1]], read.Samples);
    }

    [Fact]
    public void EveryTypeAndEncodingIsExact()
    {
        var read = Contents.Of(Fixture.Bytes("types.parquet"));
        Assert.Equal(["delta", "split", "unsigned", "small", "flag", "money"], read.Names);
        Func<double, double>[] stored =
            [x => x - 8, x => x / 4, x => uint.MaxValue - x, x => -x, x => x > 8 ? 1 : 0, x => (x - 8) / 100];
        Assert.Equal(stored.Select(value => A.Select(value).ToArray()), read.Samples);
        Assert.Equal((125, "Column 'list' holds lists, and is left out."), (read.Rate, read.Warnings));
    }

    [Fact]
    public void PandasElapsedTimesHaveTheirUnit()
    {
        var read = Contents.Of(Fixture.Bytes("elapsed.parquet"));
        Assert.Equal(A, read.Only);
        Assert.Equal(500, read.Rate);
    }

    [Fact]
    public void EachPassOverALongTableGivesItsOwnColumn()
    {
        using var recording = Recording.Open(Fixture.PathOf("long.parquet"));
        IEnumerable<long> steps = Enumerable.Range(0, 70_000).Select(i => (long)i);
        Assert.Equal([.. steps.Select(i => 5 * i % 11 / 3.0)], recording.ReadAll(recording.GetChannel("b")).AsSpan());
        Assert.Equal([.. steps.Select(i => i * i % 17 / 3.0)], recording.ReadAll(recording.GetChannel("a")).AsSpan());
    }

    [Fact]
    public void ACutFileIsAnError() =>
        Assert.Contains("cut short", Contents.ErrorOf(Fixture.Bytes("snappy.parquet")[..^1]));
}
