namespace EvoSpec.Engine.Cli.Tests;

public class FailureTests
{
    [Theory]
    [InlineData("SampleRate", "It must be positive.", "--fs: It must be positive.")]
    [InlineData("options.RawChannels", "Too many.", "--raw-channels: Too many.")]
    [InlineData("window", "Raise Window, or set SampleRate.", "--window: Raise --window, or set --fs.")]
    [InlineData("samples", "Channel 'my SampleRate x' is flat.", "Channel 'my SampleRate x' is flat.")]
    [InlineData("Nfft", "Window sizes differ in /a/SampleRate.csv.", "Window sizes differ in /a/SampleRate.csv.")]
    public void TheLibrarysNamesBecomeTheCommandsFlags(string parameter, string message, string expected)
    {
        Outcome outcome = Probe.Doing(_ => throw new ArgumentOutOfRangeException(parameter, 7, message));
        Assert.Equal((2, $"error: {expected}\n"), (outcome.Status, outcome.Error));
    }

    [Fact]
    public void TheKindOfFailureSetsTheStatus()
    {
        Assert.Equal(2, Probe.Doing(_ => throw new InvalidDataException("Bad.")).Status);
        Assert.Equal(2, Probe.Doing(_ => throw new AggregateException(new UsageException("Bad."))).Status);
        Assert.Equal(1, Probe.Doing(_ => throw new IOException("Full.")).Status);
        Assert.Equal(130, Probe.Doing(_ => throw new IOException("Any."), new CancellationToken(true)).Status);
    }

    [Fact]
    public void AnErrorIsAtMostTwoLinesWithoutControlCodesOrAStackTrace()
    {
        Outcome outcome = Probe.Doing(_ => throw new KeyNotFoundException("a\e[2J\nb\nc\rd\u009b"));
        Assert.Equal(1, outcome.Status);
        Assert.Equal("\n\n", string.Concat(outcome.Error.Where(char.IsControl)));
        Assert.DoesNotContain(" at ", outcome.Error);
    }

    [Theory]
    [InlineData("'spectogram' is not a command", "spectogram")]
    [InlineData("no flag '--windw'", "spectrogram", "x.csv", "--windw", "5")]
    [InlineData("no flag '--windw'", "spectrogram", "--windw", "5", "x.csv")]
    [InlineData("--window", "spectrogram", "x.csv", "--window")]
    [InlineData("evospec spectrogram --help", "spectrogram")]
    [InlineData("constant, linear, none", "spectrogram", "x.csv", "--detrend", "1")]
    [InlineData("--nw needs a number", "spectrogram", "x.csv", "--nw", "2,5")]
    [InlineData("--threads needs a whole number", "spectrogram", "x.csv", "--threads", "0")]
    public void ABadCommandLineIsExplained(string phrase, params string[] arguments) =>
        Tool.Run(arguments).Refused(phrase);

    [Fact]
    public void VersionAndHelpGoToStandardOutput()
    {
        Assert.Matches(@"^\d+\.\d+\.\d+\n$", Tool.Run("--version").Succeeded().Out);
        Assert.All(CommandList.Create(), command =>
        {
            Assert.Contains(command.Name, Tool.Run().Succeeded().Out);
            string help = Tool.Run(command.Name, "-h").Succeeded().Out;
            Assert.Contains($"evospec {command.Name}", help.Split("Examples:")[1]);
        });
    }
}
