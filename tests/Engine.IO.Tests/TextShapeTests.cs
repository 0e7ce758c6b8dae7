using System.Text;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>Delimiters, headers and everything else round the numbers of a table.</summary>
public sealed class TextShapeTests
{
    private const double NaN = double.NaN;

    private static readonly double[][] Clean = [[1.5, -2.25, 30], [4, 0.5, -6]];

    [Theory]
    [InlineData("a,b\n1.5,4\n-2.25,0.5\n30,-6")]
    [InlineData("a, b\r\n1.5, 4\r\n-2.25, 0.5\r\n30, -6\r\n")]
    [InlineData("a,b\r1.5,4\r-2.25,0.5\r30,-6\r\u001A")]
    [InlineData("a,b\r\r\n1.5,4\r\r\n-2.25,0.5\r\r\n30,-6\r\r\n")]
    [InlineData("a;b\n1,5;4\n-2,25;0,5\n30;-6\n")]
    [InlineData("a;b;\n1.5;4;\n-2.25;0.5;\n30;-6;\n;;\n;;\n")]
    [InlineData("a,b\n1.5,4,\n-2.25,0.5,\n30,-6,\n")]
    [InlineData("a\tb\n1,5\t4\n-2,25\t0,5\n30\t-6\n")]
    [InlineData("a\t\tb\n1.5\t\t4\n-2.25\t0.5\n30\t\t\t-6\n")]
    [InlineData("a|b\n1.5|4\n-2.25|0.5\n30|-6\n")]
    [InlineData("    a    b\n----- ----\n  1.5    4 \n-2.25  0.5\n   30   -6\n")]
    [InlineData("a b\n1,5 4,0\n-2,25 0,5\n30,0 -6,0\n")]
    [InlineData("sep=:\na:b\n1.5:4\n-2.25:0.5\n30:-6\n")]
    [InlineData("\"a\",\"b\"\n\"1,5\",4\n\"-2,25\",\"0,5\"\n30,-6\n")]
    [InlineData("\n# it's 5\" long, or so\n% more\na,b\n\n1.5,4\n// here too\n-2.25,0.5\n\n30,-6\n\n\n")]
    [InlineData("```csv\na,b\n-,-\n1.5,4\n-2.25,0.5\n30,-6\n```")]
    [InlineData("# a,b\n1.5,4\n-2.25,0.5\n30,-6\n")]
    [InlineData(",,\n,a,b\n,1.5,4\n,-2.25,0.5\n,30,-6\n")]
    [InlineData("\"\",\"a\",\"b\"\n\"1\",1.5,4\n\"2\",-2.25,0.5\n\"3\",30,-6\n")]
    [InlineData("\"a\" \"b\"\n\"1\" 1.5 4\n\"2\" -2.25 0.5\n\"3\" 30 -6\n")]
    [InlineData("who,a,note,b\nAnn,1.5,\"x, \"\"y\"\"\nz\",4\nBo,-2.25,a \" mark,0.5\nCy,30,a \" too,-6\n")]
    [InlineData("a,b,notes\n+1.5E0,4.,\n\u22122.25,.5,\n3.0D+01,-6,\n")]
    public void EachFormGivesTheCleanTableAndNoWarning(string text)
    {
        var read = Contents.Of(text);
        Assert.Equal(Clean, read.Samples);
        Assert.Equal(["a", "b"], read.Names);
        Assert.Equal("", read.Warnings);
    }

    [Theory]
    [InlineData("Run 7 of 2024\n\n")]
    [InlineData("\"An open quote\n")]
    [InlineData("Title,\n,\n")]
    [InlineData("Subject,Ann\nRate,250\nGain,2.5\n")]
    [InlineData("One; two; three\tfour\n")]
    public void ATitleIsPassedOverAndReported(string title)
    {
        var read = Contents.Of(title + "a,b\n1.5,4\n-2.25,0.5\n30,-6\n");
        Assert.Equal(Clean, read.Samples);
        Assert.Equal(["a", "b"], read.Names);
        Assert.Contains("title", read.Warnings);
    }

    [Theory]
    [InlineData("pandas-index.csv", "a")]
    [InlineData("pandas-german.csv", "a")]
    [InlineData("pandas-summer-time.csv", "a")]
    [InlineData("pandas-fixed-width.txt", "a")]
    [InlineData("pandas-unnamed.csv", "0")]
    [InlineData("pandas-numbered.csv", "0")]
    [InlineData("numpy-header.txt", "a")]
    [InlineData("numpy-rows.txt", "1")]
    public void FilesFromPandasAndNumPyAreRead(string name, string firstChannel)
    {
        var read = Contents.Of(Fixture.Bytes(name));
        Assert.Equal(Fixture.Signals(0.5), read.Samples);
        Assert.Equal(firstChannel, read.Names[0]);
    }

