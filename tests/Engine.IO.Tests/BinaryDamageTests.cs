using CsCheck;
using static EvoSpec.Engine.IO.Tests.Mutation;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>The same promise as in <see cref="DamageTests"/>, for containers, codecs and what libraries read.</summary>
public sealed class BinaryDamageTests
{
    [Theory]
    [InlineData("mu-law.wav", null)]
    [InlineData("i16.wav.gz", null)]
    [InlineData("i24.aiff", null)]
    [InlineData("f32.aifc", null)]
    [InlineData("best.flac", null)]
    [InlineData("opposed.flac", null)]
    [InlineData("stereo.mp3", null)]
    [InlineData("mono.mp3", null)]
    [InlineData("layer2.mp2", null)]
    [InlineData("appended.npy", "all")]
    [InlineData("plain.npz", "rows")]
    [InlineData("packed.npz", null)]
    [InlineData("v6.mat", "eeg.data")]
    [InlineData("times.mat", null)]
    [InlineData("gaps.mseed", null)]
    [InlineData("steim1-little.mseed", null)]
    [InlineData("f32.mseed", null)]
    [InlineData("snappy.parquet", null)]
    [InlineData("zstd.parquet", null)]
    [InlineData("lz4.parquet", null)]
    [InlineData("types.parquet", null)]
    [InlineData("elapsed.parquet", null)]
    public void DamageNeverCrashesOrHangs(string name, string? variable) =>
        Check(Both(Fixture.Bytes(name)), 60, new() { Variable = variable });

    [Theory]
    [InlineData("v73.mat", "trial{2}")]
    [InlineData("old.h5", "run/packed")]
    [InlineData("new.h5", "run/grown")]
    public void NorDoesDamageThatPureHdfMeets(string name, string variable) =>
        Check(Both(Fixture.Bytes(name)), 60, new() { Variable = variable }, mayReserve: true);

    [Theory]
    [InlineData("mono.ogg")]
    [InlineData("stereo.ogg")]
    public void NorDoesDamageThatPassesOggsChecksums(string name) =>
        Check(Both(Fixture.Bytes(name)).Select(Packing.Resealed), 40);

    [Theory]
    [InlineData("i16.wav")]
    [InlineData("rate.mat")]
    public void NorDoesDamageInsideGzip(string name) => Check(Both(Fixture.Bytes(name)).Select(Packing.Gzip), 40);

    [Fact]
    public void NorDoesADamagedBrainVisionHeader()
    {
        using var folder = new TemporaryFolder();
        File.Copy(Fixture.PathOf("muxed.eeg"), folder.File("muxed.eeg"));
        Check(Both(Fixture.Bytes("muxed.vhdr")), 100, open: header =>
        {
            File.WriteAllBytes(folder.File("muxed.vhdr"), header);
            return File.OpenRead(folder.File("muxed.vhdr"));
        });
    }

    private static Gen<byte[]> Both(byte[] file) => Gen.Frequency((1, Damage(file)), (2, Scatter(file)));
}
