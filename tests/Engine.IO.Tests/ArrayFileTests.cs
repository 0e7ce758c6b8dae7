namespace EvoSpec.Engine.IO.Tests;

/// <summary>Files of several arrays: MATLAB's, HDF5 and .npz.</summary>
public sealed class ArrayFileTests
{
    [Theory]
    [InlineData("v6.mat")]
    [InlineData("v7.mat")]
    [InlineData("v73.mat")]
    public void MatlabArraysAreFoundInStructsAndCells(string name)
    {
        Assert.Equal(Fixture.Signals(), Read(name, "columns").Samples);
        Assert.Equal(Fixture.Signals(), Read(name, "rows").Samples);
        Assert.Equal(Fixture.Signals()[1], Read(name, "trial{2}").Only);
        Contents eeg = Read(name, "eeg.data");
        Assert.Equal(Fixture.Signals(), eeg.Samples);
        Assert.Equal((RecordingFormat.Matlab, 250), (eeg.Format, eeg.Rate));
        Assert.Contains("250 Hz comes from 'eeg.srate'", eeg.Warnings);
        Assert.Null(Read(name, "rows").Rate);
        Assert.Equal(
            Fixture.Signals()[0],
            Contents.Of(Fixture.Bytes(name), new() { Variable = "columns", Layout = ChannelLayout.Rows }).Samples
                .Select(row => row[0]));

        string choices = Contents.ErrorOf(Fixture.Bytes(name));
        Assert.Matches(@"ReadOptions.Variable: .*'columns' \(24x2\).*'rows' \(2x24\)", choices);
        Assert.DoesNotMatch("note|spectrum|srate|#", choices);
        Assert.Contains("3 dimensions", Contents.ErrorOf(Fixture.Bytes(name), new() { Variable = "cube" }));
        Assert.Throws<ArgumentException>("Variable", () => Read(name, "note"));
    }

    [Theory]
    [InlineData("rate.mat", 500, "'Fs'")]
    [InlineData("times.mat", 360, "the steps of 't'")]
    [InlineData("packed.npz", 100, "'fs'")]
    public void TheOnlySignalNeedsNoNameAndTakesTheRateBesideIt(string name, double rate, string source)
    {
        Contents read = Read(name, null);
        Assert.Equal(Fixture.Signals()[0], read.Samples[0]);
        Assert.Equal(rate, read.Rate);
        Assert.Contains($"comes from {source}", read.Warnings);
        Assert.Equal("", Contents.Of(Fixture.Bytes(name), new() { SampleRate = 7 }).Warnings);
    }

    [Fact]
    public void BigEndianMatlabIsRead()
    {
        byte[] matrix = Convert.FromHexString(
            "0000000E00000030" + "00000006000000080000000600000000" + "00000005000000080000000200000001"
            + "0001000178000000" + "000400030102FFFE");
        Assert.Equal([258, -2], Contents.Of([.. "MATLAB"u8, .. new byte[118], 1, 0, .. "MI"u8, .. matrix]).Only);
    }

    [Theory]
    [InlineData("old.h5")]
    [InlineData("new.h5")]
    public void Hdf5IsReadInEveryLayoutAndByteOrder(string name)
    {
        Assert.All(
            ["plain", "big", "half", "run/packed", "/run/grown"],
            variable => Assert.Equal(Fixture.Signals(), Read(name, variable).Samples));
        Assert.Equal((RecordingFormat.Hdf5, 128), (Read(name, "plain").Format, Read(name, "run/packed").Rate));
        foreach (string variable in new[] { "run/packed", "run/grown" })
        {
            using var recording = Recording.Open(Fixture.PathOf(name), new() { Variable = variable });
            Assert.Equal(Fixture.Signals()[1], recording.ReadAll(recording.Channels[1]));
        }
    }

    [Fact]
    public void ChunksThatWouldBeMixedUpAreRefused()
    {
        Assert.Equal(Fixture.Signals(), Read("old.h5", "run/apart").Samples);
        Assert.Contains("h5repack", Contents.ErrorOf(Fixture.Bytes("new.h5"), new() { Variable = "run/apart" }));
    }

    [Fact]
    public void NetCdfsPackingIsUndoneAndWhatCannotBeReadIsNamed()
    {
        Assert.Equal([11, double.NaN, 13], Read("odd.h5", "scaled").Only);
        Assert.Contains("lzf", Contents.ErrorOf(Fixture.Bytes("odd.h5"), new() { Variable = "lzf" }));
        Assert.Contains("the limit", Contents.ErrorOf(Fixture.Bytes("odd.h5"), new() { Variable = "unwritten" }));
    }

    [Fact]
    public void AnArchivesArraysAreHeldToTheirChecksums()
    {
        Assert.Equal(Fixture.Signals(), Read("plain.npz", "rows").Samples);
        Assert.Equal(Fixture.Signals(), Read("plain.npz", "1").Samples);
        byte[] file = Fixture.Bytes("plain.npz");
        file[400] ^= 1;
        Assert.Contains("checksum", Contents.ErrorOf(file, new() { Variable = "columns" }));
    }

    private static Contents Read(string name, string? variable) =>
        Contents.Of(Fixture.Bytes(name), new() { Variable = variable });
}
