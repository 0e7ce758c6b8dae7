using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>Sorts a table's columns into signals, the time axis, and row numbers or labels that are left out.</summary>
internal sealed class ColumnRoles
{
    private readonly TableHeader header;
    private readonly CellReader cells;
    private readonly WarningList warnings;
    private readonly List<SampleRow> rows;
    private readonly CellKind[] kinds;
    private readonly bool hasRate;

    public ColumnRoles(
        TableSample sample, TableHeader header, CellReader cells, string? timeColumn, WarningList warnings)
    {
        (this.header, this.cells, this.warnings, hasRate) = (header, cells, warnings, header.Rate is not null);
        rows = sample.NumberRows.FindAll(row => row.Line >= header.FirstLine);
        Width =
            Math.Max(sample.Width, header.Names.Length > 0 ? header.Names.Length : rows.Count > 0 ? rows[0].Filled : 0);
        kinds = sample.ColumnKinds(Math.Min(Width, ReadLimits.Channels), header.FirstLine);
        for (int column = 0; column < kinds.Length; column++)
        {
            // A signal can start later than the rows seen here.
            string name = header.Name(column);
            if (kinds[column] is CellKind.Number or CellKind.Missing
                || (kinds[column] == CellKind.Empty && name != "" && sample.Coverage < 1 && column >= sample.Margin
                    && column < sample.Width && !ColumnName.IsNote(name) && !ColumnName.IsTime(name)
                    && header.Unit(column) is not [>= '+' and <= '9', ..]))
            {
                Signals.Add(column);
            }
        }

        if (timeColumn is null)
        {
            FindAxis();
        }
        else if (!timeColumn.Equals("none", StringComparison.OrdinalIgnoreCase))
        {
            int column = FindColumn(timeColumn);
            Axis = kinds[column] == CellKind.Stamp ? Stamps(column) : Times(column);
            Signals.Remove(column);
            Signals.RemoveAll(other => Signals.Count > 1 && IsRowNumber(other));
        }

        CheckText();
        CheckForTotal();
    }

    /// <summary>The most cells that a row may fill.</summary>
    public int Width { get; }

    public List<int> Signals { get; } = [];

    public TimeColumn? Axis { get; private set; }

    /// <summary>Whether columns of years, months and so on show that the newest row comes first.</summary>
    public bool DatesFall { get; private set; }

    /// <summary>The signals that have a number in most rows.</summary>
    public int[] DenseSignals() => Signals.FindAll(column =>
    {
        int numbers = 0;
        rows.ForEach(row => numbers += row.Kind(column) == CellKind.Number ? 1 : 0);
        return 2 * numbers > rows.Count;
    }).ToArray();

    private void FindAxis()
    {
        TimeColumn? dates = null;
        TimeColumn? index = null;
        TakeDateParts();
        foreach (int column in Signals.ToArray())
        {
            // The last column of numbers is a signal, whatever it is called.
            if (Signals.Count == 1)
            {
                break;
            }

            string name = header.Name(column);
            bool leads = column == Array.FindIndex(kinds, kind => kind != CellKind.Empty);
            if (ColumnName.IsTime(name)
                || (ColumnName.MayBeTime(name) && Trend(column) is { Rises: true } or { IsEven: true })
                || (leads && IsJitteredTime(column)))
            {
                Axis ??= Times(column);
            }
            else if (ColumnName.IsDate(name) && Trend(column).First is (> 1e4 and < 8e4) or (> 1e7 and < 3e7))
            {
                dates ??= new(column, cells) { Kind = TimeKind.DateNumbers };
            }
            else if (leads && name == "" && Trend(column) is { IsEven: true, IsWhole: false })
            {
                Axis = Times(column);
                if (!hasRate)
                {
                    warnings.Add(
                        "axis",
                        "The first column has no name and steps evenly, so it is read as times. If it is a signal, "
                        + "set ReadOptions.TimeColumn to none.");
                }
            }
            else if (IsRowNumber(column)
                || (ColumnName.IsCalendar(name)
                    && Trend(column) is { IsWhole: true } or { Rises: true } or { Falls: true }))
            {
                ColumnTrend trend = Trend(column);
                bool isYear = ColumnName.IsYear(name) || (ColumnName.IsDate(name) && trend.LooksLikeYears);
                index ??= trend.IsEven && leads ? Counter(column, isYear ? TimeKind.Years : TimeKind.RowNumbers) : null;
            }
            else if (leads && rows.Count >= 8 && Trend(column) is { IsEven: true } trend)
            {
                index = Counter(column, TimeKind.RowNumbers);
                if (trend.Step != 1 && !hasRate)
                {
                    warnings.Add(
                        "axis",
                        $"Column {Label(column)} steps evenly, so it is no channel. Set ReadOptions.TimeColumn to "
                        + $"{column + 1} if it holds seconds, or to none if it is a signal.");
                }
            }
            else
            {
                continue;
            }

            Signals.Remove(column);
        }

        int stamps = Array.FindIndex(kinds, kind => kind == CellKind.Stamp);
        Axis ??= stamps >= 0 ? Stamps(stamps) : dates ?? index;
        if (Signals is [var only] && rows.Count >= 8 && Trend(only).IsEven
            && (ColumnName.IsTime(header.Name(only)) || (only == 0 && header.Names.Length > 1)))
        {
            CheckText();
            throw new InvalidDataException(
                $"Only column {Label(only)} holds numbers, and they step evenly like times. If it is the signal, set "
                + "ReadOptions.TimeColumn to none.");
        }
    }

