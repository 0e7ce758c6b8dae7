namespace EvoSpec.Engine.IO.Tests;

public sealed class MiniSeedTests
{
    [Theory]
    [InlineData("steim1")]
    [InlineData("steim2")]
    [InlineData("steim1-little")]
    [InlineData("steim2-little")]
    [InlineData("i32")]
    [InlineData("f32")]
    public void EveryEncodingOfSac2MseedIsExact(string name)
    {
        var read = Contents.Of(Fixture.Bytes($"{name}.mseed"));
        Assert.Equal(Fixture.Reference("steps.mseed"), read.Samples);
        Assert.Equal((RecordingFormat.MiniSeed, 40, ""), (read.Format, read.Rate, read.Warnings));
        Assert.Equal(["IU.ANMO.00.BHZ"], read.Names);
    }

    [Fact]
    public void RecordsAreSortedAndGapsKeepTheirPlaceAcrossANewYear()
    {
        double[][] expected = Fixture.Wave(1000);
        expected[0].AsSpan(450..700).Fill(double.NaN);
        var read = Contents.Of(Fixture.Bytes("gaps.mseed"));
        Assert.Equal(["IU.ANMO.00.BHZ", "IU.ANMO.00.BHN"], read.Names);
        Assert.Equal(expected, read.Samples);
        Assert.Contains("a gap, read as 250 missing samples", read.Warnings);
    }

    [Fact]
    public void ARecordAndAGapMaySpanBlocks()
    {
        // The same records again, 54 minutes and 30 seconds on: 130,800 samples, just short of two blocks.
        byte[] first = Fixture.Bytes("steim2.mseed"), later = [.. first];
        for (int at = 0; at < later.Length; at += 256)
        {
            DateTime time = new DateTime(2023, 12, 31, 23, 59, later[at + 26]).AddSeconds(3270);
            ((byte[])[2024 >> 8, 2024 & 255, 0, 1, 0, (byte)time.Minute, (byte)time.Second]).CopyTo(later, at + 20);
        }

        double[] samples = Fixture.Reference("steps.mseed")[0];
        Assert.Equal(
            [.. samples, .. Enumerable.Repeat(double.NaN, 130_800 - samples.Length), .. samples],
            Contents.Of([.. later, .. first]).Only);
    }

    [Fact]
    public void RepeatsAndACutAreWarningsAndAWrongSampleOrDateAnError()
    {
        byte[] file = Fixture.Bytes("steim2.mseed");
        var read = Contents.Of([.. file, .. new byte[256], .. file[256..^9]]);
        Assert.Equal(Fixture.Reference("steps.mseed"), read.Samples);
        Assert.Matches("cut off.*\n.*overlap", read.Warnings);
        file[100] ^= 1;
        Assert.Contains("does not hold what its header says", Contents.ErrorOf(file));
        file[21]++;
        Assert.Contains("limit of 31 days", Contents.ErrorOf(file));
    }
}
