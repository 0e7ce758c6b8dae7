using System.Reflection;
using System.Runtime.Loader;
using System.Text;

namespace EvoSpec.Engine.IO.Tests;

public sealed class FormatDetectorTests
{
    [Fact]
    public void GzipFromTheToolIsRead() =>
        Assert.Equal(Fixture.Signals(-8, 1 / 32.0), Contents.Of(Fixture.Bytes("i16.wav.gz")).Samples);

    [Theory]
    [InlineData("pandas-german.csv")]
    [InlineData("report.xlsx")]
    [InlineData("i24.wav")]
    [InlineData("i16.aiff")]
    [InlineData("best.flac")]
    [InlineData("mono.mp3")]
    [InlineData("mono.ogg")]
    [InlineData("matrix.npy")]
    [InlineData("rows-c.npy")]
    [InlineData("packed.npz")]
    [InlineData("times.mat")]
    [InlineData("gaps.mseed")]
    [InlineData("gzip.parquet")]
    public void AnythingIsReadPackedOrNotInAnyNumberOfPasses(string name)
    {
        byte[] file = Fixture.Bytes(name);
        var plain = Contents.Of(file);
        byte[] packed = [.. Packing.Gzip(file[..50]), .. Packing.Gzip(file[50..])];
        Assert.Equal(plain.Samples, Contents.Of(packed).Samples);
        foreach (byte[] bytes in new[] { file, packed })
        {
            using var recording = Recording.Open(new MemoryStream(bytes));
            Assert.Equal(plain.Format, recording.Format);
            Assert.True(recording.ReadBlocks(recording.Channels).Read());
            Assert.Equal(plain.Samples[^1], recording.ReadAll(recording.Channels[^1]));
            Assert.Equal(plain.Samples[0], recording.ReadAll(recording.Channels[0]));
        }
    }

    [Fact]
    public void SoAreEdfRawSamplesAndLongText()
    {
        byte[] edf = new EdfBuilder(new("EEG", 8), new("SpO2", 1)).Build();
        Assert.Equal(Contents.Of(edf).Samples, Contents.Of(Packing.Gzip(edf)).Samples);
        Assert.Equal([3, -4], Contents.Of(Packing.Gzip(WavBuilder.Words(3, -4)), new() { Raw = RawFormat.I16 }).Only);
        byte[] text = Encoding.UTF8.GetBytes("\uFEFFx\n" + string.Concat(Enumerable.Repeat("1.25\n-2.5\n", 150_000)));
        using var recording = Recording.Open(new MemoryStream(Packing.Gzip(text)));
        Assert.Equal(-187_500, recording.ReadAll(recording.Channels[0]).Sum());
        Assert.Equal(-187_500, recording.ReadAll(recording.Channels[0]).Sum());
    }

    [Fact]
    public void GzipThatIsCutOrChangedIsAnError()
    {
        byte[] file = Packing.Gzip(new EdfBuilder(new("EEG", 8), new("SpO2", 1)).Build());
        Assert.All([3, 8, 30], cut => Assert.Contains("gzip file is damaged", Contents.ErrorOf(file[..^cut])));
        file[^6] ^= 1;
        Assert.Contains("gzip file is damaged", Contents.ErrorOf(file));
        Assert.Contains("one layer", Contents.ErrorOf(Packing.Gzip(file)));
    }

    [Theory]
    [InlineData("000000640000001F00000014", "FIF file. Convert it with MNE")]
    [InlineData("0000001C667479704D344120", "AAC or other sound in an MP4 file. Convert it with `ffmpeg")]
    [InlineData("FFF15080013FFC0000FFF15080013FFC", "AAC sound. Convert it with `ffmpeg")]
    [InlineData("4D530300", "miniSEED 3")]
    [InlineData("425A6839314159265359", "Unpack it")]
    [InlineData("4F6767530002", "Opus or the like")]
    public void OtherFormatsAreNamedWithAWayToConvertThem(string start, string advice) =>
        Assert.Contains(advice, Contents.ErrorOf(Convert.FromHexString(start)));

    [Fact]
    public void SoAreSacAndWfdb()
    {
        Assert.Contains("SAC file. Convert it with `sac2mseed", Contents.ErrorOf(Fixture.Bytes("trace.sac")));
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File("100.hea"), "100 2 360 650000\n100.dat 212 200 11 1024 995 -22131 0 MLII\n");
        File.WriteAllBytes(folder.File("100.dat"), WavBuilder.Words([.. Enumerable.Range(0, 99)]));
        Assert.All(["100.hea", "100.dat"], name => Assert.Matches(
            "WFDB.*rdsamp", Assert.Throws<InvalidDataException>(() => Recording.Open(folder.File(name))).Message));
    }

    [Theory]
    [InlineData("i16.wav", "")]
    [InlineData("best.flac", "")]
    [InlineData("times.mat", "")]
    [InlineData("elapsed.parquet", "")]
    [InlineData("mono.mp3", "NLayer")]
    [InlineData("mono.ogg", "NVorbis")]
    [InlineData("odd.h5", "PureHDF")]
    [InlineData("snappy.parquet", "Snappier")]
    public void ALibraryIsLoadedOnlyForItsOwnFormat(string name, string library)
    {
        // A copy of the readers of its own, whose every request for another assembly is seen.
        var context = new WatchedContext();
        Assembly readers = context.LoadFromAssemblyPath(typeof(Recording).Assembly.Location);
        Type settings = readers.GetType(typeof(ReadOptions).FullName!)!;
        Type type = readers.GetType(typeof(Recording).FullName!)!;
        object options = Activator.CreateInstance(settings)!;
        settings.GetProperty("Variable")!.SetValue(options, name == "odd.h5" ? "scaled" : null);
        MethodInfo open = type.GetMethod("Open", [typeof(string), settings, typeof(CancellationToken)])!;
        using var recording = (IDisposable)open.Invoke(null, [Fixture.PathOf(name), options, null])!;
        object? channel = type.GetMethod("GetChannel")!.Invoke(recording, ["1"]);
        Assert.NotEmpty((double[])type.GetMethod("ReadAll")!.Invoke(recording, [channel, null, null])!);
        string[] libraries = ["NLayer", "NVorbis", "PureHDF", "Snappier", "ZstdSharp", "K4os.Compression.LZ4"];
        Assert.Equal(library, string.Join(' ', libraries.Intersect(context.Requests)));
    }

    private sealed class WatchedContext : AssemblyLoadContext
    {
        public List<string?> Requests { get; } = [];

        protected override Assembly? Load(AssemblyName assemblyName)
        {
            Requests.Add(assemblyName.Name);
            return null;
        }
    }
}
