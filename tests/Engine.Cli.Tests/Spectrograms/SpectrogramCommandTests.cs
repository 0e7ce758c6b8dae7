using System.Globalization;
using System.Text.Json;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class SpectrogramCommandTests : SpectrogramScene
{
    [Theory]
    [InlineData("double", 1e-9)]
    [InlineData("single", 1e-3)]
    public void MatchesThePrerauToolbox(string precision, double tolerance)
    {
        double[] expected = [.. File.ReadLines(Repository.Shared("expected/prerau-eegduke.csv")).SelectMany(Cells)];
        NpyArray power = Power(
            Repository.Shared("data/eegduke.txt"),
            $"--fs 40 --window 5s --step 2s --detrend linear --precision {precision}");
        Assert.Equal(expected.Length, power.Values.Length);
        Assert.InRange(expected.Zip(power.Values, (a, b) => Math.Abs((b / a) - 1)).Max(), 0, tolerance);
    }

    [Theory]
    [InlineData("--taper sine --tapers 4 --weights eigen --scaling radian --detrend none")]
    [InlineData("--taper hann --smooth 5 --nfft 101")]
    [InlineData("--nw 4 --weights adaptive --fmin 5 --fmax 20 --threads 1")]
    public void FlagsReachTheLibrary(string flags)
    {
        var options = new SpectrogramOptions { SampleRate = 50, Window = 100, Step = 30 };
        options = flags.Split(' ')[1] switch
        {
            "sine" => options with
            {
                Taper = TaperKind.Sine,
                Tapers = 4,
                Weighting = Weighting.Eigen,
                Scaling = Scaling.Radian,
                Detrend = Detrend.None,
            },
            "hann" => options with { Taper = TaperKind.Hann, Smooth = 5, Nfft = 101 },
            _ => options with
            {
                TimeBandwidth = 4,
                Weighting = Weighting.Adaptive,
                MinFrequency = 5,
                MaxFrequency = 20,
            },
        };
        double[] samples = Noise(3000);
        using var backend = new CpuBackend();
        Assert.Equal(
            Multitaper.Spectrogram(backend, samples, options).Power.ToArray(),
            Power(Npy(samples), "--fs 50 --window 2s --step 600ms " + flags).Values);
    }

    [Fact]
    public void CsvHoldsTheArrayWithItsAxes()
    {
        const string Flags = "--fs 10 --window 21 --step 7 --nfft 40 --fmin 1 --fmax 2 --from 5s";
        string input = Column(Noise(200));
        NpyArray power = Power(input, Flags);
        Run(input, Flags + " --out ~out.csv").Succeeded();
        string[] lines = File.ReadAllLines(Folder.File("out.csv"));
        double[] times = Numbers(Metadata().GetProperty("times"));

        Assert.Equal("time,1,1.25,1.5,1.75,2", lines[0]);
        Assert.Equal([1, 1.25, 1.5, 1.75, 2], Numbers(Metadata().GetProperty("frequencies")));
        Assert.Equal((19, 19, 20), (power.Rows, times.Length, lines.Length));
        for (int row = 0; row < power.Rows; row++)
        {
            Assert.Equal(6 + (0.7 * row), times[row], 1e-12);
            Assert.Equal([times[row], .. power.Row(row)], Cells(lines[row + 1]));
        }
    }

    [Fact]
    public void MetadataKeepsEveryFieldOfFormatOne()
    {
        Power(Column(Noise(100)), "--fs 8 --from 1s --transform diff --window 4s --step 2s --fmax 1");
        string fixture = Path.Combine(Repository.Root, "tests", "Engine.Cli.Tests", "Fixtures", "spectrogram-v1.json");
        foreach (JsonProperty field in JsonElement.Parse(File.ReadAllText(fixture)).EnumerateObject())
        {
            JsonElement now = Metadata().GetProperty(field.Name);
            Assert.True(
                field.Name is "programVersion" or "device" || JsonElement.DeepEquals(field.Value, now),
                $"{field.Name} was {field.Value} and is {now}");
        }
    }

    [Fact]
    public void EachChannelGetsItsOwnSafelyNamedFile()
    {
        double[] values = Noise(900);
        string input = Text(
            "in.csv",
            "../up,a b,A/B\n" + string.Join('\n', values.Chunk(3).Select(row => string.Join(',', row.Select(Spell)))));
        JsonElement[] lines = Run(input, "--channel all --out ~x.npy --json").JsonLines();

        Assert.Equal(["../up", "a b", "A/B"], lines.Select(line => line.GetProperty("channel").GetString()));
        Assert.Equal(
            ["in.csv", "x-A_B_3.json", "x-A_B_3.npy", "x-a_b.json", "x-a_b.npy", "x-up.json", "x-up.npy"], Files());
        Assert.Equal(Power(input, "--channel 3").Values, NpyArray.Load(Folder.File("x-A_B_3.npy")).Values);
    }

    [Fact]
    public void ManyLongChannelsFromAPipeEqualEachOnItsOwn()
    {
        const string Flags = "--window 64 --step 50 --fmax 0.05 --smooth 3 --transform diff --from 70001";
        string input = Npy(Noise(3 * 700_000), channels: 3);
        using var pipe = new OneWayStream(File.ReadAllBytes(input));
        Run("-", Flags + " --channel all --out ~x.npy", pipe).Succeeded();
        for (int channel = 1; channel <= 3; channel++)
        {
            Assert.Equal(
                Power(input, $"{Flags} --channel {channel}").Values,
                NpyArray.Load(Folder.File($"x-{channel}.npy")).Values);
        }
    }

    [Fact]
    public void ChannelsKeepTheirOwnRatesAndNoPatientFieldIsCopied()
    {
        byte[] edf = File.ReadAllBytes(Repository.Shared("data/edf/test_uneven_samp.edf"));
        "Jane_Roe"u8.CopyTo(edf.AsSpan(8));
        File.WriteAllBytes(Folder.File("in.edf"), edf);
        Outcome outcome = Run(Folder.File("in.edf"), "--channel all --window 10s --out ~x.npy --json");

        Assert.Equal([1000, 128], outcome.JsonLines().Select(line => line.GetProperty("window").GetInt32()));
        Assert.DoesNotContain("Jane", outcome.Out);
        Assert.DoesNotContain("Jane", string.Concat(Directory.GetFiles(Folder.Path, "x*").Select(File.ReadAllText)));
        Run(Folder.File("in.edf"), "--channel 1,2 --window 400ms").Refused("--nw", "Blk", "12.8 Hz");
        Assert.Contains("Skipped", Run(Folder.File("in.edf"), "--channel all --window 400ms").Succeeded().Error);
    }

    [Fact]
    public void TheSummaryGivesTheDefaultsAndTheMissingFrames()
    {
        double[] samples = Noise(4096);
        samples[2000] = double.NaN;
        string summary = Run(Column(samples), "").Succeeded().Out;
        Assert.Contains("61: window 256, step 64", summary);
        Assert.Contains("4 frames missing", summary);
    }

    [Fact]
    public void TheSampleStatesItsOwnRateAndUnit()
    {
        JsonElement summary = Run(Path.Combine(Repository.Root, "samples", "ecg.csv"), "--json").JsonLines().Single();
        Assert.Equal(360, summary.GetProperty("sampleRate").GetDouble());
        Assert.Equal("mV²/Hz", summary.GetProperty("units").GetProperty("power").GetString());
    }

    [Fact]
    public void TooManyTapersGetAWarning()
    {
        Outcome outcome = Run(Column(Noise(500)), "--nw 2 --tapers 6").Succeeded();
        Assert.StartsWith("warning: K = 6 is above 2·NW", outcome.Error);
    }

    private static double[] Cells(string line) =>
        [.. line.Split(',').Select(cell => double.Parse(cell, CultureInfo.InvariantCulture))];
}
