namespace EvoSpec.Engine.Cli.Tests;

public sealed class VariableTests
{
    private static readonly string Matlab =
        Path.Combine(Repository.Root, "tests", "Engine.IO.Tests", "Fixtures", "v73.mat");

    [Fact]
    public void AFileOfSeveralArraysAsksForOneByItsFlag()
    {
        Tool.Run("spectrum", Matlab).Refused("--variable", "'eeg.data' (2x24)");
        Tool.Run("spectrum", Matlab, "--variable", "eog").Refused("--variable is 'eog'", "Choose from");
        Outcome read = Tool.Run("spectrum", Matlab, "--variable", "eeg.data", "--channel", "2").Succeeded();
        Assert.Contains("250 Hz comes from 'eeg.srate'. --fs sets another", read.Error);
        Assert.StartsWith("125,", read.Out.TrimEnd().Split('\n')[^1]);
    }
}
