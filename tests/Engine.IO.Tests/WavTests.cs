using static EvoSpec.Engine.IO.Tests.WavBuilder;

namespace EvoSpec.Engine.IO.Tests;

public sealed class WavTests
{
    private static readonly byte[] Mono = Format(1, 1, 2);
    private static readonly byte[] Samples = Words(-32768, 16384, 0, 8192);
    private static readonly double[] Values = [-1, 0.5, 0, 0.25];

    [Theory]
    [InlineData("u8")]
    [InlineData("i16")]
    [InlineData("i24")]
    [InlineData("i32")]
    [InlineData("f32")]
    [InlineData("f64")]
    public void FilesFromSciPyAreScaledToOne(string type)
    {
        var read = Contents.Of(Fixture.Bytes($"{type}.wav"));
        Assert.Equal(Fixture.Signals(-8, 1 / 32.0), read.Samples);
        Assert.Equal((RecordingFormat.Wav, 8000, ""), (read.Format, read.Rate, read.Warnings));
    }

    [Fact]
    public void ExtensibleFilesKeepEveryBit()
    {
        Assert.Equal(
            [1 - Math.ScaleB(1, -31)],
            Contents.Of(File("RIFF", Format(1, 1, 4, 32), Chunk("data", Words(-1, 0x7FFF)))).Only);
        Assert.Equal([-0.5], Contents.Of(File("RIFF", Format(1, 1, 4, 24), Chunk("data", Words(0, 0xC000)))).Only);
        Assert.Equal(
            [1.5], Contents.Of(File("RIFF", Format(3, 1, 4, 32), Chunk("data", BitConverter.GetBytes(1.5f)))).Only);
    }

    [Fact]
    public void OtherChunksMayStandAnywhere()
    {
        byte[] odd = Chunk("LIST", [1, 2, 3]);
        Assert.Equal(Values, Contents.Of(File("RIFF", odd, Mono, odd, Chunk("data", Samples), odd)).Only);
        Assert.Equal(Values, Contents.Of(File("RIFF", Chunk("data", Samples), odd, Mono)).Only);
    }

    [Fact]
    public void Rf64GivesItsSizeInAChunkOfItsOwn()
    {
        byte[] sizes = Chunk("ds64", [.. new byte[8], .. BitConverter.GetBytes(8L), .. new byte[12]]);
        Assert.Equal(
            Values,
            Contents.Of(File("RF64", sizes, Mono, Chunk("data", Samples, uint.MaxValue), Chunk("LIST", [1, 2]))).Only);
    }

    [Fact]
    public void RifxIsBigEndian() => Assert.Equal([0.5], Contents.Of(Convert.FromHexString(
        "524946580000002657415645666D7420000000100001000100001F4000003E800002001064617461000000024000")).Only);

    [Theory]
    [InlineData(0u)]
    [InlineData(0x7FFF_F000u)]
    [InlineData(uint.MaxValue)]
    public void ASizeThatWasNeverFilledInMeansAll(uint size)
    {
        var read = Contents.Of(File("RIFF", Mono, Chunk("data", Samples, size)));
        Assert.Equal(Values, read.Only);
        Assert.Equal("", read.Warnings);
    }

    [Fact]
    public void ACutOffFileGivesItsWholeSamplesAndAWarning()
    {
        var read = Contents.Of(File("RIFF", Mono, Chunk("data", Samples, 1_000_000_000))[..^1]);
        Assert.Equal(Values[..3], read.Only);
        Assert.Contains("cut off after 3", read.Warnings);
    }

    [Theory]
    [InlineData(24, 4, 0, true)]
    [InlineData(24, 4, 0, false)]
    [InlineData(24, 4, 8, true)]
    [InlineData(20, 3, 0, true)]
    [InlineData(12, 2, 0, true)]
    [InlineData(12, 2, 4, true)]
    [InlineData(40, 5, 0, true)]
    [InlineData(48, 6, 0, true)]
    [InlineData(56, 7, 0, true)]
    [InlineData(48, 8, 0, false)]
    public void SamplesAreFoundWhereverTheyStandInTheirBytes(int bits, int size, int shift, bool extendsSign)
    {
        long[] whole = [0, 1, -1, 5, -(1L << (bits - 1)), (1L << (bits - 1)) - 1];
        long mask = extendsSign ? -1 : (1L << bits) - 1;
        byte[] data = [.. whole.SelectMany(x => BitConverter.GetBytes((x & mask) << shift)[..size])];
        var read = Contents.Of(File("RIFF", Format(1, 1, size, bits: bits), Chunk("data", data)));
        Assert.Equal(whole.Select(x => Math.ScaleB(x, 1 - bits)), read.Only);
        Assert.Equal("", read.Warnings);
    }

