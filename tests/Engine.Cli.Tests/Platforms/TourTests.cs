using System.Globalization;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli.Tests;

/// <summary>
/// Runs each command and reads each format once. <c>.ci/platforms</c> has Linux x64 record its results in the folder
/// EVOSPEC_TEST_TOUR, and then holds every other platform to them.
/// </summary>
public sealed partial class TourTests : IDisposable
{
    private const string Night = "@night.edf --channel EEG";

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    // A word that starts with @ names a sample, and one with ~ a file in the test's folder.
    [Theory(Explicit = true)]
    [InlineData("spectrogram", $"{Night} --to 20s --window 4s --out ~x.csv --plot ~x.png")]
    [InlineData("spectrum", "@ecg.csv --to 1000 --weights adaptive --out ~x.csv --plot ~x.pdf")]
    [InlineData("bands", $"{Night} --to 20s --bands eeg --window 4s --out ~x.csv --plot ~x.svg")]
    [InlineData("test", $"{Night} --to 1024 --segment 512 --out ~x.csv")]
    [InlineData("changes", $"{Night} --out ~x.csv")]
    [InlineData("generate", "--model g --noise t5 --out ~x.csv")]
    [InlineData("simulate", "--model b --length 128 --replicates 200 --json")]
    [InlineData("tradeoff", "--window 57 --json")]
    public void ACommandAgrees(string command, string flags) => Agree(command, Run($"{command} {flags}"), 1e-7);

    [Fact(Explicit = true)]
    public void CoherenceAgrees()
    {
        var random = new Random(1);
        File.WriteAllLines(
            folder.File("pair.csv"), Enumerable.Range(0, 500).Select(_ => $"{random.Next(99)}\t{random.Next(99)}"));
        Agree("coherence", Run("coherence ~pair.csv --channel 1,2 --window 64 --out ~x.csv"), 1e-7);
    }

    [Fact(Explicit = true)]
    public void AStudyAgrees()
    {
        File.WriteAllText(folder.File("study.json"), """{"models": ["a", "g"], "lengths": [128], "replicates": 200}""");
        Run("study run ~study.json --dir ~study");
        Agree("study", Run("study merge ~study"), 1e-12);
    }

    [Theory(Explicit = true)]
    [InlineData("i24.wav")]
    [InlineData("i16.wav.gz")]
    [InlineData("i24.aiff")]
    [InlineData("best.flac")]
    [InlineData("mono.mp3", "", 1e-2)]
    [InlineData("mono.ogg", "", 1e-2)]
    [InlineData("vector.npy")]
    [InlineData("packed.npz")]
    [InlineData("times.mat")]
    [InlineData("v73.mat", "--variable trial{2}")]
    [InlineData("new.h5", "--variable run/grown")]
    [InlineData("snappy.parquet")]
    [InlineData("zstd.parquet")]
    [InlineData("steim2.mseed")]
    [InlineData("muxed.vhdr")]
    [InlineData("report.xlsx")]
    [InlineData("pandas-german.csv")]
    public void AFormatAgrees(string file, string flags = "", double tolerance = 1e-7) => Agree(
        file,
        Run(
            $"spectrogram {flags} --channel 1 --window 4 --step 4 --taper hann --detrend none --out ~x.csv",
            Path.Combine(Repository.Root, "tests", "Engine.IO.Tests", "Fixtures", file)),
        tolerance);

    private static void Agree(string name, string result, double tolerance)
    {
        string path = Path.Combine(Environment.GetEnvironmentVariable("EVOSPEC_TEST_TOUR")!, name + ".txt");
        Assert.Matches(Number(), result);
        if (OperatingSystem.IsLinux() && System.Runtime.Intrinsics.X86.X86Base.IsSupported)
        {
            File.WriteAllText(path, result);
            return;
        }

        string expected = File.ReadAllText(path);
        Assert.Equal(Number().Replace(expected, "#"), Number().Replace(result, "#"));
        Assert.All(
            Numbers(expected).Zip(Numbers(result)),
            pair => Assert.Equal(pair.First, pair.Second, (tolerance * Math.Abs(pair.First)) + 1e-14));
    }

    private static IEnumerable<double> Numbers(string text) =>
        Number().Matches(text).Select(number => double.Parse(number.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex(@"-?\d+(\.\d+)?([eE][-+]?\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex("\"(seconds|device)\":(\"[^\"]*\"|[^,}]*)")]
    private static partial Regex AboutTheMachine();

    /// <summary>The table that a command wrote, or else what it printed.</summary>
    private string Run(string line, params string[] more)
    {
        IEnumerable<string> words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries).Select(word => word[0] switch
        {
            '@' => Path.Combine(Repository.Root, "samples", word[1..]),
            '~' => folder.File(word[1..]),
            _ => word,
        });
        string printed = Tool.Run([.. words, .. more]).Succeeded().Out, table = folder.File("x.csv");
        return File.Exists(table) ? File.ReadAllText(table) : AboutTheMachine().Replace(printed, "");
    }
}
