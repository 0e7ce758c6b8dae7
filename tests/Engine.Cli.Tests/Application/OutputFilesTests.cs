using System.Diagnostics;
using EvoSpec.Engine.IO;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class OutputFilesTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData(true, "new", 2)]
    [InlineData(false, "old", 1)]
    public void FilesAppearTogetherOrNotAtAll(bool succeeds, string content, int files)
    {
        File.WriteAllText(folder.File("a"), "old");
        Probe.Doing(context =>
        {
            context.Files.Create(folder.File("a"), "--out").Write("new"u8);
            context.Files.Create(folder.File("b"), "--plot").Write("new"u8);
            if (!succeeds)
            {
                throw new IOException("The disk is full.");
            }
        });
        Assert.Equal(content, File.ReadAllText(folder.File("a")));
        Assert.Equal(files, Directory.GetFileSystemEntries(folder.Path).Length);
    }

    [Theory]
    [InlineData("./input")]
    [InlineData("symbolic")]
    [InlineData("hard")]
    [InlineData("here/input")]
    public void NoPathToAnInputIsWritten(string output)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Making links needs privileges.");
        string input = folder.File("input");
        File.WriteAllText(input, "data");
        File.CreateSymbolicLink(folder.File("symbolic"), input);
        Directory.CreateSymbolicLink(folder.File("here"), folder.Path);
        using (var link = Process.Start("ln", [input, folder.File("hard")]))
        {
            link.WaitForExit();
        }

        Probe.Doing(context =>
        {
            context.Files.Protect(input);
            context.Files.Create(folder.File(output), "--out");
        }).Refused("would replace the input");
        Probe.Doing(context =>
        {
            context.Files.Create(folder.File(output), "--out");
            context.Files.Protect(input);
        }).Refused("would replace the input");
        Assert.Equal("data", File.ReadAllText(input));
    }

    [Fact]
    public void SuccessIsReportedOnlyOnceItIsTrue()
    {
        Assert.Equal("True\n", Writing("a", _ => { }).Succeeded().Out);
        Outcome blocked = Writing("b", path => Directory.CreateDirectory(path));
        Assert.NotEqual(0, blocked.Status);
        Assert.Empty(blocked.Out);

        Outcome Writing(string name, Action<string> meanwhile) => Probe.Doing(context =>
        {
            context.Files.Create(folder.File(name), "--out");
            context.Files.OnceWritten(() => context.Out.WriteLine(File.Exists(folder.File(name))));
            meanwhile(folder.File(name));
        });
    }

    [Theory]
    [InlineData("a?b.npy", true)]
    [InlineData("ab:c.npy", true)]
    [InlineData("con.npy", true)]
    [InlineData("LPT1 .tar.csv", true)]
    [InlineData("console.npy", false)]
    [InlineData("x-CON é.npy", false)]
    public void WindowsHasMoreRulesForNames(string name, bool isRefused)
    {
        Assert.Null(FileName.Fault(name, windows: false));
        Assert.Equal(isRefused, FileName.Fault(name, windows: true) is not null);
    }

    [Fact]
    public void ImpossibleOutputsAreRefused()
    {
        Probe.Doing(context => context.Files.Create(folder.Path, "--out")).Refused("is a folder");
        Probe.Doing(context => context.Files.Create(folder.File(new('x', 256)), "--out")).Refused("longer than");
        Probe.Doing(context => context.Files.Create(folder.File("no/x"), "--out")).Refused("does not exist");
        Probe.Doing(context =>
        {
            context.Files.Create(folder.File("x"), "--out");
            context.Files.Create(folder.File("./x"), "--plot");
        }).Refused("the same file");
    }
}
