using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>Writes a table as comma-separated UTF-8, the same in every locale.</summary>
public static class CsvFile
{
    /// <summary>Writes a file, which appears whole or not at all.</summary>
    /// <param name="path">The file, in a folder that exists.</param>
    /// <param name="table">Its text is made safe for a spreadsheet, and its numbers read back exactly.</param>
    /// <param name="cancellationToken">Stops the writing.</param>
    public static void Write(string path, ResultTable table, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(table);
        using var file = OutputFile.Create(path);
        var text = new StreamWriter(file.Stream);
        Write(text, table, cancellationToken);
        text.Flush();
        file.Commit();
    }

    internal static void Write(TextWriter text, ResultTable table, CancellationToken cancellation)
    {
        Span<char> digits = stackalloc char[32];
        foreach (IReadOnlyList<object?> row in table.Rows.Prepend(table.Columns))
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < row.Count; i++)
            {
                text.Write(row[i] is ISpanFormattable number
                    && number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture)
                        ? digits[..length]
                        : CsvWriter.Cell((string?)row[i]));
                text.Write(i + 1 < row.Count ? ',' : '\n');
            }
        }
    }
}
