using System.Globalization;
using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>Writes comma-separated UTF-8, the same in every locale. It is for one thread at a time.</summary>
/// <remarks>
/// A number gets the fewest digits that read back to the same value. Rows end in a line feed. Call
/// <see cref="Flush"/> after the last one.
/// </remarks>
internal sealed class CsvWriter
{
    private const int LongestNumber = 32;

    private readonly Stream stream;
    private readonly byte[] buffer = new byte[1 << 14];
    private int used;
    private bool inRow;

    /// <summary>Begins a table.</summary>
    /// <param name="stream">Takes the text. It stays open, and the caller disposes of it.</param>
    public CsvWriter(Stream stream)
    {
        ArgumentNullException.ThrowIfNull(stream);
        this.stream = stream;
    }

    /// <summary>A cell of text as it is written, quoted where it needs to be.</summary>
    /// <param name="text">
    /// Null gives an empty cell. Text that a spreadsheet would take for a formula gets an apostrophe before it, and
    /// control characters are replaced.
    /// </param>
    public static string Cell(string? text)
    {
        text = SafeText.ForTerminal(text ?? "");
        if (text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            text = "'" + text;
        }

        // Spreadsheets in much of Europe split at semicolons.
        return text.AsSpan().ContainsAny(',', '"', ';') || text.AsSpan().Trim().Length < text.Length
            ? "\"" + text.Replace("\"", "\"\"", StringComparison.Ordinal) + "\""
            : text;
    }

    /// <summary>Writes a <see cref="Cell"/> of text.</summary>
    public void Write(string? text)
    {
        BeginCell();
        byte[] bytes = Encoding.UTF8.GetBytes(Cell(text));
        if (bytes.AsSpan().TryCopyTo(buffer.AsSpan(used)))
        {
            used += bytes.Length;
        }
        else
        {
            Drain();
            stream.Write(bytes);
        }
    }

    /// <summary>Writes a number; the others are <c>NaN</c>, <c>Infinity</c> and <c>-Infinity</c>.</summary>
    /// <param name="value">The cell.</param>
    public void Write(double value) => WriteNumber(value);

    /// <inheritdoc cref="Write(double)"/>
    public void Write(float value) => WriteNumber(value);

    /// <summary>Writes a whole number.</summary>
    /// <param name="value">The cell.</param>
    public void Write(long value) => WriteNumber(value);

    /// <summary>Writes a cell for each number.</summary>
    /// <param name="values">The cells.</param>
    public void Write(ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            WriteNumber(value);
        }
    }

    /// <inheritdoc cref="Write(ReadOnlySpan{double})"/>
    public void Write(ReadOnlySpan<float> values)
    {
        foreach (float value in values)
        {
            WriteNumber(value);
        }
    }

    /// <summary>Writes cells of text, such as a header, and ends the row.</summary>
    /// <param name="cells">Each is written as by <see cref="Write(string)"/>.</param>
    public void WriteRow(params ReadOnlySpan<string?> cells)
    {
        foreach (string? cell in cells)
        {
            Write(cell);
        }

        EndRow();
    }

    /// <summary>Ends the row.</summary>
    public void EndRow()
    {
        MakeRoom();
        buffer[used++] = (byte)'\n';
        inRow = false;
    }

    /// <summary>Passes all that was written on to the stream, and flushes that.</summary>
    public void Flush()
    {
        Drain();
        stream.Flush();
    }

    private void WriteNumber<T>(T value)
        where T : IUtf8SpanFormattable
    {
        BeginCell();
        value.TryFormat(buffer.AsSpan(used), out int written, default, CultureInfo.InvariantCulture);
        used += written;
    }

    private void BeginCell()
    {
        MakeRoom();
        if (inRow)
        {
            buffer[used++] = (byte)',';
        }

        inRow = true;
    }

    private void MakeRoom()
    {
        if (buffer.Length - used <= LongestNumber)
        {
            Drain();
        }
    }

    private void Drain()
    {
        stream.Write(buffer, 0, used);
        used = 0;
    }
}
