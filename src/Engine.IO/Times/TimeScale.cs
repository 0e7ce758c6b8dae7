namespace EvoSpec.Engine.IO;

/// <summary>Measures the steps of a table's times in the way that its first rows show.</summary>
internal sealed class TimeScale
{
    /// <param name="first">The first times.</param>
    /// <param name="mayRunBackwards">Whether times that fall mean that the newest row comes first.</param>
    public TimeScale(List<Stamp> first, bool mayRunBackwards)
    {
        DayFirst = Misfit(first, asDayFirst: true) < Misfit(first, asDayFirst: false);
        IsReversed = mayRunBackwards && Falls(StepsOf(first));
        double[] steps = StepsOf(first);
        Calendar = steps.Length > 0 && first.Exists(time => time.HasDate) ? FindCalendar(first, steps) : default;
    }

    public enum Unit
    {
        Seconds,
        Months,
        Weekdays,
    }

    public Unit Calendar { get; }

    /// <summary>Whether the newest row comes first. A step is then measured from a row to the one above.</summary>
    public bool IsReversed { get; }

    public bool DayFirst { get; set; }

    /// <summary>The usual step, once it is known.</summary>
    public double Period { get; set; } = double.NaN;

    public double Step(Stamp from, Stamp to, bool asDayFirst)
    {
        if (IsReversed)
        {
            (from, to) = (to, from);
        }

        double step = Value(to, asDayFirst) - Value(from, asDayFirst);

        // A clock with no date starts again at midnight, and one of minutes and seconds on the hour.
        return !to.HasClock || to.HasDate || step >= 0 ? step
            : step < -0.9 * Stamp.Day || step + Stamp.Day == Period ? step + Stamp.Day
            : step is < -3540 and > -3600 && from.MonthFirst < 3600 ? step + 3600
            : step;
    }

    public double Value(Stamp time, bool asDayFirst)
    {
        double value = asDayFirst ? time.DayFirst : time.MonthFirst;
        if (Calendar != Unit.Months || double.IsNaN(value))
        {
            return value;
        }

        // A zone can move midnight on the first of a month into the month before.
        DateTime date = DateOf(value + (time.HasClock && DateOf(value).Hour >= 10 ? Stamp.Day : 0));
        return (12 * date.Year) + date.Month;
    }

    /// <summary>The steps between neighbours that both have a time.</summary>
    public double[] StepsOf(List<Stamp> times)
    {
        var found = new List<double>(times.Count);
        for (int i = 1; i < times.Count; i++)
        {
            if (Step(times[i - 1], times[i], DayFirst) is var step && double.IsFinite(step))
            {
                found.Add(step);
            }
        }

        return [.. found];
    }

    /// <summary>Whether nine steps in ten go down or, since jitter hides that, seven stretches in eight.</summary>
    private static bool Falls(double[] steps)
    {
        (int falls, int rises, int stretches) = (0, 0, 0);
        double[] sums = new double[8];
        for (int i = 0; i < steps.Length; i++)
        {
            (falls, rises) = (falls + (steps[i] < 0 ? 1 : 0), rises + (steps[i] > 0 ? 1 : 0));
            sums[8 * i / steps.Length] += steps[i];
        }

        foreach (double sum in sums)
        {
            stretches += sum < 0 ? 1 : 0;
        }

        return falls > 9 * rises || (steps.Length >= 64 && stretches >= 7);
    }

    /// <summary>The largest step under one order of day and month; the wrong order leaps by most of a year.</summary>
    private double Misfit(List<Stamp> first, bool asDayFirst)
    {
        double largest = 0;
        for (int i = 1; i < first.Count; i++)
        {
            if (double.IsNaN(Value(first[i], asDayFirst)) && first[i].HasDate)
            {
                return double.PositiveInfinity;
            }

            largest = double.MaxNumber(largest, Math.Abs(Step(first[i - 1], first[i], asDayFirst)));
        }

        return largest;
    }

    private Unit FindCalendar(List<Stamp> first, double[] steps)
    {
        double days = Steps.Median(steps) / Stamp.Day;
        double months = days / 30.44;
        if (days >= 28 && Math.Abs(months - Math.Round(months)) < 0.1 && Array.Exists(steps, step => step != steps[0]))
        {
            return Unit.Months;
        }

        bool weekdays = days == 1 && steps.Length > 5 && !first.Exists(time =>
            Value(time, DayFirst) is var value && !double.IsNaN(value)
            && DateOf(value).DayOfWeek is DayOfWeek.Saturday or DayOfWeek.Sunday);
        return weekdays ? Unit.Weekdays : Unit.Seconds;
    }

    private static DateTime DateOf(double seconds) => DateTime.UnixEpoch.AddSeconds(Math.Clamp(seconds, -6e10, 2.5e11));
}
