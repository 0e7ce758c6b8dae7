using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>Where a table keeps its times or row numbers, and how they are written.</summary>
internal sealed class TimeColumn(int column, CellReader cells)
{
    public int Column => column;

    public TimeKind Kind { get; init; }

    /// <summary>The column of times of day that goes with a column of dates, or the other way round.</summary>
    public int? SecondColumn { get; init; }

    /// <summary>The seconds in one unit of the column; NaN where it only counts, and gives no rate.</summary>
    public double SecondsInUnit { get; init; } = 1;

    /// <summary>Whether the header names no unit.</summary>
    public bool IsUnitAssumed { get; init; }

    /// <summary>Whether a row has a time.</summary>
    public bool CanRead(RowReader row) =>
        Kind == TimeKind.Stamps ? Stamp.TryParse(row[column], out _) : !double.IsNaN(cells.Peek(row[column]));

    /// <summary>A row's time in the column's unit, or NaN where it is missing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Stamp Read(RowReader row)
    {
        if (Kind == TimeKind.Stamps)
        {
            return ReadStamps(row);
        }

        double value = cells.Read(row[column], row.Line, column);
        value = double.IsFinite(value) ? value : double.NaN;
        return Kind == TimeKind.DateNumbers ? Stamp.OfNumber(value) : new(value, value, false, false);
    }

    private Stamp ReadStamps(RowReader row)
    {
        Stamp stamp = ReadStamp(row, column);
        return SecondColumn is { } second && ReadStamp(row, second) is var other
            ? new(stamp.MonthFirst + other.MonthFirst, stamp.DayFirst + other.DayFirst, HasDate: true, HasClock: true)
            : stamp;
    }

    private Stamp ReadStamp(RowReader row, int index) =>
        Stamp.TryParse(row[index], out Stamp stamp) ? stamp
        : cells.IsMissing(row[index]) ? new(double.NaN, double.NaN, HasDate: false, HasClock: false)
        : throw new InvalidDataException(
            $"{cells.Place(row[index], row.Line, index)} is not a date or time. Mend it, or set ReadOptions.TimeColumn "
            + "to none.");
}
