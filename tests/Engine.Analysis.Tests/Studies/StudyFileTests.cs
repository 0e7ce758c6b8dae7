using System.Text;
using CsCheck;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class StudyFileTests
{
    private const string Full = """
        // Every key.
        {"format": 2, "seed": 18446744073709551615, "replicates": 1e3, "tests": ["rank", "calibrated"],
         "alpha": [0.05, 0.1], "lengths": [400, 512], "noise": ["normal", "t5"], "modulation": [null, 200],
         "models": ["h", {"name": "größe", "ar": [0.5], "ma": [0.1], "arEnd": [-0.5], "break": 77,
                          "garch": [0.15, 0.8], "scale": 2}], /* and */
         "permutations": 39, "preset": "fractal", "blocks": 4, "tapers": 3, "buffer": 0.6, "precision": "single",}
        """;

    [Fact]
    public void EveryKeyIsRead()
    {
        var study = Study.Parse(Full);
        var expected = new SimulationOptions
        {
            Seed = ulong.MaxValue,
            Replicates = 1000,
            Tests = StationarityTests.Rank | StationarityTests.Calibrated,
            Length = 400,
            Permutations = 39,
            Preset = StationarityPreset.Fractal,
            Blocks = 4,
            Tapers = 3,
            Buffer = 0.6,
            Precision = Precision.Single,
        };
        Assert.Equal(expected, study.Options);
        Assert.Equal([400, 512], study.Lengths);
        Assert.Equal([0.05, 0.1], study.Alphas);
        Assert.Equal(16, study.CellCount);
        Assert.Equal(study.Id, Study.Parse(study.ToJson()).Id);
    }

    [Theory]
    [InlineData("""{ "models" : [ "B", ] } // a remark""")]
    [InlineData("""{"replicates": 1e4, "seed": 1.0, "models": [{"ar": [0.90], "name": "b", "arEnd": null}]}""")]
    [InlineData("""{"tests": ["rank", "PSR"], "noise": ["Normal"], "modulation": [null], "models": ["b"]}""")]
    [InlineData("""{"alpha": [5e-2], "lengths": [512], "permutations": 7, "preset": "paper", "models": ["b"]}""")]
    public void TheIdentityIgnoresSpelling(string json) =>
        Assert.Equal(Study.Parse("""{"models":["b"]}""").Id, Study.Parse(json).Id);

    [Theory]
    [InlineData("""{"models": ["b"], "format": 2}""", 1)]
    [InlineData("""{"models": ["b"], "format": 1, "tests": ["score"]}""", 2)]
    [InlineData("""{"models": [{"name": "x", "garch": [0.1, 0.8]}]}""", 2)]
    [InlineData("""{"models": [{"name": "x", "arEnd": [0.5], "break": 9}]}""", 2)]
    public void AStudyIsWrittenInTheEarliestFormatThatHoldsIt(string json, int format) =>
        Assert.Contains($"\"format\": {format},", Study.Parse(json).ToJson());

    [Fact]
    public void TheIdentityFollowsEverySetting()
    {
        string[] edits =
        [
            "615|614", "1e3|2e3", "\"rank\"|\"psr\"", "0.05|0.04", "400|401", "t5|t6", "200|201",
            "\"h\"|\"g\"", "größe|x",
            "[0.5]|[0.4]", "[0.1]|[0.2]", "-0.5|-0.4", ": 2}|: 3}", "39|49", "fractal|paper", ": 4,|: 5,", ": 3,|: 2,",
            "0.6|0.7", "single|double", "77|78", "0.15|0.16", "0.8]|0.7]",
        ];
        string[] texts =
            [Full, .. edits.Select(edit => edit.Split('|')).Select(edit => Full.Replace(edit[0], edit[1]))];
        Assert.Distinct(texts.Select(text => Study.Parse(text).Id));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    public void EditorsEncodingsAreRead(string name, bool mark)
    {
        using var folder = new TemporaryFolder();
        var encoding = Encoding.GetEncoding(name);
        string text = (mark ? "\uFEFF" : "") + Full.ReplaceLineEndings("\r\n");
        File.WriteAllBytes(folder.File("s"), encoding.GetBytes(text));
        Assert.Equal(Study.Parse(Full).Id, Study.Load(folder.File("s")).Id);
    }

    [Fact]
    public void ALegacyCodePageIsRefusedOnlyInAName()
    {
        using var folder = new TemporaryFolder();
        File.WriteAllText(folder.File("comment"), """{"models": ["a"]} // größe""", Encoding.Latin1);
        File.WriteAllText(folder.File("name"), Full, Encoding.Latin1);
        Assert.Equal(1, Study.Load(folder.File("comment")).CellCount);
        Assert.Contains("UTF-8", Assert.Throws<InvalidDataException>(() => Study.Load(folder.File("name"))).Message);
    }

    // A caret marks the place that the error must name.
    [Theory]
    [InlineData("""{"models": ["a"], "^lenghts": [512]}""", "Unknown key \"lenghts\"")]
    [InlineData("""{"models": [{"name": "é", "^AR": [0.5]}]}""", "name, ar, ma")]
    [InlineData("""{"seed": 1, "^seed": 2}""", "twice")]
    [InlineData("""{"models": ["a"], "lengths": ^512}""", "lengths: Expected a list such as [512]")]
    [InlineData("""{"models": ["a"], "lengths": [64, ^"128"]}""", "lengths[1]: Expected a whole number")]
    [InlineData("""{"models": ["a"], "lengths": [^39]}""", "from 40")]
    [InlineData("""{"models": ["a"], "replicates": ^0.5}""", "whole number")]
    [InlineData("""{"models": ["a"], "replicates": ^1e400}""", "10,000,000,000,000")]
    [InlineData("""{"models": ["a"], "noise": ^[]}""", "empty")]
    [InlineData("""{"models": ["a"], "noise": [^"t2"]}""", "above 2")]
    [InlineData("""{"models": ["a"], "noise": ["t5", ^"t5.0"]}""", "repeats")]
    [InlineData("""{"models": ["a"], "tests": [^"kpss"]}""", "\"psr\", \"rank\", \"calibrated\"")]
    [InlineData("""{"models": ["a"], "alpha": [0.05, ^5]}""", "between 0 and 1")]
    [InlineData("""{"models": ["a"], "alpha": [^0.001], "tests": ["calibrated"]}""", "at least 999")]
    [InlineData("""{"models": ["a"], "permutations": ^9, "tests": ["calibrated"]}""", "at least 19")]
    [InlineData("""{"models": ["a"], "modulation": [^0]}""", "positive")]
    [InlineData("""{"models": ["a"], "modulation": [^20], "lengths": [100, 100000]}""", "overflow")]
    [InlineData("""{"models": ["a"], "blocks": ^20, "lengths": [4096, 64]}""", "64 samples in 20 blocks")]
    [InlineData("""{"models": ["a", {"name": "walk", "ar": ^[1]}]}""", "models[1].ar: The AR process is not")]
    [InlineData("""{"models": [{"name": "x", "arEnd": ^[1.1]}]}""", "not stationary at its end")]
    [InlineData("""{"models": [{"name": "x", "break": ^9}]}""", "after it")]
    [InlineData("""{"models": [{"name": "x", "arEnd": [0.5], "break": ^64}], "lengths": [99, 64]}""", "1 to 63")]
    [InlineData("""{"models": [{"name": "x", "garch": ^[0.1]}]}""", "two weights")]
    [InlineData("""{"models": [{"name": "x", "garch": ^[0.2, 0.8]}]}""", "less than 1")]
    [InlineData("""{"models": [^"z"]}""", "\"a\" to \"h\"")]
    [InlineData("""{"models": [^{"name": "g"}]}""", "white noise")]
    [InlineData("""{"models": [^{"ar": [0.5]}]}""", "needs a \"name\"")]
    [InlineData("""{"models": [{"name": ^"\u001b[2J"}]}""", "printable")]
    [InlineData("""{"models": [{"name": ^"\ud800"}]}""", "surrogate")]
    [InlineData("""{"models": ["a", ^{"name": "a", "ma": [1]}]}""", "repeats")]
    [InlineData("""{"new": 1, "format": ^3}""", "newer")]
    [InlineData("""{"models": ["a"] ^"seed": 1}""", "not JSON")]
    [InlineData("""{"models": ["a"]^""", "ends before")]
    [InlineData("^{}", "needs its models")]
    [InlineData("^[]", "Expected a study")]
    public void AMistakeIsReportedWithItsPlace(string marked, string phrase)
    {
        string json = "// ü\r\n\n" + marked.Replace("^", "");
        string message = Assert.Throws<InvalidDataException>(() => Study.Parse(json)).Message;
        Assert.Contains($"line 3, column {marked.IndexOf('^') + 1}:", message);
        Assert.Contains(phrase, message);
        Assert.DoesNotContain("Parameter", message);
    }

    [Theory]
    [InlineData(101, 1, "modulation: With this list the grid has 101,000 cells, and the limit is 100,000")]
    [InlineData(100, 6, "alpha: With this list the grid has 1,200,000 rows")]
    public void AGridPastTheLimitIsRefused(int modulations, int levels, string phrase)
    {
        string json = $$"""
            {"models": ["a"], "lengths": [{{List(1000, "")}}], "modulation": [{{List(modulations, "")}}],
             "alpha": [{{List(levels, "e-3")}}]}
            """;
        Assert.Contains(phrase, Assert.Throws<InvalidDataException>(() => Study.Parse(json)).Message);

        static string List(int count, string unit) =>
            string.Join(',', Enumerable.Range(100, count).Select(n => n + unit));
    }

    [Fact]
    public void AMangledFileGivesAStudyOrAPlacedError() =>
        Gen.Select(Gen.Int[0, Full.Length - 1], Gen.Int[0, 6], Gen.Char["\"\\{}[],:/*-e09 x\0"].Array[0, 3]).Sample(
            (start, cut, insert) =>
            {
                string json = Full[..start] + new string(insert) + Full[Math.Min(start + cut, Full.Length)..];
                Exception? error = Record.Exception(() => Study.Parse(json));
                bool placed = error is InvalidDataException && error.Message.Contains(", line ");
                Assert.True(error is null || placed, $"{error}");
            },
            seed: "0000000000a1",
            iter: 2000,
            threads: 1);

    [Theory]
    [InlineData("paper-study.json", 16, 100_000)]
    [InlineData("power-study.json", 48, 2_000)]
    [InlineData("billion-study.json", 8, 125_000_000)]
    public void TheSamplesAreStudies(string name, int cells, long replicates)
    {
        var study = Study.Load(Path.Combine(Repository.Root, "samples", name));
        Assert.Equal((cells, replicates), (study.CellCount, study.Options.Replicates));
    }

    [Theory]
    [InlineData("1e9")]
    [InlineData("1e13")]
    public void AHugeStudyHasFewChunks(string replicates)
    {
        var study = Study.Parse($$"""
            {"replicates": {{replicates}}, "models": ["a", "b", "c", "d", "e", "f", "g", "h"],
             "noise": ["normal", "t5"], "lengths": [64, 512, 4096], "modulation": [null, 200, 400]}
            """);
        Assert.InRange(study.ChunkCount, 1000, 30_000 + study.CellCount);
    }
}
