namespace EvoSpec.Engine.IO;

/// <summary>What the bulk of a table's rows look like, against which the rows above them are judged.</summary>
internal sealed class TableBody
{
    private readonly TableSample sample;
    private readonly CellKind[] kinds;

    public TableBody(TableSample sample)
    {
        this.sample = sample;
        SampleRow usual = sample.FirstUsualRow();
        kinds = sample.ColumnKinds(Math.Min(sample.Width, ReadLimits.Channels), usual.Line);
        for (int column = 0; column < kinds.Length; column++)
        {
            Width = kinds[column] == CellKind.Empty ? Width : column + 1;
        }

        bool Fits(SampleRow row) => row.HasNumbers && Misfits(row) == 0 && Count(row, CellKind.Number) > 0;

        int fitting = sample.Rows.FindIndex(Fits);
        First = fitting >= 0 ? fitting : sample.Rows.IndexOf(sample.NumberRows[0]);

        // A setting such as "Channels,1" can fit too. A row of names further down shows that it is one.
        SampleRow first = sample.Rows[First];
        if (Width > 1 && (first.Kind(0) == CellKind.Text || first.Width != sample.Width || first.Filled == 1))
        {
            int names = sample.Rows.FindLastIndex(sample.Rows.IndexOf(usual), row => row.HasContent && IsNames(row));
            First = names > First ? Math.Max(sample.Rows.FindIndex(names, Fits), First) : First;
        }
    }

    /// <summary>The columns up to the last that holds anything.</summary>
    public int Width { get; }

    /// <summary>The index of the first row that is sure to hold samples, unless its numbers are names.</summary>
    public int First { get; }

    /// <summary>The cells of one kind that stand in columns of numbers.</summary>
    public int Count(SampleRow row, CellKind kind)
    {
        int count = 0;
        for (int column = 0; column < Width; column++)
        {
            count += kinds[column] == CellKind.Number && row.Kind(column) == kind ? 1 : 0;
        }

        return count;
    }

    /// <summary>Whether a row has no number in a column of numbers, and no date in one of dates.</summary>
    public bool HasNoSamples(SampleRow row)
    {
        for (int column = 0; column < Width; column++)
        {
            if (kinds[column] is CellKind.Number or CellKind.Stamp && row.Kind(column) == kinds[column])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The cells that do not belong in their column of numbers or dates.</summary>
    public int Misfits(SampleRow row)
    {
        int count = 0;
        for (int column = 0; column < Width; column++)
        {
            count += kinds[column] is CellKind.Number or CellKind.Stamp
                && row.Kind(column) > CellKind.Missing && row.Kind(column) != kinds[column] ? 1 : 0;
        }

        return count;
    }

    /// <summary>Whether a row has text over the columns of numbers, and more of it than a title has.</summary>
    public bool IsNames(SampleRow row)
    {
        int names = Names(row).Length;
        if (sample.Delimiter == RowReader.Spaces)
        {
            return row.Numbers == 0 && row.Texts > 0 && names == Width;
        }

        return HasNoSamples(row)
            && (names < Width ? Misfits(row) > 1 : Misfits(row) > 0 || (LacksRowName(row) && row.Texts > 0));
    }

    /// <summary>A row's cells as names, each over its own column.</summary>
    public string[] Names(SampleRow row)
    {
        List<string> names = LacksRowName(row) ? [""] : [];
        for (int column = 0; column < Math.Min(row.Filled, ReadLimits.Channels); column++)
        {
            // Spaces also part a name from its unit.
            string text = row.Text(column);
            if (sample.Delimiter == RowReader.Spaces && row.Filled > Width && column > 0 && text is ['(' or '[', ..])
            {
                names[^1] += " " + text;
            }
            else
            {
                names.Add(text);
            }
        }

        return names.ToArray();
    }

    /// <summary>R leaves its row names without a cell in the header, and so does pandas in fixed-width text.</summary>
    private bool LacksRowName(SampleRow row)
    {
        if (row.Width != Width - 1 || row.Filled != row.Width || row.IsComment)
        {
            return false;
        }

        long start = sample.Rows[First].Whole(0);
        bool numbered = start >= 0 && sample.NumberRows[^1].Whole(0) >= start + sample.NumberRows.Count - 2;
        return kinds[0] is CellKind.Text or CellKind.Stamp || (numbered && (row.HasQuotes || sample.Delimiter != ','));
    }
}
