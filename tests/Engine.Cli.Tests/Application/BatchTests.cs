namespace EvoSpec.Engine.Cli.Tests;

/// <summary>Several files or a folder in one run.</summary>
public sealed class BatchTests : SpectrogramScene
{
    [Fact]
    public void EachFileOfAFolderGetsWhatARunOfItsOwnGives()
    {
        string[] inputs = [Record("in/b.csv", 1), Record("in/a.txt", 2)];
        Text("in/README.md", "notes");
        Text("in/.hidden", "notes");
        Outcome run = Evospec("spectrogram ~in --out-dir ~new/out --window 32 --json");
        Assert.Equal(["a.txt", "b.csv"], run.JsonLines().Select(line => line.GetProperty("file").GetString()));
        Assert.True(File.Exists(run.JsonLines()[0].GetProperty("files")[0].GetString()));
        Assert.Contains("'README.md'", run.Error);
        Assert.Equal(["a.json", "a.npy", "b.json", "b.npy"], Names("new/out"));
        foreach (string input in inputs)
        {
            Run(input, "--window 32 --out ~own.npy").Succeeded();
            Assert.Equal(
                File.ReadAllBytes(Folder.File("own.npy")),
                File.ReadAllBytes(Folder.File($"new/out/{Path.GetFileNameWithoutExtension(input)}.npy")));
        }
    }

    [Theory]
    [InlineData("test --tests psr", "--out ~all.csv", "all.csv")]
    [InlineData("test --tests psr", "--out-dir ~out", "out/test.csv")]
    [InlineData("spectrum", "--out-dir ~out --out mine.csv", "out/mine.csv")]
    [InlineData("spectrum", "", null)]
    public void TablesAreJoinedAndABadFileStopsNoOther(string command, string flags, string? table)
    {
        Record("in/a.csv", 1);
        Text("in/b.csv", "x\n1\n2\noops\n" + string.Join('\n', Noise(300).Select(Spell)));
        Record("in/=c.csv", 2);
        Outcome run = Evospec($"{command} ~in/a.csv ~in/b.csv ~in/none.csv ~in/=c.csv ~in/a.csv {flags}");
        Assert.Equal(2, run.Status);
        Assert.Contains("error: b.csv: Line 4: 'oops'", run.Error);
        Assert.EndsWith("error: 2 of 4 files failed: 'b.csv', 'none.csv'.\n", run.Error);

        string channel = command == "spectrum" ? "x," : "";
        string[] Own(string name)
        {
            Evospec($"{command} ~in/{name} --out ~own.csv").Succeeded();
            return File.ReadAllLines(Folder.File("own.csv"));
        }

        Assert.Equal(
            [
                (channel == "" ? "file," : "file,channel,") + Own("a.csv")[0],
                .. Own("a.csv")[1..].Select(row => $"a.csv,{channel}{row}"),
                .. Own("=c.csv")[1..].Select(row => $"'=c.csv,{channel}{row}"),
            ],
            table is null ? run.Out.Split('\n')[..^1] : File.ReadAllLines(Folder.File(table)));
    }

    [Fact]
    public void AFileThatFailsLateLeavesNoRowsAndNoOutputs()
    {
        Text("a.csv", "x,y\n" + string.Concat(Noise(200).Select((x, i) => $"{Spell(x)},{(i == 99 ? "NA" : "2.5")}\n")));
        Record("b.csv", 1);
        Outcome run = Evospec("spectrum ~a.csv ~b.csv --channel all --out-dir ~out --plot .png");
        Assert.Equal(2, run.Status);
        Assert.Equal(["b.png", "spectrum.csv"], Names("out"));
        Assert.All(File.ReadAllLines(Folder.File("out/spectrum.csv"))[1..], row => Assert.StartsWith("b.csv,x,", row));
    }

    [Fact]
    public void NoTwoInputsShareAnOutput()
    {
        string[] names = ["p/r.csv", "p/R.txt", "q/r.csv", "p/s-x.csv"];
        Array.ForEach(names, name => Record(name, 1));
        Text("p/s.csv", "x,y\n" + string.Concat(Noise(200).Select(x => $"{Spell(x)},{Spell(x * x)}\n")));
        Outcome run = Evospec("spectrogram ~p ~q --channel * --window 32 --out .csv --out-dir ~out --json");
        Assert.Equal(5, run.JsonLines().Select(line => line.GetProperty("file").GetString()).Distinct().Count());
        Assert.Equal(["R_txt.csv", "p_r.csv", "q_r.csv", "s-x.csv", "s_csv-x.csv", "s_csv-y.csv"], Names("out"));
    }

    [Fact]
    public void NoOutputReplacesAnyInput()
    {
        string[] inputs = [Record("in/a.txt", 1), Record("in/a-p.csv", 2)];
        string before = File.ReadAllText(inputs[1]);
        Evospec("test ~in/a.txt ~in/a-p.csv --out ~in/a-p.csv").Refused("would replace the input");
        Outcome run = Evospec("spectrogram ~in/a.txt ~in/a-p.csv --out p.csv --out-dir ~in");
        Assert.Contains("1 of 2 files failed: 'a.txt'", run.Error);
        Assert.Equal(before, File.ReadAllText(inputs[1]));
    }

    [Theory]
    [InlineData("spectrogram ~in --out x.npy", "--out-dir")]
    [InlineData("spectrogram ~in --window soon --out-dir ~out", "--window needs")]
    [InlineData("test ~in --fs -1 --out-dir ~out", "--fs")]
    [InlineData("test ~in --alpah 0.1", "has no flag '--alpah'")]
    [InlineData("test ~in - --out-dir ~out", "Standard input")]
    [InlineData("test ~in --out-dir ~in/a.csv", "is no folder")]
    [InlineData("test ~in/*.edf", "holds no recording")]
    public void AMistakeThatIsNoFilesIsReportedOnce(string line, string phrase)
    {
        Record("in/a.csv", 1);
        Record("in/b.csv", 2);
        Evospec(line).Refused(phrase);
        Assert.False(Directory.Exists(Folder.File("out")));
    }

    [Fact]
    public void WarningsAndReportsNameTheirFile()
    {
        Record("in/a.csv", 1);
        File.AppendAllText(Record("in/b.csv", 2), "\n-99.99\n");
        Outcome run = Evospec("test ~in/*.csv --tests psr").Succeeded();
        Assert.Matches("^warning: b.csv: Channel 'x' holds -99.99, .* --missing to -99.99.\n$", run.Error);
        Assert.Matches("(?s)^== a.csv ==\n.*\n== b.csv ==\n", run.Out);
        Assert.Equal(
            [0, 1],
            Evospec("spectrogram ~in --window 3 --step 1 --taper hann --missing 7,-99.99 --json").JsonLines()
                .Select(line => line.GetProperty("missingFrames").GetInt32()));
    }

    private string Record(string name, int seed)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(Folder.File(name))!);
        return Text(name, "x\n" + string.Join('\n', Noise(300, seed).Select(Spell)));
    }

    private string[] Names(string folder) =>
        [.. new DirectoryInfo(Folder.File(folder)).GetFiles().Select(file => file.Name)
            .Order(StringComparer.Ordinal)];

    private Outcome Evospec(string line) => Tool.Run([.. line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        .Select(word => word[0] == '~' ? Folder.File(word[1..]) : word)]);
}
