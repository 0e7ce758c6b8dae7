namespace EvoSpec.Engine.IO.Tests;

public sealed class BrainVisionTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    [Theory]
    [InlineData("muxed.vhdr")]
    [InlineData("vectors.vhdr")]
    public void TheSamplesAgreeWithMne(string name)
    {
        Contents read = Read(Fixture.PathOf(name));
        Assert.Equal((RecordingFormat.BrainVision, 512, ""), (read.Format, read.Rate, read.Warnings));
        Assert.Equal(["Fp1 µV", "Cz,ref µV"], read.Channels.Select(channel => $"{channel.Name} {channel.Unit}"));
        Assert.Equal(
            Fixture.Reference(name).SelectMany(x => x),
            read.Samples.SelectMany(x => x),
            (a, b) => Math.Abs(a - b) < 1e-6);
    }

    [Theory]
    [InlineData("MULTIPLEXED", "SkipLines=1", "Fp1 Cz\n2,5 10\n-4 20\n6 30\n")]
    [InlineData("VECTORIZED", "SkipColumns=1", "Fp1 2,5 -4 6\nCz 10 20 30\n")]
    public void TheDataMayBeText(string order, string skip, string data)
    {
        File.WriteAllText(folder.File("muxed.eeg"), data);
        Contents read = Read(Header(text => text.Replace("=BINARY", "=ASCII").Replace("MULTIPLEXED", order)
            .Replace("[Binary Infos]", $"[ASCII Infos]\nDecimalSymbol=,\n{skip}")));
        Assert.Equal([[1.25, -2, 3], [1, 2, 3]], read.Samples);
    }

    [Fact]
    public void RenamedCutAndPausedRecordingsAreReadWithAWarning()
    {
        File.WriteAllBytes(folder.File("night.eeg"), Fixture.Bytes("muxed.eeg")[..^1]);
        File.WriteAllText(
            folder.File("muxed.vmrk"), File.ReadAllText(Fixture.PathOf("muxed.vmrk")) + "Mk2=New Segment,,9,1,0\n");
        Contents read = Read(Header(text => text));
        Assert.Equal(Fixture.Signals(-8, 0.5)[0][..23], read.Samples[0]);
        Assert.Matches("'night.eeg' is read.*\n.*cut off after 23.*\n.*2 segments", read.Warnings);
    }

    [Fact]
    public void WhatCannotBeReadIsNamed()
    {
        static string Error(string path) => Assert.Throws<InvalidDataException>(() => Read(path)).Message;
        Assert.Contains("Name its .vhdr", Error(Fixture.PathOf("muxed.eeg")));
        Assert.Contains("Name its .vhdr", Error(Fixture.PathOf("muxed.vmrk")));
        Assert.Contains("not through a pipe", Contents.ErrorOf(Fixture.Bytes("muxed.vhdr")));
        Assert.Contains(
            "'muxed.eeg' is not beside", Error(Header(text => text.Replace("muxed.eeg", Fixture.PathOf("muxed.eeg")))));
        Assert.Contains(
            "time domain", Error(Header(text => text.Replace("Codepage=UTF-8", "DataType=FREQUENCYDOMAIN"))));
    }

    public void Dispose() => folder.Dispose();

    private static Contents Read(string path)
    {
        using FileStream file = File.OpenRead(path);
        return Contents.Read(file);
    }

    private string Header(Func<string, string> change)
    {
        File.WriteAllText(folder.File("night.vhdr"), change(File.ReadAllText(Fixture.PathOf("muxed.vhdr"))));
        return folder.File("night.vhdr");
    }
}
