namespace EvoSpec.Engine.Cli.Tests;

/// <summary>Lists and patterns of channels, channels that are skipped, and times on the clock.</summary>
public sealed class ChannelChoiceTests : SpectrogramScene
{
    [Theory]
    [InlineData("3,1", "ECG|EEG Fz")]
    [InlineData("ecg, EEG Cz,3", "ECG|EEG Cz")]
    [InlineData("eeg*", "EEG Fz|EEG Cz")]
    [InlineData("*z,ECG", "EEG Fz|EEG Cz|ECG")]
    [InlineData("*", "EEG Fz|EEG Cz|ECG|a,b|a*")]
    [InlineData("a,b", "a,b")]
    [InlineData("a*", "a*")]
    public void ListsAndPatternsChooseChannels(string choice, string expected)
    {
        string path = Text(
            "in.csv",
            "EEG Fz,EEG Cz,ECG,\"a,b\",a*\n" + string.Join('\n', Noise(500).Select(Spell).Chunk(5).Select(Row)));
        Assert.Equal(expected.Split('|'), Channels(Tool.Run("spectrum", path, "--json", "--channel", choice)));
        Tool.Run("spectrum", path, "--json", "--channel", choice + "x*").Refused("No channel is", "Choose from");

        static string Row(string[] cells) => string.Join(',', cells);
    }

    [Theory]
    [InlineData("spectrogram", "--window", "1s")]
    [InlineData("spectrogram", "--fmin", "2")]
    [InlineData("spectrum", "--fmin", "2")]
    [InlineData("spectrum", "--to", "200ms")]
    public void WithAllASlowChannelIsSkipped(string command, string flag, string value)
    {
        string[] line = [command, "-", "--json", flag, value, "--channel"];
        Func<Stream>[] inputs = [() => new MemoryStream(Edf()), () => new OneWayStream(Edf())];
        foreach (Func<Stream> open in inputs)
        {
            if (command == "spectrogram" || open().CanSeek)
            {
                Outcome run = Tool.Run(open(), [.. line, "all"]);
                Assert.Equal(Tool.Run(open(), [.. line, "EEG"]).Succeeded().Out, run.Succeeded().Out);
                Assert.StartsWith("Skipped channel 'Temp', at 1 Hz: ", run.Error);
                Tool.Run(open(), [.. line, "*,Temp"]).Refused("channel 'Temp'");
            }
        }
    }

    [Fact]
    public void SettingsThatNoChannelTakesAreRefused() =>
        Tool.Run(new MemoryStream(Edf()), ["spectrogram", "-", "--channel", "all", "--fmin", "900"]).Refused("--fmin");

    [Theory]
    [InlineData("3:37", 434)]
    [InlineData("0:01.5", 3)]
    [InlineData("1:02:03", 7446)]
    [InlineData("61:00", 7320)]
    public void ALengthCanBeATimeOnTheClock(string from, int start) => Assert.Equal(
        start, Run(Npy(Noise(8000)), $"--fs 2 --from {from} --json").JsonLines()[0].GetProperty("start").GetInt32());

    [Theory]
    [InlineData("3:60")]
    [InlineData("3:")]
    [InlineData("1.5:00")]
    [InlineData("1:02:03:04")]
    [InlineData("-1:00")]
    public void OtherColonsAreRefused(string from) => Run(Npy(Noise(100)), $"--from {from}").Refused("--from needs");

    private static IEnumerable<string?> Channels(Outcome run) =>
        run.JsonLines().Select(line => line.GetProperty("channel").GetString());

    /// <summary>Forty seconds of a temperature at 1 Hz, and of EEG at 100 Hz.</summary>
    private static byte[] Edf()
    {
        string Both(int width, object first, object second) => $"{first}".PadRight(width) + $"{second}".PadRight(width);

        string header = $"{0,-168}01.01.2400.00.00{768,-52}{40,-8}{1,-8}{2,-4}" + Both(16, "Temp", "EEG")
            + Both(88, "", "") + Both(8, 0, 0) + Both(8, 1, 1) + Both(8, 0, 0) + Both(8, 1, 1) + Both(80, "", "")
            + Both(8, 1, 100) + Both(32, "", "");
        byte[] samples = new byte[40 * 101 * 2];
        new Random(1).NextBytes(samples);
        return [.. System.Text.Encoding.ASCII.GetBytes(header), .. samples];
    }
}
