namespace EvoSpec.Engine.IO;

/// <summary>Tells a table's title, names and units from its first samples.</summary>
internal sealed class HeaderFinder(TableSample sample, string lineWord, WarningList warnings)
{
    private readonly List<SampleRow> rows = sample.Rows;
    private readonly TableBody body = new(sample);

    // The index of the first row that is neither blank nor a comment.
    private readonly int top = sample.Rows.FindIndex(row => row.HasContent);

    /// <param name="hasHeader">Null where the user has not said.</param>
    public TableHeader Find(bool? hasHeader)
    {
        if (hasHeader == false)
        {
            return new([], [], rows[top].Line);
        }

        if (hasHeader is null && (StartAndRate(body.First) ?? StartAndRate(sample.Above(body.First))) is { } found)
        {
            return found;
        }

        int last = FindLastRow(stated: hasHeader == true);
        if (last < 0 || (hasHeader is null && IsLoneTitle(last)))
        {
            return WithoutHeader();
        }

        // Rows that fill only some of their cells, with units or the name of an index, can follow the names.
        last += IsDashes(last + 1) ? 1 : 0;
        while (body.Width > 1 && last + 1 < body.First && rows[last + 1] is { IsComment: false } below
            && body.Misfits(below) > 0 && body.HasNoSamples(below))
        {
            last++;
        }

        var header = new HeaderRows(sample, body, last);
        WarnOfTitle(sample.Above(rows.IndexOf(header.Top)));
        if (header.Names.Length < body.Width && header.NamesRow.Width < body.Width)
        {
            throw new InvalidDataException(
                $"{lineWord} {header.NamesRow.Line} has {header.Names.Length} names, but the rows have {body.Width} "
                + "cells. Put quotes round numbers with a decimal comma; if it is a title, pass it with "
                + "ReadOptions.SkipLines.");
        }

        // Settings such as "Gain=,1,2" can stand below the names too.
        while (last + 1 < body.First && rows[last + 1][0] is [.., (byte)'=' or (byte)':'])
        {
            last++;
        }

        long next = last + 1 < rows.Count ? rows[last + 1].Line : rows[last].Line + 1;
        return new(header.Names, header.Units, next) { NamesLine = header.NamesRow.Line };
    }

    /// <summary>A wristband writes a start time over each column, and a rate below it.</summary>
    private TableHeader? StartAndRate(int index)
    {
        double Same(SampleRow row) => row.Filled == body.Width
            && Enumerable.Range(1, row.Filled - 1).All(cell => row[cell].SequenceEqual(row[0]))
            ? First(row)
            : double.NaN;

        static double First(SampleRow row) =>
            NumberParser.TryEitherMark(row[0], (byte)'.', out double value) ? value : double.NaN;

        int next = rows.FindIndex(index + 1, row => row.HasContent);
        if (index < 0 || next < 0 || next + 1 == rows.Count)
        {
            return null;
        }

        // A date is often a title, and the number below it a sample, so there it takes a sensor's rate, such as 32.0.
        (SampleRow start, SampleRow below) = (rows[index], rows[next]);
        bool isUnix = start.Kind(0) == CellKind.Number && ColumnTrend.IsUnixTime(First(start)) && Same(start) > 0;
        bool isStamp = Stamp.TryParse(start[0], out Stamp stamp) && stamp is { HasDate: true, HasClock: true }
            && start.Filled == body.Width && below.Whole(0) < 0;
        if (!(isUnix || isStamp) || Same(below) is not (>= 1 and <= 1e6 and var rate)
            || !(isUnix ? double.IsInteger(rate) : double.IsPow2(rate))
            || rows[next..].Exists(row => Math.Abs(First(row)) > 1e7))
        {
            return null;
        }

        WarnOfTitle(sample.Above(index));
        return new([], [], rows[next + 1].Line)
        {
            Rate = new(rate, $"{lineWord.ToLowerInvariant()} {below.Line}, below a start time"),
        };
    }

