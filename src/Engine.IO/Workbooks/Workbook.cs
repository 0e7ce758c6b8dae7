using System.IO.Compression;
using System.Text;
using ExcelDataReader;

namespace EvoSpec.Engine.IO;

/// <summary>Opens an .xlsx file, once its size is known to be within the limits, and chooses the sheet.</summary>
internal static class Workbook
{
    // The rows, or the numbers, that show whether a sheet holds a table.
    private const int Enough = 1000;

    public static TextSource OpenSheet(ByteInput input, ReadOptions options, WarningList warnings)
    {
        Stream package = input.MakeSeekable();
        if (!Guard(() => IsWorkbookWithinLimits(package)))
        {
            throw new InvalidDataException(
                "This zip archive is neither .xlsx nor .npz. If it is .zip, unpack it; otherwise save it as CSV.");
        }

        // ExcelDataReader asks for Windows-1252 whatever the file is.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        IExcelDataReader reader =
            Guard(() => ExcelReaderFactory.CreateOpenXmlReader(package, new() { LeaveOpen = true }));
        try
        {
            var sheets = Guard(() => ListSheets(reader, input));
            return new SheetText(reader, Choose(sheets, options.Sheet, warnings), options.DecimalMark ?? '.', input);
        }
        catch
        {
            reader.Dispose();
            throw;
        }
    }

    /// <summary>Runs a call into the library, which answers a damaged file with exceptions of every type.</summary>
    public static T Guard<T>(Func<T> call)
    {
        try
        {
            return call();
        }
        catch (Exception error) when (error is not (OperationCanceledException or OutOfMemoryException))
        {
            throw new InvalidDataException(
                $"The workbook cannot be read: {SafeText.ForTerminal(error.Message).TrimEnd('.')}. Save the table "
                + "again as .xlsx or CSV.",
                error);
        }
    }

    /// <summary>The sizes can be trusted, since no part is unpacked beyond its stated size.</summary>
    private static bool IsWorkbookWithinLimits(Stream package)
    {
        using var archive = new ZipArchive(package, ZipArchiveMode.Read, leaveOpen: true);
        (double all, double tables, bool isWorkbook) = (0, 0, false);
        foreach (ZipArchiveEntry part in archive.Entries)
        {
            string name = part.Name.ToUpperInvariant();
            all += (ulong)part.Length;
            tables += name is "SHAREDSTRINGS.XML" or "STYLES.XML" or "WORKBOOK.XML" or "WORKBOOK.XML.RELS"
                ? (ulong)part.Length
                : 0;
            isWorkbook |= name.Contains("WORKBOOK", StringComparison.Ordinal)
                && name.EndsWith(".XML", StringComparison.Ordinal);
        }

        if (all > ReadLimits.Workbook || tables > ReadLimits.WorkbookTables)
        {
            throw new InvalidDataException(
                $"it unpacks to more than the limit of {ReadLimits.Workbook >> 30} GiB, or its text and styles to "
                + $"more than {ReadLimits.WorkbookTables >> 20} MiB");
        }

        return isWorkbook;
    }

    private static List<Sheet> ListSheets(IExcelDataReader reader, ByteInput input)
    {
        var sheets = new List<Sheet>();
        for (bool more = reader.ResultsCount > 0; more; more = reader.NextResult())
        {
            input.Cancellation.ThrowIfCancellationRequested();
            int numbers = 0;
            for (int row = 0; row < Enough && numbers < Enough && reader.Read(); row++)
            {
                for (int cell = 0; cell < Math.Min(reader.FieldCount, ReadLimits.Channels); cell++)
                {
                    numbers += IsNumber(reader.GetValue(cell)) ? 1 : 0;
                }
            }

            sheets.Add(new(reader.Name ?? "", reader.VisibleState == "visible" ? Math.Min(numbers, Enough) : 0));
        }

        return sheets;
    }

    private static bool IsNumber(object? value) =>
        value is double or int or (string and ([>= '0' and <= '9', ..] or ['-', _, ..]));

    private static int Choose(List<Sheet> sheets, string? choice, WarningList warnings)
    {
        string[] names = [.. sheets.Select(sheet => sheet.Name)];
        if (choice is not null)
        {
            return NameList.Find(names, choice) is >= 0 and int index ? index : throw ReadOptions.Invalid(
                nameof(ReadOptions.Sheet),
                $"is {SafeText.Quote(choice)}, which is no sheet. Choose from: {NameList.Describe(names)}");
        }

        // A cover or a summary holds a few numbers too.
        Sheet fullest = sheets.MaxBy(sheet => sheet.Numbers)
            ?? throw new InvalidDataException("The workbook has no sheets.");
        if (sheets.Count(sheet => sheet.Numbers > 0 && 4 * sheet.Numbers >= fullest.Numbers) > 1)
        {
            throw new InvalidDataException(
                $"Several sheets hold tables. Choose one with ReadOptions.Sheet: {NameList.Describe(names)}.");
        }

        if (sheets.Count(sheet => sheet.Numbers > 0) > 1)
        {
            warnings.Add(
                "sheet",
                $"Sheet {SafeText.Quote(fullest.Name)} is read, as it holds the most numbers. ReadOptions.Sheet "
                + "chooses another.");
        }

        return sheets.IndexOf(fullest);
    }

    private sealed record Sheet(string Name, int Numbers);
}
