using System.Globalization;
using System.Text.Json;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class ChangesCommandTests : IDisposable
{
    private const int Rows = 1500, Break = 1100;
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("yyyy-MM-dd", false, "2004-03-22")]
    [InlineData("yyyy-MM-dd", true, "2004-03-22")]
    [InlineData("dd.MM.yyyy", false, "22.03.2004")]
    public void ABreakHasTheDateOfItsRow(string format, bool newestFirst, string expected)
    {
        // Working days, which no rate could turn into dates: row 1100 is 220 weeks on.
        string file = Table(
            "date",
            t => new DateTime(2000, 1, 3).AddDays((t / 5 * 7) + (t % 5)).ToString(format, CultureInfo.InvariantCulture),
            newestFirst);
        JsonElement line = Tool.Run("changes", file, "--channel", "x", "--from", "100", "--json").JsonLines()[0];
        Assert.Equal($"[{Break}]", line.GetProperty("breaks").GetRawText());
        JsonElement pieces = line.GetProperty("pieces");
        Assert.Equal(100, pieces[0].GetProperty("start").GetInt32());
        Assert.Equal(expected, pieces[1].GetProperty("from").GetString());
        Assert.Equal(Rows - Break, pieces[1].GetProperty("length").GetInt32());
        Assert.Equal(0, pieces[1].GetProperty("order").GetInt32());
        Assert.Equal(1e4, pieces[1].GetProperty("variance").GetDouble(), 200.0);
    }

    [Fact]
    public void ChannelsShareATableAndGetAPictureEach()
    {
        string file = Table("time (ms)", t => $"{5000 + (4 * t)}");
        Assert.Contains("  9400  10996", Tool.Run("changes", file, "--channel", "x").Succeeded().Out);
        Outcome outcome = Tool.Run(
            "changes", file, "--channel", "all", "--min-length", "200ms", "--out", folder.File("c.csv"),
            "--plot", folder.File("c.png")).Succeeded();
        Assert.Contains("'x': 1 break in 1,500 samples, with pieces of at least 50", outcome.Out);
        Assert.Contains("'flat': no break", outcome.Out);
        string[] lines = File.ReadAllLines(folder.File("c.csv"));
        Assert.Equal("channel,start,length,time,duration,from,to,mean,sd,peak_frequency,order,variance", lines[0]);
        Assert.StartsWith("x,1100,400,4.4,1.6,9400,10996,", lines[2]);
        Assert.Equal("flat,0,1500,0,6,5000,10996,2,0,,0,0", lines[3]);
        Assert.Equal(
            ["c-flat.png", "c-x.png"], Directory.GetFiles(folder.Path, "*.png").Select(Path.GetFileName).Order());
    }

    [Theory]
    [InlineData("--channel x --min-length 8", "--min-length")]
    [InlineData("--channel x --min-length 800", "cannot hold two pieces")]
    [InlineData("--channel flat --missing 2", "Sample 1 of channel 'flat' is missing")]
    public void RefusesBadInputAndWritesNothing(string flags, string phrase)
    {
        Tool.Run(["changes", Table("time", t => $"{t}"), "--out", folder.File("c.csv"), .. flags.Split(' ')])
            .Refused(phrase);
        Assert.Single(Directory.GetFiles(folder.Path));
    }

    // Signs at random, a hundred times larger from the break on.
    private string Table(string name, Func<int, string> time, bool newestFirst = false)
    {
        var random = new Random(1);
        string[] rows =
        [
            .. Enumerable.Range(0, Rows)
                .Select(t => $"{time(t)},{(random.Next(2) == 0 ? "-" : "")}{(t < Break ? 1 : 100)},2"),
        ];
        Array.Reverse(rows, 0, newestFirst ? Rows : 0);
        File.WriteAllLines(folder.File("record.csv"), [$"{name},x,flat", .. rows]);
        return folder.File("record.csv");
    }
}
