using System.Text;
using System.Xml.Linq;
using EvoSpec.Engine.Analysis;
using SkiaSharp;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class PictureTests : IDisposable
{
    private readonly TemporaryFolder folder = new();

    public void Dispose() => folder.Dispose();

    [Theory]
    [InlineData("spectrogram")]
    [InlineData("spectrum --window 64 --average median")]
    [InlineData("bands --band <b>=0.1-0.2")]
    [InlineData("test")]
    [InlineData("changes")]
    public void AnSvgHoldsTheTitleAsText(string command)
    {
        const string Title = "<script>first</script> & \"µ\" 脳波";
        XElement svg = Svg(command, Table(), "--title", Title, "--size", "1200x700");
        Assert.Equal(("1200", "700"), (svg.Attribute("width")!.Value, svg.Attribute("height")!.Value));
        Assert.Single(Texts(svg), Title);

        // A panel that is painted twice has two backgrounds, and the second hides the first one's text.
        Assert.Distinct(svg.Elements(svg.Name.Namespace + "rect").Select(rect => rect.ToString()));
        Assert.DoesNotContain(svg.Descendants(), each => each.Name.LocalName is "script" or "b");
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void WorkingDaysGetTheirDates(bool newestFirst)
    {
        string Day(int t) => $"{new DateTime(2000, 1, 3).AddDays((t / 5 * 7) + (t % 5)):o}"[..10];
        string[] texts = Texts(Svg("test", Table(t => Day(newestFirst ? 1499 - t : t)), "--from", "600"));
        Assert.Contains("Date", texts);
        Assert.Contains(texts, text => text.EndsWith("2005", StringComparison.Ordinal));
        Assert.DoesNotContain(texts, text => text.EndsWith("2001", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("bands --band a=0.1-0.2", "Time (samples)")]
    [InlineData("changes", "The pieces' spectra")]
    public void APanelWithNoCurveKeepsItsLabels(string command, string label)
    {
        File.WriteAllLines(folder.File("flat.csv"), Enumerable.Repeat("1", 500));
        Assert.Contains(label, Texts(Svg(command, folder.File("flat.csv"))));
    }

    [Fact]
    public void SizesAreInPixelsOrOnPaper()
    {
        string file = Table();
        Tool.Run("spectrogram", file, "--plot", folder.File("x.png"), "--size", "641x333", "--colormap", "gray")
            .Succeeded();
        using var png = SKBitmap.Decode(folder.File("x.png"));
        Assert.Equal((641, 333), (png.Width, png.Height));
        Assert.All(png.Pixels, pixel => Assert.Equal(pixel.Red, pixel.Blue));

        Tool.Run("tradeoff", "--width", "100", "--plot", folder.File("x.pdf"), "--size", "7x4in").Succeeded();
        string pdf = File.ReadAllText(folder.File("x.pdf"), Encoding.Latin1);
        Assert.All(["/MediaBox [0 0 504 288]", "/FontFile2", "/ToUnicode"], part => Assert.Contains(part, pdf));
    }

    [Theory]
    [InlineData("--size", "20000x500", "10,000")]
    [InlineData("--size", "wide", "1600x900")]
    [InlineData("--colormap", "jet", "viridis")]
    [InlineData("--pool", "sum", "peak")]
    public void BadFlagsAreRefusedBeforeTheFileIsRead(string flag, string value, string phrase) =>
        Tool.Run("spectrogram", "absent.csv", "--plot", folder.File("x.svg"), flag, value).Refused(flag, phrase);

    [Fact]
    public void MeanPoolingWeighsEveryFrameThatHasAValueAlike()
    {
        SpectrogramSettings settings = new SpectrogramOptions { Window = 16 }.Resolve();
        var picture = new PooledPicture(settings, null, false, pictures: 1) { Pooling = Pooling.Mean };
        var pooler = new PeakPooler<double>(picture, settings.Bins);
        double[] powers = [.. Enumerable.Range(0, 5000).Select(m => m % 3 == 0 ? double.NaN : 1 + (m * m % 17))];
        Array.ForEach(powers, power => pooler.Add([.. Enumerable.Repeat(power, settings.Bins)]));
        pooler.Flush();
        foreach ((int column, double[] frames) in powers.Chunk((int)picture.FramesPerColumn).Index())
        {
            Assert.Equal(10 * Math.Log10(frames.Where(double.IsFinite).Average()), picture[column][3], 1e-4);
        }
    }

    private static string[] Texts(XElement svg) =>
        [.. svg.Descendants(svg.Name.Namespace + "text").Select(text => text.Value)];

    private XElement Svg(string command, string file, params string[] flags)
    {
        Tool.Run([.. command.Split(' '), file, "--plot", folder.File("x.svg"), .. flags]).Succeeded();
        return XElement.Load(folder.File("x.svg"));
    }

    private string Table(Func<int, string>? date = null)
    {
        var random = new Random(1);
        File.WriteAllLines(
            folder.File("x.csv"),
            Enumerable.Range(0, 1500).Select(t => (date is null ? "" : date(t) + ",") + random.Next(1000))
                .Prepend(date is null ? "x" : "date,x"));
        return folder.File("x.csv");
    }
}
