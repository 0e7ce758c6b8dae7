using System.Diagnostics;

namespace EvoSpec.Engine.Cli.Tests;

/// <summary>The command line's file handling on Windows. <c>.ci/platforms</c> runs it under Wine.</summary>
public sealed class WindowsFileTests : SpectrogramScene
{
    private static readonly string Evospec = Path.Combine(AppContext.BaseDirectory, "evospec.exe");

    // Making links needs privileges, so the folder comes with in.csv, its hard link, and a link to itself.
    [Theory(Explicit = true)]
    [InlineData("", "link/in.csv")]
    [InlineData("", "hard.csv")]
    [InlineData("", "IN.CSV")]
    [InlineData("", "in.csv")]
    [InlineData(@"\\?\", "in.csv")]
    [InlineData(@"\\.\", "in.csv")]
    public void NoPathToAnInputIsWritten(string prefix, string name)
    {
        string links = Environment.GetEnvironmentVariable("EVOSPEC_TEST_LINKS")!;
        string input = Path.GetFullPath(Path.Combine(links, "in.csv")), before = File.ReadAllText(input);
        Tool.Run("spectrogram", input, "--window", "16", "--out", prefix + Path.GetFullPath(Path.Combine(links, name)))
            .Refused("would replace the input");
        Assert.Equal(before, File.ReadAllText(input));
    }

    [Fact(Explicit = true)]
    public void AnotherFileIsReplaced()
    {
        string earlier = Text("out.csv", "earlier");
        Assert.Contains("wrote", Run(Column(Noise(100)), "--window 16 --out ~out.csv").Succeeded().Out);
        Assert.True(File.ReadAllLines(earlier).Length > 10);
        Assert.Equal(["in.txt", "out.csv"], Files());
    }

    [Theory(Explicit = true)]
    [InlineData("a?b.npy", "does not allow")]
    [InlineData("CON.npy", "the device CON")]
    public void ABadNameIsRefusedBeforeTheWork(string name, string phrase)
    {
        Outcome outcome = Run(Column(Noise(100)), $"--window 16 --out ~{name}");
        outcome.Refused("--out", phrase);
        Assert.Empty(outcome.Out);
        Assert.Equal(["in.txt"], Files());
    }

    [Fact(Explicit = true)]
    public void EveryChannelGetsAFileOfItsOwn()
    {
        IEnumerable<string> rows = Noise(300).Chunk(3).Select(row => string.Join(',', row.Select(Spell)));
        string input = Text("in.csv", string.Join('\n', rows.Prepend("CON,Fz,FZ")));
        Run(input, "--channel all --window 16 --out ~x.csv").Succeeded();
        Assert.Equal(["in.csv", "x-CON_.csv", "x-FZ_3.csv", "x-Fz.csv"], Files());
    }

    [Fact(Explicit = true)]
    public void ARedirectedInputIsNotWritten()
    {
        string input = Text("in.csv", string.Join('\n', Noise(100).Select(Spell))), before = File.ReadAllText(input);
        using Process process = Start("cmd", $"/c \"{Evospec}\" spectrogram - --window 16 --out in.csv < in.csv");
        Assert.Contains("would replace the input", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(before, File.ReadAllText(input));
    }

    [Fact(Explicit = true)]
    public void TheProgramItselfGetsThroughAFolder()
    {
        for (int i = 0; i < 6; i++)
        {
            File.Copy(Path.Combine(Repository.Root, "samples", "ecg.csv"), Folder.File($"{i}.csv"));
        }

        using Process process = Start(Evospec, "spectrogram . --window 4s --out-dir out");
        Assert.Equal(6, process.StandardOutput.ReadToEnd().Split("wrote").Length - 1);
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    [Fact(Explicit = true)]
    public void AClosedPipeIsAFailure()
    {
        using Process process = Start(Evospec, "generate --model a --length 200000");
        Assert.Equal("x", process.StandardOutput.ReadLine());
        process.StandardOutput.Close();
        Assert.Contains("Standard output was closed", process.StandardError.ReadToEnd());
        process.WaitForExit();
        Assert.Equal(1, process.ExitCode);
    }

    private Process Start(string program, string arguments) => Process.Start(new ProcessStartInfo(program, arguments)
    {
        WorkingDirectory = Folder.Path,
        Environment = { ["DOTNET_EnableWriteXorExecute"] = "1" },
        RedirectStandardOutput = true,
        RedirectStandardError = true,
    })!;
}
