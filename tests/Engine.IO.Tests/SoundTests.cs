namespace EvoSpec.Engine.IO.Tests;

public sealed class SoundTests
{
    [Theory]
    [InlineData("i8.aiff")]
    [InlineData("i16.aiff")]
    [InlineData("i24.aiff")]
    [InlineData("i32.aifc")]
    [InlineData("f32.aifc")]
    [InlineData("f64.aifc")]
    public void AiffFromSoxIsScaledToOne(string name)
    {
        var read = Contents.Of(Fixture.Bytes(name));
        Assert.Equal(Fixture.Signals(-8, 1 / 32.0), read.Samples);
        Assert.Equal((RecordingFormat.Aiff, 8000, ""), (read.Format, read.Rate, read.Warnings));
    }

    [Fact]
    public void AiffMayBeLittleEndianOrCutOff()
    {
        byte[] file = Fixture.Bytes("i32.aifc");
        "sowt"u8.CopyTo(file.AsSpan(file.AsSpan().IndexOf("NONE"u8)));
        for (int at = file.Length - (24 * 8); at < file.Length; at += 4)
        {
            file.AsSpan(at, 4).Reverse();
        }

        var read = Contents.Of(file[..^9]);
        Assert.Equal(Fixture.Signals(-8, 1 / 32.0).Select(x => x[..22]), read.Samples);
        Assert.Contains("cut off after 22", read.Warnings);
    }

    [Theory]
    [InlineData("best.flac")]
    [InlineData("fixed.flac")]
    [InlineData("i24.flac")]
    [InlineData("i32.flac")]
    public void FlacIsExact(string name)
    {
        var read = Contents.Of([.. WavBuilder.Id3, .. Fixture.Bytes(name), .. "TAG"u8, .. new byte[125]]);
        Assert.Equal(Fixture.Wave(1000, 1 / 32768.0), read.Samples);
        Assert.Equal((RecordingFormat.Flac, 11025, ""), (read.Format, read.Rate, read.Warnings));
    }

    [Theory]
    [InlineData("opposed.flac")]
    [InlineData("left.flac")]
    [InlineData("flat.flac")]
    public void SoIsNoiseOfFullScale(string name) =>
        Assert.Equal(Fixture.Reference(name), Contents.Of(Fixture.Bytes(name)).Samples);

    [Fact]
    public void FlacThatIsCutGivesItsWholeFramesAndOneWrongBitIsAnError()
    {
        byte[] file = Fixture.Bytes("fixed.flac");
        var read = Contents.Of(file[..^20]);
        Assert.Equal(Fixture.Wave(900, 1 / 32768.0), read.Samples);
        Assert.Contains("cut off after 900", read.Warnings);
        file[^1] ^= 1;
        Assert.Contains("damaged after 900", Contents.ErrorOf(file));
    }

    [Theory]
    [InlineData("stereo.mp3", RecordingFormat.Mp3, 44100)]
    [InlineData("mono.mp3", RecordingFormat.Mp3, 24000)]
    [InlineData("layer2.mp2", RecordingFormat.Mp3, 32000)]
    [InlineData("bare.mp3", RecordingFormat.Mp3, 12000)]
    [InlineData("stereo.ogg", RecordingFormat.Ogg, 44100)]
    [InlineData("mono.ogg", RecordingFormat.Ogg, 8000)]
    public void LossySoundAgreesWithMpg123AndOggdecToTheirLastBit(string name, RecordingFormat format, double rate)
    {
        var read = Contents.Of(Fixture.Bytes(name));
        double[][] expected = Fixture.Reference(name, 1 / 32768.0);
        Assert.Equal((format, rate, ""), (read.Format, read.Rate, read.Warnings));
        Assert.Equal(expected.Select(x => x.Length), read.Samples.Select(x => x.Length));
        Assert.InRange(
            expected.SelectMany(x => x).Zip(read.Samples.SelectMany(x => x), (a, b) => Math.Abs(a - b)).Max(),
            0,
            1 / 32768.0);
    }

    [Fact]
    public void ALostMp3FrameKeepsItsPlaceInTime()
    {
        // Eight frames of 576 samples in 288 bytes each.
        byte[] file = Fixture.Bytes("bare.mp3");
        double[] whole = Contents.Of(file).Samples[0];
        file.AsSpan(4 * 288, 4).Clear();
        var read = Contents.Of(file);
        Assert.Equal(whole.Length, read.Samples[0].Length);
        Assert.Equal(whole[..(4 * 576)], read.Samples[0][..(4 * 576)]);
        Assert.All(read.Samples[0][(4 * 576)..(5 * 576)], x => Assert.Equal(double.NaN, x));
        Assert.Contains("damaged after 2304", read.Warnings);
    }

    [Fact]
    public void WhatWouldBeDecodedWronglyIsRefused()
    {
        byte[] frame = [0xFF, 0xE3, 0x18, 0xC0, .. new byte[68]];
        Assert.Matches("8 kHz.*ffmpeg", Contents.ErrorOf([.. frame, .. frame, .. frame]));
        Assert.Matches("5.1.*ffmpeg", Contents.ErrorOf(Fixture.Bytes("surround.ogg")));
    }

    [Fact]
    public void OggStreamsInARowAreOneAndFaultsAreReported()
    {
        byte[] file = Fixture.Bytes("mono.ogg");
        double[] once = Contents.Of(file).Only;
        Assert.Equal([.. once, .. once], Contents.Of([.. file, .. file]).Only);
        Assert.Contains("cut off after 3000", Contents.Of([.. file, .. file[..^9]]).Warnings);
        Assert.Contains("changes its rate", Contents.ErrorOf([.. file, .. Fixture.Bytes("stereo.ogg")]));
        file[^9] ^= 1;
        Assert.Contains("checksum", Contents.ErrorOf(file));
    }

    [Fact]
    public void HugeCodebooksAreRefused()
    {
        byte[] file = Fixture.Bytes("mono.ogg");
        file.AsSpan(file.AsSpan().IndexOf("BCV"u8) + 3, 5).Fill(0xFF);
        Assert.Contains("past the limit of 32 MiB", Contents.ErrorOf(Packing.Resealed(file)));
    }
}
