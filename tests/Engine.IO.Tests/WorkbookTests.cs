using System.Buffers.Binary;
using System.IO.Compression;

namespace EvoSpec.Engine.IO.Tests;

public sealed class WorkbookTests
{
    [Fact]
    public void AReportWithACoverATitleDatesAndNumbersAsTextIsRead()
    {
        var read = Contents.Of(Fixture.Bytes("report.xlsx"));
        Assert.Equal(Fixture.Signals(0.5), read.Samples);
        Assert.Equal(["a", "b"], read.Names);
        Assert.Equal((RecordingFormat.Workbook, 4), (read.Format, read.Rate));
        Assert.Contains("Sheet 'Data'", read.Warnings);
        Assert.Equal(read.Samples, Contents.Of(Fixture.Bytes("report.xlsx"), new() { DecimalMark = ',' }).Samples);
    }

    [Fact]
    public void OneOfSeveralTablesMustBeChosen()
    {
        byte[] book = Fixture.Bytes("two-tables.xlsx");
        Assert.Contains("ReadOptions.Sheet: 1 'Gaps', 2 'Typo'", Contents.ErrorOf(book));
        Assert.Equal(
            [1, double.NaN, 3, double.NaN, 5, double.NaN, 7], Contents.Of(book, new() { Sheet = "gaps" }).Only);
        Assert.Contains("Row 4: 'three'", Contents.ErrorOf(book, new() { Sheet = "2" }));
        Assert.Throws<ArgumentException>("Sheet", () => Contents.Of(book, new() { Sheet = "3" }));
    }

    [Fact]
    public void AWorkbookThatUnpacksPastTheLimitIsRefused()
    {
        byte[] book = Fixture.Bytes("report.xlsx");
        const int SizeInDirectoryEntry = 24;
        int entry = book.AsSpan().IndexOf("PK\u0001\u0002"u8);
        BinaryPrimitives.WriteUInt32LittleEndian(book.AsSpan(entry + SizeInDirectoryEntry), 3_000_000_000);
        Assert.Contains("limit of 2 GiB", Contents.ErrorOf(book));
    }

    [Fact]
    public void AnotherArchiveIsNamed()
    {
        var bytes = new MemoryStream();
        using (var archive = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            archive.CreateEntry("notes.txt");
        }

        Assert.Contains(".npz", Contents.ErrorOf(bytes.ToArray()));
    }
}
