namespace EvoSpec.Engine.IO;

/// <summary>Takes the names and units from the rows of text that stand right above a table's samples.</summary>
/// <remarks>
/// The names are the row that tells the most columns apart. Of equals it is the lowest, since settings such as
/// <c>Subject,Ann</c> come first.
/// </remarks>
internal sealed class HeaderRows
{
    private const int Most = 6;

    private readonly TableBody body;
    private readonly List<SampleRow> rows;

    /// <param name="sample">The table's first rows.</param>
    /// <param name="body">What its samples look like.</param>
    /// <param name="last">The index of the header's last row.</param>
    public HeaderRows(TableSample sample, TableBody body, int last)
    {
        (this.body, rows) = (body, [sample.Rows[last]]);
        for (int index = sample.Above(last);
            index >= 0 && rows.Count < Most && body.HasNoSamples(rows[0]) && body.IsNames(sample.Rows[index]);
            index = sample.Above(index))
        {
            rows.Insert(0, sample.Rows[index]);
        }

        // pandas puts the name of its index on a row of its own, below several levels of names.
        bool levels = rows.Count > 2 && body.Width > 1 && rows[^1].Filled == 1;
        int best = 0;
        for (int index = 1; index < rows.Count - (levels ? 1 : 0); index++)
        {
            best = Score(index, sample.Width) >= Score(best, sample.Width) + (levels ? 1 : 0) ? index : best;
        }

        (NamesRow, Top, Names) = (rows[best], rows[levels ? 0 : best], body.Names(rows[best]));
        SampleRow? units = rows[(best + 1)..].Find(row => IsUnits(row) || HasUnit(row));
        Units = units is null ? [] : body.Names(units);
        for (int index = 0; index < rows.Count; index++)
        {
            if (index != best && rows[index] != units && Joined(rows[index], above: index < best) is { } joined)
            {
                (Names, Top) = (joined, rows[index].Line < Top.Line ? rows[index] : Top);
            }
        }

        if (levels)
        {
            Names[0] = rows[^1].Text(0);
        }
    }

    /// <summary>The header's first row, above which all is title.</summary>
    public SampleRow Top { get; }

    public SampleRow NamesRow { get; }

    public string[] Names { get; }

    public string[] Units { get; }

    public static bool IsUnits(SampleRow row)
    {
        for (int column = 0; column < row.Filled; column++)
        {
            if (row.Kind(column) > CellKind.Missing && !ColumnName.IsUnit(row.Text(column)))
            {
                return false;
            }
        }

        return true;
    }

    private static bool IsQuantity(string cell) =>
        cell.Trim('(', ')').Split(' ') is [[>= '0' and <= '9', ..], var unit] && ColumnName.IsUnit(unit);

    private bool HasUnit(SampleRow row) => Array.Exists(body.Names(row), ColumnName.IsUnit);

    private int Score(int index, int cells)
    {
        SampleRow row = rows[index];
        if (IsUnits(row))
        {
            return 0;
        }

        bool isLast = index == rows.Count - 1;
        if (!isLast && row.Filled > Math.Max(cells, rows[^1].Width))
        {
            return 1;
        }

        // A row of values, such as "0.004 sec,mV", tells less than the names above it.
        string[] names = body.Names(row);
        bool hasValues = row.Numbers > 0 || names[0] is [>= '0' and <= '9', ..] || Array.Exists(names, IsQuantity);
        int distinct = new HashSet<string>(names[..Math.Min(names.Length, body.Width)]).Count - (hasValues ? 1 : 0);
        bool namesAxis = names[0] is [not (>= '0' and <= '9'), ..] && !ColumnName.IsUnit(names[0])
            && (ColumnName.MayBeTime(names[0]) || ColumnName.IsDate(names[0]) || ColumnName.IsIndex(names[0]))
            && (isLast || HasUnit(rows[index + 1]));
        return 2 * (distinct + (namesAxis ? 1 : 0));
    }

    /// <summary>The names with another row's, as in "Close ABC", where only that tells the columns apart.</summary>
    private string[]? Joined(SampleRow row, bool above)
    {
        string[] other = body.Names(row);
        if (other.Length != Names.Length || new HashSet<string>(Names).Count == Names.Length)
        {
            return null;
        }

        string[] joined = [.. Names.Zip(other, (name, more) => (above ? $"{more} {name}" : $"{name} {more}").Trim())];
        joined[0] = Array.LastIndexOf(Names, Names[0]) == 0 ? Names[0] : joined[0];
        return new HashSet<string>(joined).Count == joined.Length ? joined : null;
    }
}
