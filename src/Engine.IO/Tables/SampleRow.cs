using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>One of a table's first rows, kept so that its layout can be worked out.</summary>
internal sealed class SampleRow
{
    private readonly byte[][] cells;
    private readonly CellKind[] kinds;

    public SampleRow(RowReader reader, int offset, int mostCells, MissingCodes missing)
    {
        (Line, Offset, Width, Filled) = (reader.Line, offset, reader.Width, reader.Filled);
        (IsComment, HasQuotes) = (reader.IsComment, reader.HasQuotes);
        cells = new byte[Math.Min(Filled, mostCells)][];
        kinds = new CellKind[cells.Length];
        for (int i = 0; i < cells.Length; i++)
        {
            cells[i] = reader[i].ToArray();
            kinds[i] = Classify(cells[i], missing);
            Shape = (31 * Shape) + (int)(kinds[i] == CellKind.Missing ? CellKind.Number : kinds[i]) + 1;
            Numbers += kinds[i] == CellKind.Number ? 1 : 0;
            Texts += kinds[i] == CellKind.Text ? 1 : 0;
        }
    }

    public long Line { get; }

    /// <summary>The bytes of text before the row.</summary>
    public int Offset { get; }

    public int Width { get; }

    public int Filled { get; }

    public bool IsComment { get; }

    public bool HasQuotes { get; }

    public int Numbers { get; }

    public int Texts { get; }

    /// <summary>A hash of the cells' kinds, in which a missing sample counts as a number.</summary>
    public int Shape { get; }

    public bool HasContent => Filled > 0 && !IsComment;

    public bool HasNumbers => Numbers > 0 && !IsComment;

    public ReadOnlySpan<byte> this[int cell] => cell < cells.Length ? cells[cell] : default;

    public CellKind Kind(int cell) => cell < kinds.Length ? kinds[cell] : CellKind.Empty;

    public string Text(int cell)
    {
        string text = TextEncoding.Decode(this[cell]).Replace("\"\"", "\"", StringComparison.Ordinal).Trim();

        // PhysioNet's exports use single quotes.
        return text is ['\'', _, .., '\''] ? text[1..^1] : text;
    }

    /// <summary>The cell's value where it is written as plain digits, else -1.</summary>
    public long Whole(int cell) =>
        long.TryParse(this[cell], NumberStyles.None, CultureInfo.InvariantCulture, out long value) ? value : -1;

    private static CellKind Classify(ReadOnlySpan<byte> cell, MissingCodes missing) =>
        cell.IsEmpty ? CellKind.Empty
        : NumberParser.TryPlain(cell, (byte)'.', out _) ? CellKind.Number
        : NumberParser.TryPlain(cell, (byte)',', out _) ? CellKind.Number
        : Stamp.TryParse(cell, out _) ? CellKind.Stamp
        : missing.IsMissing(cell) ? CellKind.Missing
        : NumberParser.TryEitherMark(cell, (byte)'.', out _) ? CellKind.Number
        : CellKind.Text;
}
