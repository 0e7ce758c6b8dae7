using System.Text.Json;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class TestCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void JsonHasTheFixedFieldsAndTheReferenceValues()
    {
        JsonElement line = Assert.Single(Tool.Run(
            "test", Repository.Shared("data/ppp.csv"), "--channel", "uk", "--transform", "logdiff", "--json")
                .JsonLines());
        Assert.Equal("uk", line.GetProperty("channel").GetString());
        Assert.Equal("cpu", line.GetProperty("backend").GetString());
        Assert.Equal(
            [0, 575, 9, 63, 5],
            ((string[])["start", "length", "blocks", "blockLength", "tapers"])
                .Select(n => line.GetProperty(n).GetInt32()));
        Assert.Equal(0.7 * 6 / 64, line.GetProperty("frequencies")[0].GetDouble(), 1e-15);

        JsonElement time = line.GetProperty("psr").GetProperty("time");
        Assert.Equal(26.74427225, time.GetProperty("statistic").GetDouble(), 1e-6);
        Assert.Equal(8, time.GetProperty("df").GetInt32());
        Assert.Equal(0.00078, time.GetProperty("pValue").GetDouble(), 5e-6);
        Assert.Equal(15.507, time.GetProperty("critical").GetDouble(), 5e-4);
        Assert.Equal("uniformly-modulated", line.GetProperty("psr").GetProperty("verdict").GetString());
        Assert.Equal(15.8, line.GetProperty("rank").GetProperty("statistic").GetDouble(), 1e-9);
        Assert.Equal(999, line.GetProperty("calibrated").GetProperty("permutations").GetInt32());
    }

    [Fact]
    public void TheReportLeadsWithTheScoreTestsVerdict()
    {
        string report = Tool.Run("test", Repository.Shared("data/percivalAR4.csv")).Succeeded().Out;
        Assert.Contains("not rejected at the 5% level, by the score test", report);
        Assert.Contains("PSR test: non-stationary", report);
        Assert.Matches(@"PSR time +134\.40 +9 +16\.92 +1\.5e-24", report);
    }

    [Fact]
    public void AToneThatStartsIsNamedInHertzUnlessItIsOutsideTheBand()
    {
        double[] record = [.. Noise(3000).Select((x, t) => t < 1500 ? x : x + (0.3 * double.SinPi(0.2 * t)))];
        string[] command = ["test", Write(record), "--fs", "100", "--permutations", "19"];
        Assert.Matches(@"What changes is a line at (10|9\.9)[.\d]* Hz", Tool.Run(command).Succeeded().Out);
        JsonElement line = Tool.Run([.. command, "--fmin", "5", "--fmax", "15", "--json"]).JsonLines()[0];
        Assert.Equal("non-stationary", line.GetProperty("verdict").GetString());
        Assert.Equal(10, PValue(line, "score", "lineFrequency"), 0.1);
        Assert.InRange(PValue(Tool.Run([.. command, "--fmin", "20", "--json"]).JsonLines()[0], "score"), 0.01, 1);
    }

    [Fact]
    public void DriftIsInTheFirstLineWithItsWayOut()
    {
        string file = Write([.. Noise(600).Select((x, t) => x + (0.01 * t))]);
        Assert.Contains("--transform diff", Tool.Run("test", file).Succeeded().Out.Split('\n')[0]);
        Assert.Contains("2 of 2 segments", Tool.Run("test", file, "--segment", "300").Succeeded().Out.Split('\n')[0]);
        Assert.True(Tool.Run("test", file, "--json").JsonLines()[0].GetProperty("drift").GetBoolean());
        Assert.DoesNotContain("drift", Tool.Run("test", file, "--transform", "diff").Succeeded().Out);
    }

    [Fact]
    public void ALongRecordsReportWaitsForTheCalibratedTestOnlyIfAsked()
    {
        string file = folder.File("long.npy");
        Tool.Run("generate", "--length", "210000", "--out", file).Succeeded();
        Assert.DoesNotContain("Calibrated test", Tool.Run("test", file).Succeeded().Out);
        Assert.Contains("Calibrated test", Tool.Run("test", file, "--permutations", "19").Succeeded().Out);
    }

    [Fact]
    public void TheReportSaysWhenTheRankTestCannotReject() =>
        Assert.Contains("cannot reject at this length", Tool.Run("test", Write(Noise(50))).Succeeded().Out);

    [Theory]
    [InlineData("--alpha", "1")]
    [InlineData("--permutations", "10")]
    [InlineData("--blocks", "1")]
    [InlineData("--tapers", "40")]
    [InlineData("--buffer", "3")]
    [InlineData("--tests", "psr,kpss")]
    [InlineData("--fmin", "0.5")]
    [InlineData("--fmax", "0.01")]
    [InlineData("--segment", "39")]
    [InlineData("--segment", "513")]
    [InlineData("--out", "table.npy")]
    public void ABadFlagIsNamed(string flag, string value) =>
        Tool.Run("test", Write(Noise(512)), flag, value).Refused(flag);

    [Fact]
    public void ABadRecordGetsNoVerdictAndNoFile()
    {
        double[] gap = Noise(512);
        gap[300] = double.NaN;
        Outcome outcome = Tool.Run("test", Write(gap), "--from", "100", "--plot", folder.File("x.png"));
        outcome.Refused("Sample 301 (index 300) is missing", "--segment");
        Assert.Empty(outcome.Out);
        Assert.False(File.Exists(folder.File("x.png")));

        Tool.Run("test", Write(Noise(39))).Refused("at least 40 samples");
        Tool.Run("test", Write(new double[100])).Refused("constant");
        Tool.Run("test", Write(Noise(100)), "--transform", "logdiff").Refused("positive");
    }

    [Fact]
    public void ASegmentIsTestedAsItWouldBeAlone()
    {
        string file = Write(Noise(1050));
        JsonElement[] lines = Tool.Run("test", file, "--fs", "10", "--from", "2s", "--segment", "20s", "--json")
            .JsonLines();
        Assert.Equal([20, 220, 420, 620, 820], lines.Select(line => line.GetProperty("start").GetInt32()));

        JsonElement alone = Tool.Run("test", file, "--from", "420", "--to", "620", "--json").JsonLines()[0];
        Assert.Equal(PValue(alone, "calibrated"), PValue(lines[2], "calibrated"));
        Assert.Equal(PValue(alone, "rank"), PValue(lines[2], "rank"));
    }

    [Fact]
    public void SegmentsThatCannotBeTestedAreMarkedAndTheRestAdjustedTogether()
    {
        double[] first = Noise(1600), second = Noise(1600, seed: 2);
        first[450] = double.NaN;
        second.AsSpan(0, 400).Clear();
        second = [.. second.Select((x, t) => t >= 1400 ? 20 * x : x)];
        string[] command = ["test", Write(first, second), "--channel", "all", "--segment", "400"];
        JsonElement[] lines = Tool.Run([.. command, "--json", "--out", folder.File("t.csv")]).JsonLines();

        Assert.Contains("index 450", lines[1].GetProperty("error").GetString());
        Assert.Contains("constant", lines[4].GetProperty("error").GetString());
        Assert.Equal("uniformly-modulated", lines[7].GetProperty("adjustedVerdict").GetString());
        Assert.Equal("non-stationary", lines[7].GetProperty("calibrated").GetProperty("verdict").GetString());
        JsonElement[] tested = [.. lines.Where(line => line.GetProperty("verdict").GetString() != "untested")];
        double[] all = [.. tested.Select(line => PValue(line, "calibrated"))];
        Assert.Equal(6, all.Length);
        Assert.All(tested, line => Assert.Equal(
            all.Where(p => p >= PValue(line, "calibrated")).Min(p => 6 * p / all.Count(other => other <= p)),
            PValue(line, "calibrated", "adjustedPValue"),
            1e-12));

        string[] table = File.ReadAllLines(folder.File("t.csv"));
        Assert.Equal(9, table.Length);
        Assert.StartsWith("c2,1200,400,1200,uniformly-modulated,uniformly-modulated,", table[8]);
        Assert.Contains("not tested: Sample 451", Tool.Run(command).Succeeded().Out);
    }

    [Fact]
    public void OneBadChannelDoesNotStopTheOthers()
    {
        string file = Write(new double[200], Noise(200));
        JsonElement[] lines = Tool.Run("test", file, "--channel", "all", "--json", "--plot", folder.File("p.png"))
            .JsonLines();
        Assert.Equal([true, false], lines.Select(line => line.TryGetProperty("error", out _)));
        Assert.True(File.Exists(folder.File("p-c1.png")) && File.Exists(folder.File("p-c2.png")));
    }

    [Fact]
    public void TheTimelineIsAPng()
    {
        Tool.Run("test", Write(Noise(400)), "--segment", "100", "--plot", folder.File("t.png")).Succeeded();
        Assert.Equal("PNG"u8, File.ReadAllBytes(folder.File("t.png")).AsSpan(1, 3));
    }

    private static double PValue(JsonElement line, string test, string name = "pValue") =>
        line.GetProperty(test).GetProperty(name).GetDouble();

    private static double[] Noise(int length, int seed = 1)
    {
        var random = new Random(seed);
        return [.. Enumerable.Range(0, length).Select(_ => random.NextDouble() - 0.5)];
    }

    private string Write(params double[][] columns)
    {
        string path = folder.File("record.csv");
        File.WriteAllLines(path, [
            string.Join(',', columns.Select((_, c) => $"c{c + 1}")),
            .. columns[0].Select((_, t) =>
                string.Join(',', columns.Select(c => FormattableString.Invariant($"{c[t]}")))),
        ]);
        return path;
    }
}
