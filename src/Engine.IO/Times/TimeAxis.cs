using System.Globalization;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>Takes the rate from a table's first times, and then holds every row to it.</summary>
/// <remarks>
/// Jitter is a warning. A gap, a repeat or a step back would put samples at wrong times, so it is an error, unless
/// the rate was given, or the column only counts, or the file states a rate beside times that jitter.
/// </remarks>
internal sealed class TimeAxis(
    TimeColumn column, StatedRate? stated, bool rateIsGiven, string lineWord, WarningList warnings)
{
    private readonly List<Stamp> first = [];
    private readonly List<long> lines = [];
    private readonly List<int> notes = [];
    private TimeScale scale = new([], mayRunBackwards: false);
    private Steps? steps;
    private Jitter? jitter;
    private double unit = column.SecondsInUnit;
    private bool lenient = rateIsGiven || double.IsNaN(column.SecondsInUnit);

    // Whether single steps tell nothing: many are off by half or more.
    private bool isRough;
    private bool notesAreEvents;
    private long lastCollected = long.MaxValue;
    private Stamp? previous;
    private int rowsSince;

    // With an exact clock, the next row's time is known, and one subtraction checks it. Otherwise it is NaN.
    private double expected = double.NaN;
    private double stride = double.NaN;
    private double tolerance;

    /// <summary>Whether the newest row comes first.</summary>
    public bool IsReversed => scale.IsReversed;

    /// <summary>Whether 01/02/2024 is in February.</summary>
    public bool DayFirst => scale.DayFirst;

    /// <summary>The collected rows that stand for a moment, once they are fitted.</summary>
    public int Collected { get; private set; }

    /// <summary>Takes one of the first rows.</summary>
    /// <param name="row">Its cells.</param>
    /// <param name="isOnlyNote">Whether it holds a note in place of samples.</param>
    public void Collect(RowReader row, bool isOnlyNote)
    {
        if (isOnlyNote)
        {
            notes.Add(first.Count);
        }

        first.Add(column.Read(row));
        lines.Add(row.Line);
    }

    /// <summary>Checks the rows that were collected.</summary>
    /// <returns>Their rate in hertz, or null where they give none or the stated one is better.</returns>
    public double? Fit()
    {
        lastCollected = lines.Count > 0 ? lines[^1] : 0;
        scale = new TimeScale(first, mayRunBackwards: column.Kind != TimeKind.RowNumbers);
        DropEvents();
        Collected = first.Count;
        double[] found = scale.StepsOf(first);
        if (found.Length == 0)
        {
            return null;
        }

        FitSteps(found);
        bool wanders = isRough && jitter?.Wanders != false;
        lenient |= stated is not null && (isRough || jitter is not null);
        double? rate = wanders && stated is not null ? null : ChooseRate();
        if (jitter is not null && wanders)
        {
            ReportLargestStep();
        }

        for (int i = 0; i < first.Count; i++)
        {
            Check(first[i], lines[i]);
        }

        first.Clear();
        lines.Clear();
        if (jitter is not null && !wanders && column.Kind != TimeKind.Years)
        {
            warnings.Add(
                "jitter",
                $"The times are uneven: they jitter by {Span(Math.Max(jitter.Range, steps!.Period / 100))} about "
                + $"steps of {Span(steps.Period)}. The rows are taken as evenly spaced, in the order of the file.");
        }

        return rate;
    }

    public void Restart()
    {
        (previous, rowsSince, expected) = (null, 0, double.NaN);
        jitter?.Restart();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Check(RowReader row)
    {
        Stamp time = column.Read(row);
        double value = scale.DayFirst ? time.DayFirst : time.MonthFirst;
        if (Math.Abs(value - expected) < tolerance)
        {
            previous = time;
        }
        else
        {
            Check(time, row.Line);
            value = scale.DayFirst ? time.DayFirst : time.MonthFirst;
        }

        expected = value + stride;
    }

    /// <summary>After the last row.</summary>
    public void End()
    {
        if (jitter?.End() is { } fault)
        {
            Report(fault.Step, fault.Line, slight: false);
        }
    }

    /// <summary>Whether a row with only a note is an event, and not the place of a missing sample.</summary>
    public bool IsBetweenSamples(RowReader row) => notesAreEvents || (row.Line > lastCollected && steps is not null
        && previous is { } last
        && (isRough || IsOff(scale.Step(last, column.Read(row), scale.DayFirst), (rowsSince + 1) * steps.Period)));

    private static bool IsOff(double step, double usual) => Math.Abs(step - usual) >= 0.5 * usual;

    /// <summary>Rows with only a note are all events if any of them stands off the samples' grid.</summary>
    private void DropEvents()
    {
        double[] found = notes.Count > 0 ? scale.StepsOf(first) : [];
        double usual = found.Length > 0 ? Steps.Median(found) : double.NaN;
        bool EndsOff(int row) =>
            row > 0 && row < first.Count && IsOff(scale.Step(first[row - 1], first[row], scale.DayFirst), usual);

        notesAreEvents = scale.Calendar != TimeScale.Unit.Weekdays
            && notes.Exists(row => EndsOff(row) || EndsOff(row + 1));
        if (notesAreEvents)
        {
            int kept = 0;
            for (int row = 0, note = 0; row < first.Count; row++)
            {
                bool isNote = note < notes.Count && notes[note] == row;
                (first[kept], lines[kept]) = (first[row], lines[row]);
                (kept, note) = isNote ? (kept, note + 1) : (kept + 1, note);
            }

            first.RemoveRange(kept, first.Count - kept);
            scale = new TimeScale(first, scale.IsReversed);
        }
    }

    private void FitSteps(double[] found)
    {
        double largest = 0;
        foreach (Stamp time in first)
        {
            largest = double.MaxNumber(largest, Math.Abs(scale.Value(time, scale.DayFirst)));
        }

        bool inSeconds = scale.Calendar == TimeScale.Unit.Seconds;
        steps = Steps.Fit(found, noise: inSeconds ? 4.5e-16 * largest : 0);
        (int unfit, int off) = (0, 0);
        foreach (double step in found)
        {
            bool fits = Fits(step, 1);
            (unfit, off) = (unfit + (fits ? 0 : 1), off + (!fits && IsOff(step, steps.Period) ? 1 : 0));
        }

        if (unfit > 0 && inSeconds && column.Kind != TimeKind.RowNumbers)
        {
            bool meanIsStated = Math.Abs((found.Average() * unit * stated?.Hertz ?? 0) - 1) < 0.05;
            jitter = Jitter.Find(found, steps, longestPacket: meanIsStated ? double.PositiveInfinity : 2 / unit);
        }

        isRough = jitter is null ? 4 * off > found.Length : 100 * off > found.Length && off > 2;
        steps = jitter is not null && off > 0 ? jitter.Grid : steps;
        scale.Period = steps.Period;
        if (jitter is null && inSeconds && steps.Period > 0)
        {
            (stride, tolerance) = (IsReversed ? -steps.Period : steps.Period, steps.Slack + (0.01 * steps.Period));
        }
    }

    private double? ChooseRate()
    {
        if (scale.Calendar != TimeScale.Unit.Seconds || column.Kind == TimeKind.Years)
        {
            WarnOfCalendar();
            return null;
        }

        if (steps!.Period * unit is not (> 1e-100 and < 1e100))
        {
            return null;
        }

        double rate = steps.Rate(unit);
        if (stated is not null)
        {
            bool isExact = jitter is null && steps.Slack < 0.5 * steps.Period;

            // Times with no unit may count samples, or thousandths.
            double ratio = stated.Hertz * steps.Period * unit;
            double factor = !column.IsUnitAssumed ? 1
                : steps.Period == 1 ? ratio
                : Math.Pow(1000, Math.Round(Math.Log(ratio, 1000)));
            if (Math.Abs((ratio / factor) - 1) <= (isExact ? (steps.Doubt / steps.Period) + 1e-9 : 0.05))
            {
                unit /= factor;
                return null;
            }

            if (Math.Abs(ratio - 1) > 0.02)
            {
                warnings.Add(
                    "stated",
                    $"The times give {Show(rate)} Hz, which is used, but the file states {Show(stated.Hertz)} Hz "
                    + $"({stated.Source}). ReadOptions.SampleRate sets either.");
            }
        }

        if (!rateIsGiven && steps.Slack > 0.5 * steps.Period)
        {
            warnings.Add(
                "coarse",
                $"The times are too coarsely rounded to show a lost row. Their mean rate is {Show(rate)} Hz; "
                + "ReadOptions.SampleRate sets another.");
        }

        return rate;
    }

    private void WarnOfCalendar()
    {
        if (rateIsGiven || stated is not null || (column.Kind == TimeKind.Years && !column.IsUnitAssumed
            && steps!.Period >= 1))
        {
            return;
        }

        string cause = column.Kind == TimeKind.Years ? "times are read as years"
            : scale.Calendar == TimeScale.Unit.Months ? "dates step by months"
            : "dates leave out weekends";
        string remedy = column.Kind == TimeKind.Years && steps!.Period > 0
            ? $"ReadOptions.SampleRate {Show(steps.Rate(1), "G4")} gives frequencies in cycles a year."
            : "ReadOptions.SampleRate sets a rate.";
        warnings.Add(
            "calendar", $"The {cause}, so they give no rate in hertz, and rows are taken as evenly spaced. {remedy}");
    }

    private void Check(Stamp time, long line)
    {
        rowsSince++;
        if (steps is null || (double.IsNaN(time.MonthFirst) && double.IsNaN(time.DayFirst)))
        {
            return;
        }

        if (previous is { } last && scale.Step(last, time, scale.DayFirst) is var step
            && (jitter is not null || !Fits(step, rowsSince)))
        {
            // Rows of a single day do not show which of its numbers is the month. The next day does.
            if (!(Math.Abs(step) < Stamp.Day) && scale.Step(last, time, !scale.DayFirst) is var other
                && (jitter is null ? Fits(other, rowsSince) : Math.Abs(other) < Stamp.Day))
            {
                (scale.DayFirst, step) = (!scale.DayFirst, other);
            }

            if (jitter is null ? !Fits(step, rowsSince) : double.IsNaN(step))
            {
                Report(step, line, slight: Math.Abs(step - (rowsSince * steps.Period)) < 0.5 * steps.Period);
            }
            else if (jitter?.Take(step, rowsSince, line) is { } fault)
            {
                Report(fault.Step, fault.Line, slight: false);
            }
        }

        (previous, rowsSince) = (time, 0);
    }

    private bool Fits(double step, int periods) => scale.Calendar == TimeScale.Unit.Weekdays
        ? step > 0
        : steps!.Period > 0 && Math.Abs(step - (periods * steps.Period)) <= steps.Slack + (0.01 * steps.Period);

    private void ReportLargestStep()
    {
        double Step(int row) => scale.Step(first[row - 1], first[row], scale.DayFirst);

        int worst = Enumerable.Range(1, first.Count - 1).MaxBy(row => Math.Abs(Step(row) - steps!.Period));
        Report(Step(worst), lines[worst], slight: false);
    }

    private void Report(double step, long line, bool slight)
    {
        string kind = slight ? "jitter" : "uneven";
        bool tolerated = slight || lenient;
        if ((tolerated && warnings.Has(kind)) || (slight && column.Kind == TimeKind.Years))
        {
            return;
        }

        string fault = step < 0 ? "are reversed: they run backwards here"
            : step == 0 ? "are uneven: this one repeats the one before"
            : steps!.Period > 0 && step > 0 ? $"are uneven: a step of {Span(step)}, where {Span(steps.Period)} is usual"
            : "are uneven";
        string what = column.Kind == TimeKind.RowNumbers ? "row numbers" : "times";
        string cause = $"{lineWord} {line}: the {what} {fault}.";
        if (!tolerated)
        {
            throw new InvalidDataException(
                $"{cause} Put the rows in order, with NA for lost samples, or give ReadOptions.SampleRate to take "
                + "them as evenly spaced.");
        }

        warnings.Add(kind, $"{cause} The rows are taken as evenly spaced, in the order of the file.");
    }

    private string Span(double size) => double.IsNaN(unit) ? Show(size)
        : scale.Calendar == TimeScale.Unit.Months ? $"{Show(size)} months"
        : $"{Show(size * unit, jitter is null ? "G6" : "G4")} s";

    private static string Show(double value, string format = "G6") =>
        value.ToString(format, CultureInfo.InvariantCulture);
}
