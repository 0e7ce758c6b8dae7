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
        StreamWriter text = Over(file.Stream);
        Write(text, table, cancellationToken);
        text.Flush();
        file.Commit();
    }

    /// <summary>A writer to be flushed at the end. It leaves the stream open.</summary>
    internal static StreamWriter Over(Stream stream) => new(stream, bufferSize: 1 << 14, leaveOpen: true);

    internal static void Write(
        TextWriter text, ResultTable table, CancellationToken cancellation, bool withHeader = true)
    {
        foreach (IReadOnlyList<object?> row in withHeader ? table.Rows.Prepend(table.Columns) : table.Rows)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < row.Count; i++)
            {
                if (row[i] is ISpanFormattable number)
                {
                    WriteNumber(text, number);
                }
                else
                {
                    text.Write(Quoted((string?)row[i] ?? ""));
                }

                text.Write(i + 1 < row.Count ? ',' : '\n');
            }
        }
    }

    /// <summary>Ends a row that has begun with a cell for each number.</summary>
    internal static void EndRow<T>(TextWriter text, ReadOnlySpan<T> numbers)
        where T : ISpanFormattable
    {
        foreach (T number in numbers)
        {
            text.Write(',');
            WriteNumber(text, number);
        }

        text.Write('\n');
    }

    /// <summary>Writes the fewest digits that read back to the same value, or NaN, Infinity or -Infinity.</summary>
    internal static void WriteNumber<T>(TextWriter text, T number)
        where T : ISpanFormattable
    {
        Span<char> digits = stackalloc char[32];
        number.TryFormat(digits, out int length, default, CultureInfo.InvariantCulture);
        text.Write(digits[..length]);
    }

    // What a spreadsheet would take for a formula gets an apostrophe. Those in much of Europe split at semicolons.
    private static string Quoted(string text)
    {
        text = SafeText.ForTerminal(text);
        text = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..] ? "'" + text : text;
        return text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().Trim().Length < text.Length
            ? "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\""
            : text;
    }
}
