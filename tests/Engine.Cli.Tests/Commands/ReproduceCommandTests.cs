using System.Globalization;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli.Tests;

public sealed partial class ReproduceCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Fact]
    public void WritesEveryFileThatItLinksAndBearsOutTheClaims()
    {
        Tool.Run("reproduce", "--out", folder.File("paper"), "--replicates", "200").Succeeded();
        string page = File.ReadAllText(folder.File("paper/report.md"));
        Assert.Equal(
            Link().Matches(page).Select(link => link.Groups[1].Value).Append("report.md").Order(),
            Directory.GetFiles(folder.File("paper")).Select(Path.GetFileName).Order());
        Assert.Contains("https://github.com/JieGroup/stationarity", page);
        Assert.Equal(0.683631, Cell("figure1", "57,", 1), 1e-6);
        Assert.Equal(0.88, Cell("table1", "g,psr,", 4), 0.08);
        Assert.Equal(0.787, Cell("table1", "g,psr,", 7));
        Assert.Equal(0.96, Cell("table2", "a,calibrated,", 4), 0.05);
        Assert.Equal(0.99, Cell("table2", "a,score,", 4), 0.02);
        Assert.Equal(1.0 / 8, Cell("variance", "8,", 1), 0.02);
        Assert.True(Cell("error", "511,", 2) > 2 * Cell("error", "191,", 2));
        Assert.True(Cell("error", "511,", 4) < Cell("error", "191,", 4));
        const string Hann = "Hann double window,0.375,";
        Assert.Equal(1, Cell("leakage", Hann, 3) / Cell("leakage", Hann, 2), 0.15);
    }

    [Fact]
    public void TestsThePapersRecords()
    {
        string data = Repository.Shared("data");
        Tool.Run("reproduce", "--out", folder.File("paper"), "--replicates", "2", "--data", data).Succeeded();
        Assert.Equal(40.03870067, Cell("table3", "ecgrr,", 1), 1e-6);
        Assert.Equal(22.25454545, Cell("table4", "ecgrr,", 1), 1e-6);
        Assert.Equal(610.1598071, Cell("table5", "China,", 1), 1e-5);
        Assert.Equal(15.8, Cell("table6", "UK,", 1), 1e-9);
    }

    [Fact]
    public void BadDataFailsBeforeAnyFolderIsMade()
    {
        File.WriteAllText(folder.File("ecgrr.txt"), "1\n2\n3\n");
        Tool.Run("reproduce", "--out", folder.File("paper"), "--data", folder.Path).Refused("ecgrr.txt");
        Tool.Run("reproduce", "--out", folder.File("paper"), "--data", folder.File("absent")).Refused("--data");
        Tool.Run("reproduce", "--out", folder.File("ecgrr.txt")).Refused("is a file");
        Tool.Run("reproduce").Refused("--out");
        Assert.Empty(Directory.GetDirectories(folder.Path));
    }

    [GeneratedRegex(@"\]\(([^)]+)\)")]
    private static partial Regex Link();

    private double Cell(string table, string rowStart, int column) => double.Parse(
        File.ReadLines(folder.File($"paper/{table}.csv"))
            .Single(line => line.StartsWith(rowStart, StringComparison.Ordinal))
            .Split(',')[column],
        CultureInfo.InvariantCulture);
}
