using System.Globalization;
using CsCheck;

namespace EvoSpec.Engine.IO.Tests;

public sealed class CsvFileTests
{
    [Theory]
    [InlineData("Fp1-A2", "Fp1-A2")]
    [InlineData(null, "")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("-A2", "'-A2")]
    [InlineData("\t@SUM(A1)", "' @SUM(A1)")]
    [InlineData("a;=1", "\"a;=1\"")]
    [InlineData("a\n=1\u001B", "a =1\uFFFD")]
    public void TextStaysText(string? cell, string expected) =>
        Assert.Equal($"x,y\n{expected},z\n", Written("x,y", [[cell, "z"]]));

    [Fact]
    public void NumbersIgnoreTheLocale()
    {
        var comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NegativeSign) = (",", "~");
        CultureInfo.CurrentCulture = comma;
        Assert.Equal("a,b,c,d\n-0.1,0.1,-7,NaN\n", Written("a,b,c,d", [[-0.1, 0.1f, -7L, double.NaN]]));
    }

    [Fact]
    public void EveryDoubleReadsBack() => Gen.Long.Select(BitConverter.Int64BitsToDouble).Array[5000].Sample(
        values =>
        {
            string name = new('n', 20_000);
            var read = Contents.Of(Written(name, values.Select(value => new object[] { value })));
            Assert.Equal(values, read.Only);
            Assert.Equal([name], read.Names);
        },
        seed: "0000000000ab",
        iter: 1);

    private static string Written(string header, IEnumerable<object?[]> rows)
    {
        using var folder = new TemporaryFolder();
        CsvFile.Write(folder.File("x.csv"), new(header, rows));
        return File.ReadAllText(folder.File("x.csv"));
    }
}