    [Fact]
    public void WhereTheSoundFitsEitherPlaceTheKindOfHeaderDecides()
    {
        byte[] data = Chunk("data", BitConverter.GetBytes(-1 << 22));
        Assert.Equal([-0.5], Contents.Of(File("RIFF", Format(1, 1, 4, bits: 24), data)).Only);
        Assert.Equal([-0.5 / 256], Contents.Of(File("RIFF", Format(1, 1, 4, extensibleBits: 24), data)).Only);
    }

    [Fact]
    public void SilenceDoesNotHideWhereTheyStand()
    {
        byte[] data = [.. new byte[3 << 19], .. BitConverter.GetBytes(-3)];
        var read = Contents.Of(File("RIFF", Format(1, 1, 4, 24), Chunk("data", data)));
        Assert.Equal(Math.ScaleB(-3, -23), read.Only[^1]);
        Assert.Contains("at the bottom", read.Warnings);
    }

    [Theory]
    [InlineData(0u, "")]
    [InlineData(uint.MaxValue, "")]
    [InlineData(8u, "")]
    [InlineData(4u, "goes on")]
    [InlineData(20u, "cut off after 4")]
    [InlineData(5000u, "cut off after 4")]
    public void TagsAreNeverSoundWhateverTheSizeSays(uint size, string warning)
    {
        byte[] list = Chunk("LIST", [.. "INFO"u8, .. Chunk("ICMT", [.. "LIST of notes"u8])]);
        byte[] oldTag = [.. "TAG"u8, .. new byte[125]];
        byte[] ape = [.. "APETAGEX"u8, .. Words(2000, 0, 32, 0), .. new byte[48]];
        foreach (byte[] tags in (byte[][])[
            list, Id3, oldTag, [.. ape, .. oldTag], [.. Chunk("id3 ", [1, 2, 3, 4, 5]), .. Chunk("mine", []), .. list]])
        {
            var read = Contents.Of([.. File("RIFF", Mono, Chunk("data", Samples, size)), .. tags]);
            Assert.Equal(Values, read.Only);
            Assert.Matches(warning.Length == 0 ? "^$" : warning, read.Warnings);
        }
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(2_200_000u)]
    public void NorInALongFile(uint size)
    {
        byte[] data = new byte[2_500_000];
        new Random(1).NextBytes(data);
        double[] read = Contents.Of(File("RIFF", Mono, Chunk("data", data, size), Chunk("LIST", new byte[9000]))).Only;
        Assert.Equal(data.Length / 2, read.Length);
        Assert.DoesNotContain(false, read.Select((x, i) => x * 32768 == BitConverter.ToInt16(data, 2 * i)));
    }

    [Fact]
    public void PaddingAndUnknownChunksAfterTheSamplesAreNotSound()
    {
        byte[] file = File("RIFF", Mono, Chunk("data", Samples));
        Assert.All((byte[][])[new byte[500], Chunk("mine", Samples), file], after =>
            Assert.Equal(Values, Contents.Of([.. file, .. after]).Only));
        Assert.Equal(
            [0.5], Contents.Of(File("RIFF", Format(1, 1, 1), Chunk("data", [192], 0), Chunk("LIST", Samples))).Only);
    }

    [Fact]
    public void APadByteMayBeAbsentOrASpace()
    {
        byte[] odd = Chunk("note", [1, 2, 3])[..^1], data = Chunk("data", Samples);
        Assert.Equal(Values, Contents.Of(File("RIFF", odd, Mono, odd, data)).Only);
        Assert.Equal(Values, Contents.Of(File("RIFF", odd, [32], Mono, odd, [0xFF], data)).Only);
    }

    [Fact]
    public void TagsMayComeFirst() =>
        Assert.Equal(Values, Contents.Of([.. Id3, .. Id3, .. File("RIFF", Mono, Chunk("data", Samples))]).Only);

    [Theory]
    [InlineData("mu-law.wav")]
    [InlineData("a-law.wav")]
    public void EveryTelephoneCodeIsExpandedAsSoxDoes(string name) =>
        Assert.Equal(Fixture.Reference(name), Contents.Of(Fixture.Bytes(name)).Samples);

    [Fact]
    public void WhatCannotBeReadIsNamed()
    {
        Assert.Contains("compressed", Contents.ErrorOf(File("RIFF", Format(0x11, 1, 1), Chunk("data", Samples))));
        Assert.Contains("0 channels", Contents.ErrorOf(File("RIFF", Format(1, 0, 2), Chunk("data", Samples))));
        Assert.Contains("'data'", Contents.ErrorOf(File("RIFF", Mono)));
        Assert.Contains("no samples", Contents.ErrorOf(File("RIFF", Mono, Chunk("data", []), Chunk("LIST", Samples))));
    }
}
