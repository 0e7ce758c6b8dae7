using System.Text.Json;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class SimulationCommandTests : IDisposable
{
    private static readonly string[] Tests = ["psr", "rank", "calibrated", "score"];

    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("x.csv")]
    [InlineData("x.npy")]
    public void SimulateCountsWhatTestSaysOfTheGeneratedRecords(string name)
    {
        string[] process = ["--ar", "0.5,-0.3", "--ma", "-0.4", "--noise", "t5", "--length", "300", "--seed", "9"];
        string[] settings = ["--alpha", "0.4", "--permutations", "49", "--tests", "all", "--json"];
        JsonElement[] verdicts = [.. Enumerable.Range(0, 12).Select(r =>
        {
            Tool.Run(["generate", .. process, "--replicate", $"{r}", "--out", folder.File(name)]).Succeeded();
            return Tool.Run(["test", folder.File(name), "--seed", "9", "--replicate", $"{r}", .. settings])
                .JsonLines()[0];
        })];

        JsonElement rates = Tool.Run(["simulate", .. process, "--replicates", "12", .. settings]).JsonLines()[0];
        Assert.Equal(
            Tests.Select(test =>
                verdicts.Count(v => v.GetProperty(test).GetProperty("verdict").GetString() != "stationary")),
            Tests.Select(test => rates.GetProperty(test).GetProperty("rejections").GetInt32()));
    }

    [Theory]
    [InlineData("simulate")]
    [InlineData("bench")]
    [InlineData("reproduce", "--out", "never-made")]
    public void ReplicatesHaveALimit(params string[] command) =>
        Tool.Run([.. command, "--replicates", "1e18"]).Refused("--replicates", "to 10000000000000");

    [Fact]
    public void SimulateDefaultsToTenThousandRecordsOfWhiteNoise()
    {
        JsonElement line = Assert.Single(Tool.Run("simulate", "--json").JsonLines());
        Assert.Equal((10_000, 1), (line.GetProperty("replicates").GetInt32(), line.GetProperty("seed").GetInt32()));
        Assert.InRange(0.1106, Psr("low") - 0.005, Psr("high") + 0.005);
        Assert.False(line.TryGetProperty("calibrated", out _));
        Assert.Contains($"{Psr("rejections"):N0}", Tool.Run("simulate").Succeeded().Out);

        double Psr(string name) => line.GetProperty("psr").GetProperty(name).GetDouble();
    }

    [Theory]
    [InlineData("is stationary", "--ar-end", "0")]
    [InlineData("is stationary", "--ar", "0.5", "--ar-end", "0.5,0")]
    [InlineData("ar from sample 99 0.5, normal noise, GARCH 0.1,0.8", "--ar-end=0.5", "--break=99", "--garch=0.1,0.8")]
    [InlineData("is not stationary", "--ar", "0.5", "--ar-end", "0.5,0.1")]
    public void SimulateTellsASizeFromAPower(string words, params string[] flags) =>
        Assert.Contains(words, Tool.Run(["simulate", "--replicates", "8", .. flags]).Succeeded().Out);

    [Theory]
    [InlineData("double", 34)]
    [InlineData("single", 47)]
    public void TheStrongestModulationThatTheFractalPresetTakesCanBeTested(string precision, int least)
    {
        string[] settings = ["--preset", "fractal", "--precision", precision, "--tests", "psr,rank", "--json"];
        Tool.Run(["simulate", "--modulation", $"{least - 1}", .. settings]).Refused("--modulation", $"least {least}");
        JsonElement rates =
            Tool.Run(["simulate", "--modulation", $"{least}", "--replicates", "1", .. settings]).JsonLines()[0];
        Tool.Run("generate", "--modulation", $"{least}", "--out", folder.File("x.npy")).Succeeded();
        JsonElement tested = Tool.Run(["test", folder.File("x.npy"), .. settings]).JsonLines()[0];
        Assert.Equal("non-stationary", tested.GetProperty("rank").GetProperty("verdict").GetString());
        Assert.Equal(1, rates.GetProperty("rank").GetProperty("rejections").GetInt32());
    }

    [Fact]
    public void GenerateWritesToStandardOutputWithoutAFile()
    {
        Tool.Run("generate", "--model", "H", "--out", folder.File("h.csv")).Succeeded();
        string printed = Tool.Run("generate", "--model", "h").Succeeded().Out;
        Assert.Equal(File.ReadAllText(folder.File("h.csv")), printed);
        Assert.Equal(513, printed.Count(c => c == '\n'));
    }

    [Theory]
    [InlineData("--ar", "1.01")]
    [InlineData("--ar", "0.5,x")]
    [InlineData("--ar-end", "-1")]
    [InlineData("--break", "9")]
    [InlineData("--break", "512", "--ar-end", "0.5")]
    [InlineData("--garch", "0.1")]
    [InlineData("--garch", "0.5,0.5")]
    [InlineData("--model", "i")]
    [InlineData("--model", "b", "--ma", "0.5")]
    [InlineData("--noise", "t2")]
    [InlineData("--modulation", "0")]
    [InlineData("--modulation", "2")]
    [InlineData("--length", "0")]
    [InlineData("--length", "2000000000")]
    public void ABadProcessIsNamedAndWritesNothing(params string[] flags)
    {
        Tool.Run(["simulate", .. flags]).Refused(flags[0]);
        Tool.Run(["generate", .. flags, "--out", folder.File("x.csv")]).Refused(flags[0]);
        Assert.Empty(Directory.GetFiles(folder.Path));
    }
}