    /// <summary>A year and the parts of a date that follow it are no signals. They give only an order.</summary>
    private void TakeDateParts()
    {
        int year = Signals.FindIndex(column => ColumnName.IsYear(header.Name(column)));
        int end = year + 1;
        while (year >= 0 && end < Signals.Count - 1 && ColumnName.IsDatePart(header.Name(Signals[end]))
            && Trend(Signals[end]).IsWhole)
        {
            end++;
        }

        if (end - year < 2)
        {
            return;
        }

        (int falls, int rises) = (0, 0);
        for (int row = 1; row < rows.Count; row++)
        {
            double step = 0;
            for (int part = year; part < end && step == 0; part++)
            {
                step = cells.Peek(rows[row][Signals[part]]) - cells.Peek(rows[row - 1][Signals[part]]);
            }

            (falls, rises) = (falls + (step < 0 ? 1 : 0), rises + (step > 0 ? 1 : 0));
        }

        DatesFall = falls > 9 * rises;
        Signals.RemoveRange(year, end - year);
    }

    private bool IsRowNumber(int column) =>
        header.Names.Length > 0 && ColumnName.IsIndex(header.Name(column)) && (column == 0 || header.Name(column) != "")
        && Trend(column) is { IsWhole: true } and ({ Rises: true } or { IsEven: true });

    private ColumnTrend Trend(int column) => new(rows, column, cells);

    /// <summary>Steps that go both ways leave only the whole course, and a short name or a Unix time's size.</summary>
    private bool IsJitteredTime(int column) => Trend(column) is { IsSteady: true } trend
        && (header.Name(column) == "" ? ColumnTrend.IsUnixTime(trend.First)
            : header.Name(column) != "T" && ColumnName.MayBeTime(header.Name(column)));

    private TimeColumn Counter(int column, TimeKind kind) =>
        new(column, cells) { Kind = kind, SecondsInUnit = double.NaN };

    private TimeColumn Times(int column)
    {
        string text = header.Name(column) + " " + header.Unit(column);
        (double? named, ColumnTrend trend) = (ColumnName.SecondsInUnit(text), Trend(column));
        if (named is null && trend.LooksLikeDays)
        {
            warnings.Add(
                "days",
                $"Column {Label(column)} is read as a spreadsheet's dates. If it holds seconds, give the rate with "
                + "ReadOptions.SampleRate.");
            return new(column, cells) { Kind = TimeKind.DateNumbers };
        }

        bool years = named is null ? trend.LooksLikeYears : ColumnName.HasYears(text);

        // With no unit, the size of a Unix time shows whether it counts seconds or their thousandths.
        double size = trend.First;
        double unit = years ? double.NaN : named ?? (size > 1e17 ? 1e-9 : size > 1e14 ? 1e-6 : size > 1e11 ? 1e-3 : 1);
        return new(column, cells)
        {
            Kind = years ? TimeKind.Years : double.IsNaN(unit) ? TimeKind.RowNumbers : TimeKind.Numbers,
            SecondsInUnit = unit,
            IsUnitAssumed = named is null,
        };
    }

    /// <summary>A column of dates, with any column of times of day beside it.</summary>
    private TimeColumn Stamps(int column)
    {
        bool Has(int index, bool date) =>
            rows.Exists(row => Stamp.TryParse(row[index], out Stamp stamp) && (date ? stamp.HasDate : stamp.HasClock));

        int next = column + 1;
        bool pair = next < kinds.Length && kinds[next] == CellKind.Stamp
            && Has(column, date: true) != Has(next, date: true) && Has(column, date: false) != Has(next, date: false);
        return new(column, cells) { Kind = TimeKind.Stamps, SecondColumn = pair ? next : null };
    }

    private int FindColumn(string choice)
    {
        string[] names = new string[kinds.Length];
        for (int column = 0; column < names.Length; column++)
        {
            names[column] = header.Name(column);
        }

        return NameList.Find(names, choice) is >= 0 and int found ? found : throw ReadOptions.Invalid(
            nameof(ReadOptions.TimeColumn),
            $"is {SafeText.Quote(choice)}, which is no column. Give none, or one of: {NameList.Describe(names)}");
    }

    /// <summary>Text that holds digits, such as "12 mV", was perhaps meant as a signal.</summary>
    private void CheckText()
    {
        for (int column = 0; column < kinds.Length; column++)
        {
            if (kinds[column] == CellKind.Text && rows.Find(row => row.Kind(column) == CellKind.Text) is { } row
                && (Signals.Count == 0 || row[column].ContainsAnyInRange((byte)'0', (byte)'9')
                    || rows.Exists(other => other.Kind(column) == CellKind.Number)))
            {
                string cause = $"{cells.Place(row[column], row.Line, column)} is not a number";
                if (Signals.Count == 0 || (Signals is [var only] && column > only && Trend(only).IsEven))
                {
                    throw new InvalidDataException($"{cause}, and no other column holds a signal. Save plain numbers.");
                }

                warnings.Add("text", $"{cause}, so column {Label(column)} is no channel.");
            }
        }

        if (Signals.Count == 0)
        {
            throw new InvalidDataException("The table has no column of samples.");
        }
    }

    private void CheckForTotal()
    {
        if (rows is [.., var before, var last] && last.Text(0) != before.Text(0)
            && last.Text(0).TrimEnd(':').ToUpperInvariant() is "TOTAL" or "GRAND TOTAL" or "SUM" or "MEAN" or "AVERAGE")
        {
            throw new InvalidDataException($"{cells.Place(last[0], last.Line, 0)} starts a summary row. Delete it.");
        }
    }

    private string Label(int column) =>
        header.Name(column) == ""
            ? (column + 1).ToString(CultureInfo.InvariantCulture)
            : SafeText.Quote(header.Name(column));
}
