using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>
/// The times of a few thousand evenly spaced rows, however long the table. Between them lie the others' times, closely
/// enough for a plot's axis, even where rows are months or working days.
/// </summary>
internal sealed class TimeMarks(TimeColumn column)
{
    private const int MostMarks = 8192;

    private readonly List<Stamp> marks = [];
    private long stride = 1, row, next, rows;
    private bool hasZone;

    /// <summary>Begins a pass. The marks of an earlier one stay.</summary>
    public void Restart() => (rows, row) = (Math.Max(rows, row), 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(RowReader cells)
    {
        if (row++ == next)
        {
            Mark(cells);
        }
    }

    /// <summary>The clock of the rows so far, or null where their times are plain numbers, or out of order.</summary>
    public Clock? ToClock(bool dayFirst, bool reversed)
    {
        long last = Math.Max(rows, row) - 1;
        (double Row, double Time)[] known =
        [
            .. marks.Select((mark, i) => (Row: (double)(reversed ? last - (i * stride) : i * stride), Time: Of(mark)))
                .Where(mark => double.IsFinite(mark.Time)).OrderBy(mark => mark.Row),
        ];
        (double[] places, double[] times) = ([.. known.Select(mark => mark.Row)], [.. known.Select(mark => mark.Time)]);
        bool hasDate = column.Kind != TimeKind.Stamps || marks.Exists(mark => mark.HasDate);
        for (int i = 1; i < times.Length; i++)
        {
            // A clock with no date starts again at midnight.
            times[i] += hasDate ? 0 : Stamp.Day * Math.Max(0, Math.Round((times[i - 1] - times[i]) / Stamp.Day));
            if (times[i] < times[i - 1])
            {
                return null;
            }
        }

        // Times from about 0:00 with no date are a stopwatch's.
        return times.Length < 2 || (!hasDate && times[0] < 1)
            ? null
            : new(At, hasDate, hasZone || column.Kind == TimeKind.Numbers);

        double Of(Stamp mark) => column.Kind switch
        {
            TimeKind.Stamps or TimeKind.DateNumbers => dayFirst ? mark.DayFirst : mark.MonthFirst,
            TimeKind.Years => StartOfYear(mark.MonthFirst),

            // Unix time, from 1995 to 2096.
            _ => mark.MonthFirst * column.SecondsInUnit is > 8e8 and < 4e9 and var seconds ? seconds : double.NaN,
        };

        double At(double sample, double rate)
        {
            int found = Array.BinarySearch(places, sample);
            int i = Math.Clamp(found < 0 ? ~found : found, 1, places.Length - 1);
            return times[i - 1] + ((times[i] - times[i - 1]) * (sample - places[i - 1]) / (places[i] - places[i - 1]));
        }
    }

    private static double StartOfYear(double year) => year is >= 1 and < 9999
        ? (new DateTime((int)year, 1, 1) - DateTime.UnixEpoch).TotalSeconds + (year % 1 * 365 * Stamp.Day)
        : double.NaN;

    private void Mark(RowReader cells)
    {
        if (marks.Count == 0 && column.Kind == TimeKind.Stamps)
        {
            ReadOnlySpan<byte> text = cells[column.SecondColumn ?? column.Column];
            hasZone = text.IndexOf((byte)':') is >= 0 and int colon && text[colon..].ContainsAny("+-Z"u8);
        }

        if (marks.Count == MostMarks)
        {
            for (int i = 0; i < MostMarks / 2; i++)
            {
                marks[i] = marks[2 * i];
            }

            marks.RemoveRange(MostMarks / 2, MostMarks / 2);
            stride *= 2;
        }

        marks.Add(column.Read(cells));
        next += stride;
    }
}
