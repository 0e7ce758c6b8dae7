using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.IO;
using EvoSpec.Engine.Plots;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class StoredSpectrogramTests : SpectrogramScene
{
    private static readonly string Night = Path.Combine(Repository.Root, "samples", "night.edf");

    [Theory]
    [InlineData("double", "out.npy")]
    [InlineData("single", "out.json")]
    public void FormatOneOpensWithItsAxes(string precision, string opened)
    {
        NpyArray power = Power(Column(Noise(99)), $"--window 32 --step 20 --fmax 0.125 --precision {precision}");
        string fixture = Path.Combine(Repository.Root, "tests", "Engine.Cli.Tests", "Fixtures", "spectrogram-v1.json");
        File.Copy(fixture, Folder.File("out.json"), overwrite: true);

        using var stored = StoredSpectrogram.Open(Folder.File(opened));
        Assert.Equal([2.9375, 4.9375, 6.9375, 8.9375], stored.Times);
        Assert.Equal([0, 0.25, 0.5, 0.75, 1], stored.Frequencies);
        Assert.Equal("diff", stored.Metadata.GetProperty("transform").GetString());
        Assert.All([3, 0, 2, 1], frame => Assert.Equal(power.Row(frame), stored.Row(frame)));
    }

    [Theory]
    [InlineData("\"formatVersion\":1", "\"formatVersion\":99", "later release")]
    [InlineData("evospec-spectrogram", "other", "not a spectrogram's metadata")]
    [InlineData("\"times\":[", "\"times\":[null,", "not a spectrogram's metadata")]
    [InlineData("\"times\"", "\"tides\"", "not a spectrogram's metadata")]
    [InlineData("]}", "", "not a spectrogram's metadata")]
    [InlineData("\"times\":[", "\"times\":[0,", "does not hold the")]
    public void DamagedMetadataIsRefused(string old, string replacement, string cause)
    {
        Power(Column(Noise(100)), "");
        Text("out.json", File.ReadAllText(Folder.File("out.json")).Replace(old, replacement, StringComparison.Ordinal));
        var error = Assert.Throws<InvalidDataException>(() => StoredSpectrogram.Open(Folder.File("out.npy")));
        Assert.Contains(cause, error.Message);
    }

    [Fact]
    public void TheLibraryWritesWhatTheCommandWrites()
    {
        using var backend = new CpuBackend();
        using var night = Recording.Open(Night);
        using (var files = new SpectrogramFiles(Folder.File("lib.npy")))
        {
            SignalOptions all = new() { Channels = ["all"], From = "1min" };
            Picture.Of(Recordings.Spectrograms(backend, night, all, window: "4s", store: files)[1])
                .Save(Folder.File("lib-EMG.png"));
        }

        Run(Night, "--channel all --from 1min --window 4s --out ~cli.npy --plot ~cli.png").Succeeded();
        Assert.All(["EEG.npy", "EEG.json", "EMG.npy", "EMG.json", "EMG.png"], name => Assert.Equal(
            File.ReadAllBytes(Folder.File("cli-" + name)), File.ReadAllBytes(Folder.File("lib-" + name))));
    }

    [Theory]
    [InlineData("in.npy", "would replace the input")]
    [InlineData("out.npy", "needs positive values")]
    public void AFailedRunLeavesNoFile(string name, string cause)
    {
        using var backend = new CpuBackend();
        using var recording = Recording.Open(Npy(Noise(100)));
        SignalOptions log = new() { Transform = Transform.Log };
        using (var files = new SpectrogramFiles(Folder.File(name)))
        {
            Assert.Contains(cause, Assert.Throws<ArgumentException>(() =>
                Recordings.Spectrograms(backend, recording, log, store: files)).Message);
        }

        Assert.Equal(["in.npy"], Files());
    }
}
