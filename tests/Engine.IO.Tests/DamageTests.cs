using System.IO.Compression;
using System.Text;
using CsCheck;
using static EvoSpec.Engine.IO.Tests.Mutation;
using static EvoSpec.Engine.IO.Tests.WavBuilder;

namespace EvoSpec.Engine.IO.Tests;

/// <summary>A cut or corrupted file gives a result or one clear line, in little memory.</summary>
public sealed class DamageTests
{
    private static readonly EdfBuilder Edf = new(new("EEG", 8), new("SpO2", 1));

    private static readonly Dictionary<string, byte[]> Files = new()
    {
        ["edf"] = Edf.Build(),
        ["bdf with gaps"] = (Edf with { Bdf = true, Onsets = ["+0", "+1", "+7.5"] }).Build(),
        ["rf64"] = File(
            "RF64",
            Chunk("ds64", Words(0, 0, 0, 0, 12, 0, 0, 0)),
            Format(1, 2, 3, 24),
            Chunk("data", new byte[12], uint.MaxValue)),
        ["times"] = Encoding.UTF8.GetBytes("Title\n# note\ntime;\"x\"\nms;uV\n0;1,5\n3;NA\n6;1.234,5\n8;-2e3\n11;\n"),
        ["dates"] =
            Encoding.UTF8.GetBytes("1 Jan 70,0:00 AM,2\n1 Feb 70,0:00 AM,3\n1 Mar 70,0:00 AM,1\n1 Apr 70,0:00 AM,5\n"),
        ["one column"] = Encoding.UTF8.GetBytes("x\n1,5\n\n2,25\n3\n"),
        ["one row"] = Encoding.UTF8.GetBytes("1.5 2.5 3.5 4.5\n"),
    };

    [Theory]
    [InlineData("edf")]
    [InlineData("bdf with gaps")]
    [InlineData("rf64")]
    [InlineData("times")]
    [InlineData("dates")]
    [InlineData("one column")]
    [InlineData("one row")]
    [InlineData("i16.wav")]
    [InlineData("f16-big-fortran.npy")]
    [InlineData("i2-little-c.npy")]
    [InlineData("pandas-german.csv")]
    [InlineData("pandas-summer-time.csv")]
    [InlineData("pandas-fixed-width.txt")]
    [InlineData("report.xlsx")]
    public void DamageNeverCrashesOrHangs(string name)
    {
        byte[] file = Files.GetValueOrDefault(name) ?? Fixture.Bytes(name);
        Check(Damage(file), 400);
    }

    [Fact]
    public void NorDoesDamageInsideAWorkbook()
    {
        const string Part = "xl/worksheets/sheet2.xml";
        var sheet = new MemoryStream();
        new ZipArchive(new MemoryStream(Fixture.Bytes("report.xlsx"))).GetEntry(Part)!.Open().CopyTo(sheet);
        Check(Damage(sheet.ToArray()).Select(damaged =>
        {
            var book = new MemoryStream();
            book.Write(Fixture.Bytes("report.xlsx"));
            using (var archive = new ZipArchive(book, ZipArchiveMode.Update))
            {
                archive.GetEntry(Part)!.Delete();
                using Stream part = archive.CreateEntry(Part).Open();
                part.Write(damaged);
            }

            return book.ToArray();
        }), 200);
    }
}
