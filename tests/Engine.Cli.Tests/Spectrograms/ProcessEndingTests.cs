using System.Diagnostics;

namespace EvoSpec.Engine.Cli.Tests;

/// <summary>Ends the real process badly, and looks at what it leaves.</summary>
public sealed class ProcessEndingTests : SpectrogramScene
{
    private const string Command = "exec dotnet \"$0\" spectrogram - --raw i16 --window 64 --out x.npy";

    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(60);

    [Fact]
    public void ASignalEndsABlockedRead()
    {
        using Process process = Start(Command);
        process.StandardInput.BaseStream.Write(new byte[1 << 22]);
        process.StandardInput.BaseStream.Flush();
        Assert.True(SpinWait.SpinUntil(() => Files().Length == 3, Patience));
        using var kill = Process.Start("sh", ["-c", $"kill -TERM {process.Id}"]);
        AssertEnds(process, 130, "Interrupted");
    }

    [Fact]
    public void AFileThatCannotGrowEndsEndlessInput()
    {
        // The runtime maps its code through a file of its own unless told not to, and the limit would stop that first.
        using Process process = Start($"ulimit -f 2000; export DOTNET_EnableWriteXorExecute=0; {Command} < /dev/zero");
        AssertEnds(process, 1, "too large");
    }

    [Fact]
    public void AClosedPipeIsAFailure()
    {
        using Process process = Start("exec dotnet \"$0\" test - --raw i16 --tests psr --plot x.png");
        process.StandardOutput.Close();
        process.StandardInput.BaseStream.Write([.. Enumerable.Range(0, 1000).Select(i => (byte)i)]);
        process.StandardInput.Close();
        AssertEnds(process, 1, "Standard output was closed");
    }

    private Process Start(string script)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        Text("x.npy", "earlier");
        return Process.Start(new ProcessStartInfo("sh", ["-c", script, typeof(Application).Assembly.Location])
        {
            WorkingDirectory = Folder.Path,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        })!;
    }

    private void AssertEnds(Process process, int status, string phrase)
    {
        if (!process.WaitForExit(Patience))
        {
            process.Kill();
            Assert.Fail("The process went on.");
        }

        Assert.Contains(phrase, Assert.Single(process.StandardError.ReadToEnd().TrimEnd().Split('\n')));
        Assert.Equal(status, process.ExitCode);
        Assert.Equal(["x.npy"], Files());
        Assert.Equal("earlier", File.ReadAllText(Folder.File("x.npy")));
    }
}