    [Theory]
    [InlineData(65001, true)]
    [InlineData(1200, true)]
    [InlineData(1200, false)]
    [InlineData(1201, true)]
    [InlineData(1201, false)]
    [InlineData(12000, true)]
    [InlineData(1252, false)]
    public void EncodingsAreToldApart(int page, bool marked)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page);
        var read = Contents.Of(encoding.GetBytes((marked ? "\uFEFF" : "") + "Größe (€)\n1\u00A0234,5\n2,5\n"));
        Assert.Equal([1234.5, 2.5], read.Only);
        Assert.Equal(("Größe (€)", "€"), (read.Names[0], read.Channels[0].Unit));
        Assert.Equal(page == 1252, read.Warnings.Contains("ReadOptions.Encoding"));
    }

    [Fact]
    public void ACodePageCanBeNamed()
    {
        Assert.Equal(["ЭЭГ"], Contents.Of([0xDD, 0xDD, 0xC3, .. "\n1\n2"u8], new() { Encoding = "cp1251" }).Names);
        Assert.Throws<ArgumentException>("Encoding", () => Contents.Of("1\n2", new() { Encoding = "runes" }));
    }

    [Theory]
    [InlineData("x\n1\n\n3\n\n\n", new[] { 1, NaN, 3 })]
    [InlineData("x\n\n2\n3\n", new[] { NaN, 2, 3 })]
    [InlineData("2024 survey\n\n2\nNA\n3\n", new[] { 2, NaN, 3 })]
    [InlineData("x,\n2,\n,\n3,\n", new[] { 2, NaN, 3 })]
    [InlineData("NA\n2\nnan\n#N/A\n5\nNaN\n", new[] { NaN, 2, NaN, NaN, 5, NaN })]
    [InlineData("\"\"\n2\n\"\"\n4\n", new[] { NaN, 2, NaN, 4 })]
    [InlineData("a,b\n,\n2,7\n,1\n,\n5,3\n,\n", new[] { NaN, 2, NaN, NaN, 5 })]
    [InlineData("NA,NA\n2.5,7\n-inf,1\n", new[] { NaN, 2.5, double.NegativeInfinity })]
    [InlineData("who,x\nAnn,\nBo,2\nCy,NA\nDi,4\n", new[] { NaN, 2, NaN, 4 })]
    [InlineData("a\tb\n1\t5\n\t6\n3\t2\n", new[] { 1, NaN, 3 })]
    public void MissingSamplesKeepTheirPlaces(string text, double[] expected) =>
        Assert.Equal(expected, Contents.Of(text).Samples[0]);

    [Fact]
    public void BlankLinesAreReportedOrPassedOver()
    {
        Assert.Contains("Line 2 is blank", Contents.Of("1\n\n3\n").Warnings);
        Assert.Contains("Line 1 is blank", Contents.Of(",\n2.5,7\n3.5,1\n").Warnings);
        Assert.Equal([1, 3], Contents.Of("1\n\n3\n", new() { SkipBlankLines = true }).Only);
        Assert.Equal([3, 1, 4, 1, 5, 9, 2, 6], Contents.Of(string.Join("\n\n", "x31415926".ToCharArray())).Only);
    }

    [Fact]
    public void ShortRowsAreMissingSamplesAndAreReported()
    {
        var read = Contents.Of("a,b\n1,4\n2\n3,6\n");
        Assert.Equal([4, NaN, 6], read.Samples[1]);
        Assert.Contains("Line 3 has only 1", read.Warnings);
    }

    [Theory]
    [InlineData("x\n1\n2\nabc\n4\n", "Line 4: 'abc' is not a number")]
    [InlineData("1\r\n2\r\n3x\r\n4\r\n", "Line 3: '3x'")]
    [InlineData("a,b\n1,oops\n2,3\n4,5\n", "Line 2, cell 2: 'oops'")]
    [InlineData("day,x\n2024-01-01,oops\n2024-01-02,3\n2024-01-03,5\n", "Line 2, cell 2: 'oops'")]
    [InlineData("1.5,oops\n2,3\n4,5\n", "Line 1, cell 2: 'oops'")]
    [InlineData("a,b\n1,2\n3,4\na,b\n5,6\n", "Line 4: 'a'")]
    [InlineData("n,x\n\"p\nq\",2\nr,3\ns,\u001B[2J\nt,4\n", "Line 5, cell 2: '\uFFFD[2J'")]
    [InlineData("a,b\n1,2\n3,4,5\n6,7\n", "Line 3 has 3 cells")]
    [InlineData("a b c\n1 2 3\n4 5\n6 7 8\n", "Line 3 has 2 cells")]
    [InlineData("a,b\n1,5,2,5\n3,5,4,5\n", "Line 1 has 2 names")]
    [InlineData("x\n5 mV\n6 mV\nno\n", "Line 4")]
    [InlineData("x\n$5\n$6\n", "Line 2: '$5'")]
    [InlineData("time,x\n0,5%\n1,6%\n2,7%\n3,1%\n", "Line 2, cell 2: '5%'")]
    [InlineData("x\nabout 3.5\n2\n4\n", "Line 2: 'about 3.5'")]
    [InlineData("who,x\nAnn,2\nBo,3\nTotal,5\n", "Line 4: 'Total'")]
    [InlineData("t,x\n0,\n1,\n2,\n3,\n4,\n5,\n6,\n7,\n", "Only column 't'")]
    [InlineData("a,b\n", "no samples")]
    [InlineData("\n \n# nothing\n", "no samples")]
    [InlineData("", "empty")]
    public void AnErrorGivesTheLine(string text, string expected) => Assert.Contains(expected, Contents.ErrorOf(text));

    [Fact]
    public void NumbersCanBeNames()
    {
        const string Rows = "1.5,4.5\n-2.5,0.5\n3.5,-6.5\n";
        Assert.Contains("ReadOptions.Header", Contents.Of("2019,2020\n" + Rows).Warnings);
        Assert.Equal(["2019", "2020"], Contents.Of("2019,2020\n" + Rows, new() { Header = true }).Names);
        Assert.Equal(["10", "20"], Contents.Of("\"10\",\"20\"\n" + Rows).Names);
        Assert.Equal(["7"], Contents.Of("time,7\n0,4.5\n1,0.5\n2,-6.5\n").Names);
        Assert.Equal(4, Contents.Of("0,1\n" + Rows, new() { Header = false }).Samples[0].Length);
        Assert.Equal([1, 0.9, 0.7, 0.2], Contents.Of("0,1\n0.1,0.9\n0.2,0.7\n0.3,0.2\n").Only);
        Assert.Equal([3.5], Contents.Of("250\nx\n3.5\n", new() { SkipLines = 1 }).Only);
    }

    [Theory]
    [InlineData("time,EEG\nms,uV\n0,3\n4,1\n8,2\n", "EEG")]
    [InlineData("'Time','II'\n'hh:mm:ss.mmm','uV'\n'0:00.000',3\n'0:00.004',1\n'0:00.008',2\n", "II")]
    [InlineData("Time (ms)  EEG (uV)\n0 3\n4 1\n8 2\n", "EEG (uV)")]
    public void UnitsComeFromTheHeader(string text, string name)
    {
        Channel channel = Assert.Single(Contents.Of(text).Channels);
        Assert.Equal((name, "uV", 250), (channel.Name, channel.Unit, channel.SampleRate));
    }

    [Theory]
    [InlineData(", ", 300_000)]
    [InlineData(" ", 3)]
    [InlineData(";", 50)]
    [InlineData("\t", 20_000)]
    public void OneLongRowIsOneChannel(string delimiter, int count)
    {
        string text = string.Join(delimiter, Enumerable.Range(0, count).Select(i => $"{i % 97}.5"));
        Assert.Equal(Enumerable.Range(0, count).Select(i => (i % 97) + 0.5), Contents.Of($"# note\n{text}\n").Only);
    }

    [Fact]
    public void RowsCanBeNamedChannelsWithTheirTimes()
    {
        var read = Contents.Of("time,0,0.5,1\na,1.5,-2.25,30\nb,4,0.5,-6\n", new() { Layout = ChannelLayout.Rows });
        Assert.Equal(Clean, read.Samples);
        Assert.Equal(("b", 2), (read.Names[1], read.Rate));
    }

    [Fact]
    public void RowsThatAreChannelsFollowTheSameRulesForComments()
    {
        ReadOptions rows = new() { Layout = ChannelLayout.Rows };
        var named = Contents.Of("a,1.5,-2.25,30\n# 1\n% 2\n// 3\n-----\n/Dev1/ai0,4,0.5,-6\n", rows);
        Assert.Equal(["a", "/Dev1/ai0"], named.Names);
        Assert.Equal(Clean, named.Samples);
        Assert.Equal(
            [[1.5, -2.25, 30], [double.NaN, 0.5, -6]], Contents.Of("1.5,-2.25,30\n#N/A,0.5,-6\n", rows).Samples);
    }

    [Fact]
    public void LimitsAreStated()
    {
        Assert.Contains(
            "Line 5001 is longer",
            Contents.ErrorOf(string.Concat(Enumerable.Repeat("1\n", 5000)) + new string('7', 1_100_000)));
        Assert.Contains(
            "16384 columns",
            Contents.ErrorOf(string.Concat(Enumerable.Repeat("1;", 20_000)), new() { Layout = ChannelLayout.Columns }));
    }

    [Fact]
    public void RowsCrossEveryBufferBoundary()
    {
        const int Rows = 250_000;
        var lines = Enumerable.Range(0, Rows).Select(i => $"\"a,\r\nb{new string('c', i % 9)}\",{i % 1013}\r\n");
        var read = Contents.Of("label,x\r\n" + string.Concat(lines));
        Assert.True(Enumerable.Range(0, Rows).Select(i => (double)(i % 1013)).SequenceEqual(read.Only));
    }
}
