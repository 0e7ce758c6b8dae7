using System.Globalization;
using System.Text.Json;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class CoherenceCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly string file;

    // Channel b copies a in the first half only, and c is a's negative throughout.
    public CoherenceCommandTests()
    {
        var random = new Random(1);
        File.WriteAllLines(file = folder.File("x.csv"), Enumerable.Range(0, 4000)
            .Select(t => (t, a: random.Next(-999, 1000), other: random.Next(-999, 1000)))
            .Select(row => FormattableString.Invariant($"{row.a},{(row.t < 2000 ? row.a : row.other)},{-row.a}"))
            .Prepend("a,b,=c"));
    }

    public void Dispose() => folder.Dispose();

    [Fact]
    public void AllPairsShareATableAndAPicture()
    {
        string table = folder.File("c.csv"), picture = folder.File("c.png");
        JsonElement[] lines = Tool.Run(
            "coherence", file, "--fs", "100", "--window", "1s", "--step", "1s", "--out", table,
            "--plot", picture, "--json").JsonLines();
        Assert.Equal(["b", "=c", "=c"], lines.Select(line => line.GetProperty("second").GetString()));
        Assert.Equal(1 - Math.Pow(0.05, 1.0 / ((40 * 5) - 1)), lines[0].GetProperty("threshold").GetDouble(), 1e-9);
        string[] rows = File.ReadAllLines(table);
        Assert.Equal(("first,second,frequency,coherence,phase", 1 + (3 * 65)), (rows[0], rows.Length));
        string[] opposite = rows[1 + 65 + 32].Split(',');
        Assert.Equal(["a", "'=c", "25"], opposite[..3].Select(cell => cell.Trim('"')));
        Assert.Equal(1, double.Parse(opposite[3], CultureInfo.InvariantCulture), 1e-12);
        Assert.Equal(Math.PI, Math.Abs(double.Parse(opposite[4], CultureInfo.InvariantCulture)), 1e-12);
        Assert.True(new FileInfo(picture).Length > 10_000);
    }

    [Fact]
    public void ThroughTimeShowsWhereTheLinkEnds()
    {
        string array = folder.File("c.npy"), phases = folder.File("p.npy"), picture = folder.File("c.png");
        Outcome outcome = Tool.Run(
            "coherence", file, "--channel", "a,b", "--window", "100", "--step", "100", "--smooth", "5", "--out", array,
            "--phase-out", phases, "--plot", picture).Succeeded();
        Assert.Contains("Through time it is 0.117", outcome.Out);
        NpyArray coherence = NpyArray.Load(array), phase = NpyArray.Load(phases);
        Assert.Equal(40 * 65, coherence.Values.Length);
        Assert.All(coherence.Row(17), value => Assert.Equal(1, value, 1e-12));
        Assert.All(phase.Row(0), value => Assert.Equal(0, value, 1e-12));
        Assert.InRange(coherence.Row(18).Average(), 0.5, 0.8);
        Assert.InRange(coherence.Row(30).Average(), 0.02, 0.08);
        Assert.Contains("\"a-b\"", File.ReadAllText(folder.File("c.json")));
        Assert.True(new FileInfo(picture).Length > 10_000);
    }

    [Fact]
    public void BadSettingsNameTheirFlag()
    {
        Tool.Run("coherence", file, "--channel", "a").Refused("two or more", "--channel");
        Tool.Run("coherence", file, "--weights", "adaptive").Refused("--weights");
        Tool.Run("coherence", file, "--alpha", "5").Refused("--alpha");
        Tool.Run("coherence", file, "--smooth", "4").Refused("--smooth");
        Tool.Run("coherence", file, "--out", folder.File("c.txt")).Refused(".csv");
    }
}
