using System.Globalization;
using System.Text.Json;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class SpectrumCommandTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public SpectrumCommandTests()
    {
        var random = new Random(1);
        File.WriteAllLines(
            Record,
            Enumerable.Range(0, 256)
                .Select(t => FormattableString.Invariant(
                    $"{Math.Sin(Math.PI * t / 4) + random.NextDouble()},{(t == 99 ? double.NaN : t % 7)},2"))
                .Prepend("tone,gappy,flat"));
    }

    private string Record => folder.File("record.csv");

    public void Dispose() => folder.Dispose();

    [Fact]
    public void ASettingThatFitsOnlySomeRatesNamesTheChannel() =>
        Tool.Run("spectrum", Repository.Shared("data/edf/test_uneven_samp.edf"), "--channel=1,2", "--fmin=10", "--json")
            .Refused("--fmin", "'0.2Hz Blk 1/0uV', at 12.8 Hz");

    [Fact]
    public void PrintsRsEstimateAndFTestAsATable()
    {
        const string Expected = "expected/r-multitaper-willamette.csv";
        string flow = Repository.Shared("data/willamette.csv");
        Outcome outcome = Tool.Run("spectrum", flow, "--nw", "4", "--nfft", "1024", "--scaling", "radian").Succeeded();
        string[] lines = outcome.Out.TrimEnd().Split('\n');
        Assert.Equal("frequency,power,low,high,f_test,p_value", lines[0]);
        IEnumerable<double> Column(int index) =>
            lines.Skip(1).Select(line => double.Parse(line.Split(',')[index], CultureInfo.InvariantCulture));
        static bool Close(double expected, double actual) => Math.Abs(expected - actual) <= 1e-7 * expected;
        Assert.Equal(Repository.SharedColumn(Expected, 1), Column(1).Select(power => 2 * Math.PI * power), Close);
        Assert.Equal(Repository.SharedColumn(Expected, 3), Column(4), Close);

        // The 97.5% and 2.5% points of χ² on 14 degrees of freedom, from SciPy.
        Assert.Equal(Column(1).Select(power => 14 * power / 26.11894805), Column(2), Close);
        Assert.Equal(Column(1).Select(power => 14 * power / 5.6287261), Column(3), Close);
        Assert.Contains("period 11.9", outcome.Error);
    }

    [Fact]
    public void SeveralChannelsGetAFileAndAJsonLineEach()
    {
        JsonElement[] lines = Tool.Run(
            "spectrum", Record, "--channel", "tone", "--channel", "flat", "--fs", "80", "--interval", "jackknife",
            "--out", folder.File("s.csv"), "--plot", folder.File("s.png"), "--log-frequency", "--json").JsonLines();
        Assert.Equal(10, lines[0].GetProperty("lines")[0].GetDouble(), 0.02);
        Assert.Equal(0, lines[1].GetProperty("lines").GetArrayLength());
        Assert.Equal(
            ["record.csv", "s-flat.csv", "s-flat.png", "s-tone.csv", "s-tone.png"],
            Directory.GetFiles(folder.Path).Select(Path.GetFileName).Order());
        Assert.Equal(130, File.ReadAllLines(folder.File("s-tone.csv")).Length);
    }

    [Fact]
    public void OneTaperLeavesTheTestsColumnsEmpty() =>
        Assert.EndsWith(
            ",,\n", Tool.Run("spectrum", Record, "--channel", "1", "--taper", "hann", "--no-f-test").Succeeded().Out);

    [Theory]
    [InlineData("--channel tone --tapers 1", "--no-f-test")]
    [InlineData("--channel tone --tapers 1 --no-f-test --interval jackknife", "jackknife needs at least 2")]
    [InlineData("--channel tone --tapers 256", "--tapers")]
    [InlineData("--channel tone --confidence 95", "--confidence")]
    [InlineData("--channel tone --nfft 100", "--nfft")]
    [InlineData("--channel gappy --from 50", "Sample 100")]
    public void RefusesBadInputAndWritesNothing(string flags, string phrase)
    {
        Tool.Run(["spectrum", Record, "--out", folder.File("s.csv"), .. flags.Split(' ')]).Refused(phrase);
        Assert.Single(Directory.GetFiles(folder.Path));
    }
}
