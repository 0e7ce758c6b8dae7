using System.Globalization;
using System.Text.Json;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class BandsCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void SeveralFilesShareATableOfTheirTonesPowers()
    {
        Tool.Run(
            "bands", Tone("a.csv", 2), Tone("b.csv", 4), "--fs", "100", "--bands", "eeg", "--band", "=x=9-11.5",
            "--window", "10s", "--step", "10s", "--out-dir", folder.File("out")).Succeeded();
        string[][] rows = [.. File.ReadLines(folder.File("out/bands.csv")).Select(line => line.Split(','))];
        Assert.Equal("file,channel,time,delta,theta,alpha,beta,gamma,'=x", string.Join(',', rows[0]));
        Assert.Equal(["4.995", "14.995", "4.995", "14.995"], rows[1..].Select(row => row[2]));
        Assert.Equal(
            [2, 2, 8, 8], rows[1..].Select(r => Math.Round(double.Parse(r[5], CultureInfo.InvariantCulture), 1)));
    }

    [Fact]
    public void AnAveragedSpectrumPassesOverAGap()
    {
        string file = Tone("a.csv", 2);
        File.AppendAllLines(file, ["NA", .. File.ReadAllLines(file)]);
        JsonElement line = Tool.Run("spectrum", file, "--fs", "100", "--window", "256", "--json").JsonLines()[0];
        Assert.Equal((55, 4), (line.GetProperty("frames").GetInt32(), line.GetProperty("missingFrames").GetInt32()));
        Assert.Equal(2, line.GetProperty("power").EnumerateArray().Sum(each => each.GetDouble()) * 100 / 256, 0.01);
    }

    [Theory]
    [InlineData("--relative", "--bands eeg")]
    [InlineData("--band alpha", "NAME=LOW-HIGH")]
    [InlineData("--bands eeg --band alpha=8-12", "'alpha'")]
    [InlineData("--band alpha=8-12", "--fs")]
    public void MistakesAreNamed(string flags, string phrase) =>
        Tool.Run(["bands", Tone("a.csv", 1), .. flags.Split(' ')]).Refused(phrase);

    private string Tone(string name, double amplitude)
    {
        File.WriteAllLines(
            folder.File(name),
            Enumerable.Range(0, 2000).Select(t => FormattableString.Invariant($"{amplitude * double.SinPi(0.2 * t)}")));
        return folder.File(name);
    }
}