    /// <summary>The index of the header's last row, or -1.</summary>
    private int FindLastRow(bool stated)
    {
        int mixed = -1;
        for (int index = sample.Above(body.First); index >= 0; index = sample.Above(index))
        {
            SampleRow row = rows[index];
            bool spoilt = body.Width == 1 && IsSpoiltNumber(row.Text(0));
            if (body.IsNames(row) && !(spoilt && index > 0 && rows[index - 1].HasContent))
            {
                return spoilt && !IsLoneTitle(index) ? Doubtful(index) : index;
            }

            mixed = mixed < 0 && body.Misfits(row) > 0 ? index : mixed;
        }

        // Names and numbers together, as in: time,1,2,3.
        if (mixed >= 0 && rows[mixed] is var both && both.Filled == body.Width
            && (stated || body.Misfits(both) > both.Numbers || both.Kind(0) == CellKind.Text))
        {
            return stated ? mixed : Doubtful(mixed);
        }

        switch (stated ? NumberedHeader.Verdict.Names : NumberedHeader.Judge(sample, body))
        {
            case NumberedHeader.Verdict.Names:
                return body.First;
            case NumberedHeader.Verdict.LikelyNames:
                return Doubtful(body.First);
            case NumberedHeader.Verdict.LikelySamples:
                warnings.Add(
                    "header",
                    $"{lineWord} {rows[body.First].Line} alone holds only whole numbers, and is read as samples. If "
                    + "it holds names, set ReadOptions.Header to true.");
                return -1;
            default:
                return -1;
        }
    }

    private TableHeader WithoutHeader()
    {
        int start = body.First;
        while (sample.Above(start) is >= 0 and int above && !IsTitle(rows[above]))
        {
            start = above;
        }

        WarnOfTitle(sample.Above(start));

        // pandas writes a missing sample of a lone column as "".
        while (start > 0 && rows[start - 1] is { Filled: 0, Width: 1, HasQuotes: true })
        {
            start--;
        }

        SampleRow? before = start > 0 ? rows[start - 1] : null;
        if (before is { Filled: 0, IsComment: false } && before.Width >= body.Width)
        {
            warnings.Add(
                "top", $"{lineWord} {before.Line} is blank and passed over. If a sample is missing there, write NA.");
        }

        // numpy.savetxt writes its header as a comment.
        string[] names = body.Width > 1 && before is { IsComment: true, Texts: > 0 } ? body.Names(before) : [];
        if (names.Length != body.Width)
        {
            return new([], [], rows[start].Line);
        }

        // A comment of units can follow that of the names.
        return start > 1 && rows[start - 2] is { IsComment: true, Numbers: 0 } upper && upper.Filled == body.Width
            && 3 * names.Count(ColumnName.IsUnit) >= names.Length
            ? new(body.Names(upper), names, rows[start].Line)
            : new(names, [], rows[start].Line);
    }

    /// <summary>A row that only lacks or spoils some of its samples is no title.</summary>
    private bool IsTitle(SampleRow row) => row.Texts + body.Misfits(row) > 0
        && (row.Filled != body.Width || body.Count(row, CellKind.Number) + body.Count(row, CellKind.Missing) == 0);

    /// <summary>Over a single column, several words or a setting and then a blank line are a title.</summary>
    private bool IsLoneTitle(int index) => body.Width == 1 && index + 1 < rows.Count
        && rows[index + 1] is { Filled: 0, HasQuotes: false, IsComment: false }
        && rows[index].Text(0).Any(" ,;:=\t".Contains) && ColumnName.UnitIn(rows[index].Text(0)) == "";

    /// <summary>Such as "12x" and "about 3.5", but not "EEG C3" or "Lead 2".</summary>
    private static bool IsSpoiltNumber(string text)
    {
        string stem = text.TrimEnd("0123456789".ToCharArray());
        return (text.TrimStart("+-<>~$ ".ToCharArray()) is [var first, ..] && char.IsDigit(first))
            || (stem.Length < text.Length && stem is [.., >= '0' and <= '9', '.' or ',']);
    }

    /// <summary>A row of units that says there are none. Where dashes come again, they are missing samples.</summary>
    private bool IsDashes(int index)
    {
        static bool HasDash(SampleRow row) => row.Filled > 0 && row[row.Filled - 1] is [(byte)'-'];

        return index < body.First && HeaderRows.IsUnits(rows[index]) && rows.FindLastIndex(HasDash) == index;
    }

    private int Doubtful(int index)
    {
        warnings.Add(
            "header",
            $"{lineWord} {rows[index].Line} is read as names. If it holds samples, set ReadOptions.Header to false.");
        return index;
    }

    private void WarnOfTitle(int last)
    {
        if (last >= 0)
        {
            warnings.Add(
                "title",
                $"All up to {lineWord.ToLowerInvariant()} {rows[last].Line} is passed over as a title, and the table "
                + "starts after it. ReadOptions.SkipLines and ReadOptions.Header set another start.");
        }
    }
}
