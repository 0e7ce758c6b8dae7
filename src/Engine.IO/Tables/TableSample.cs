namespace EvoSpec.Engine.IO;

/// <summary>The first rows of a text, split at one delimiter.</summary>
internal sealed class TableSample
{
    private const int CellsInAll = 1 << 17;

    // The most rows of numbers that settings take up, above the samples or beside them.
    private const int Settings = 64;

    public TableSample(TextHead head, byte delimiter, int mostRows, int mostCells)
    {
        (Delimiter, Missing) = (delimiter, head.Missing);
        RowReader reader = head.Read(delimiter);
        int cells = 0;
        while (Rows.Count < mostRows && cells < CellsInAll && reader.Position is var offset && reader.MoveNext())
        {
            var row = new SampleRow(reader, offset, mostCells, head.Missing);
            Rows.Add(row);
            cells += Math.Min(row.Filled, mostCells);
            if (row.HasNumbers)
            {
                NumberRows.Add(row);
            }
        }

        Coverage = reader.Position < head.Length ? head.Coverage * reader.Position / head.Length : head.Coverage;
        var counts = new Dictionary<int, int>();
        foreach (SampleRow row in NumberRows)
        {
            counts[row.Width] = counts.TryGetValue(row.Width, out int count) ? count + 1 : 1;
            Width = Width == 0 || counts[row.Width] >= counts[Width] ? row.Width : Width;
        }

        Margin = FindMargin();
    }

    public byte Delimiter { get; }

    public MissingCodes Missing { get; }

    public List<SampleRow> Rows { get; } = [];

    public List<SampleRow> NumberRows { get; } = [];

    /// <summary>The most common number of cells in the rows that hold numbers.</summary>
    public int Width { get; }

    /// <summary>The fraction of the whole text that the rows make up; 0 where that is unknown.</summary>
    public double Coverage { get; }

    /// <summary>The leading columns that hold only settings beside the first rows, as an oscilloscope writes.</summary>
    public int Margin { get; }

    /// <summary>The first row of the most common shape, unless more than settings could stand above it.</summary>
    public SampleRow FirstUsualRow()
    {
        var counts = new Dictionary<int, int>();
        int usual = NumberRows[0].Shape;
        foreach (SampleRow row in NumberRows)
        {
            counts[row.Shape] = counts.GetValueOrDefault(row.Shape) + 1;
            usual = counts[row.Shape] >= counts[usual] ? row.Shape : usual;
        }

        int first = NumberRows.FindIndex(row => row.Shape == usual);
        return NumberRows[first < Settings && counts[usual] > 1 ? first : 0];
    }

    /// <summary>What most cells of each column hold, in the full rows from a line on.</summary>
    public CellKind[] ColumnKinds(int columns, long firstLine)
    {
        var kinds = new CellKind[columns];
        for (int column = Margin; column < columns; column++)
        {
            int[] counts = new int[(int)CellKind.Text + 1];
            foreach (SampleRow row in NumberRows)
            {
                counts[(int)row.Kind(column)] += row.Line >= firstLine && row.Width >= Width ? 1 : 0;
            }

            int most = 0;
            kinds[column] = counts[(int)CellKind.Missing] > 0 ? CellKind.Missing : CellKind.Empty;
            for (CellKind kind = CellKind.Number; kind <= CellKind.Text; kind++)
            {
                (kinds[column], most) = counts[(int)kind] > most ? (kind, counts[(int)kind]) : (kinds[column], most);
            }
        }

        return kinds;
    }

    /// <summary>The nearest row above an index that is neither blank nor a comment, as an index, or -1.</summary>
    public int Above(int index)
    {
        while (--index >= 0 && !Rows[index].HasContent)
        {
        }

        return index;
    }

    private int FindMargin()
    {
        int top = Math.Min(Settings, NumberRows.Count / 2);
        int margin = top >= 4 ? Width : 0;
        for (int index = top; index < NumberRows.Count && margin > 0; index++)
        {
            int column = 0;
            while (column < margin && NumberRows[index].Kind(column) == CellKind.Empty)
            {
                column++;
            }

            margin = column;
        }

        return margin < Width && NumberRows[..top].Exists(row => row.Kind(0) == CellKind.Text) ? margin : 0;
    }
}
