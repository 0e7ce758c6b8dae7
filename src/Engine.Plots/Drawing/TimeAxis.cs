using ScottPlot;
using Signal = EvoSpec.Engine.Analysis.Signal;

namespace EvoSpec.Engine.Plots;

/// <summary>
/// Labels time as a person would write it: by the file's dates or clock where it has them, and else from its first
/// sample, as in 3:37.3. The axis's coordinates are seconds from that sample, or samples where there is no rate.
/// </summary>
internal sealed class TimeAxis : ITickGenerator
{
    private const double Minute = 60, Hour = 3600, Day = 86_400, Year = 365.2425 * Day, Month = Year / 12;
    private const int MostTicks = 12;

    private static readonly double[] RoundTimes =
    [
        1, 2, 5, 10, 15, 30, Minute, 2 * Minute, 5 * Minute, 10 * Minute, 15 * Minute, 30 * Minute, Hour, 2 * Hour,
        3 * Hour, 6 * Hour, 12 * Hour, Day, 2 * Day, 7 * Day, 14 * Day, Month, 2 * Month, 3 * Month, 6 * Month,
    ];

    private readonly Clock? clock;
    private readonly double rate, end;

    // The seconds in the unit of a plain number; null for a clock, or for hours, minutes and seconds.
    private readonly double? unit;

    public TimeAxis(Signal signal, double start, double end)
        : this(signal.Clock, signal.Channel.SampleRate, start, end)
    {
    }

    public TimeAxis(Clock? clock, double? sampleRate, double start, double end)
    {
        (rate, this.end) = (sampleRate ?? 1, end);
        (double first, double last) = (clock?.At(start * rate, rate) ?? 0, clock?.At(end * rate, rate) ?? 0);

        // A date resolves no microseconds, and lies between the years 1 and 9999.
        this.clock = last - first >= 1e-3 && first > -6e10 && last < 2.5e11 ? clock : null;
        (unit, string name) = sampleRate is null ? (1, "samples")
            : end < 1e-3 ? (1e-6, "µs")
            : end < 1 ? (1e-3, "ms")
            : end <= 2 * Minute ? (1, "s")
            : end - start > 4 * Day ? (Day, "d")
            : (default(double?), end < Hour ? "min:s" : "h:min:s");
        unit = this.clock is null ? unit : null;
        Label = this.clock is null ? $"Time ({name})"
            : (!this.clock.HasDate ? "Clock time"
                : last - first > 12 * Day ? "Date"
                : $"Time {(DateOf(first).Date == DateOf(last).Date ? "on" : "from")} {DateOf(first):yyyy-MM-dd}")
            + (this.clock.IsUtc ? " (UTC)" : "");
    }

    public string Label { get; }

    public Tick[] Ticks { get; set; } = [];

    public int MaxTickCount { get; set; } = MostTicks;

    /// <summary>Makes this a plot's bottom axis.</summary>
    public void Apply(Plot plot) => (plot.Axes.Bottom.TickGenerator, plot.Axes.Bottom.Label.Text) = (this, Label);

    public void Regenerate(CoordinateRange range, Edge edge, PixelLength size, Paint paint, LabelStyle labelStyle) =>
        Ticks = TicksIn(range.Min, range.Max, size.Length / (0.64 * labelStyle.FontSize));

    /// <summary>The closest round times whose labels fit in an axis as long as so many characters.</summary>
    public Tick[] TicksIn(double left, double right, double characters)
    {
        (double first, double last) = (Moment(left), Moment(right));
        foreach (double step in last > first ? Steps((last - first) / MostTicks).Take(40) : [])
        {
            Tick[] ticks =
            [
                .. Moments(first, last, step)
                    .Select(moment => Tick.Major(Place(moment, left, right), Text(moment, step))),
            ];
            if (ticks.Length < 2 || (ticks.Max(tick => tick.Label.Length) + 2.5) * (last - first) / step <= characters)
            {
                return ticks;
            }
        }

        return [];
    }

    private static DateTime DateOf(double seconds) =>
        DateTime.UnixEpoch.AddSeconds(Math.Clamp(seconds, -6.2e10, 2.53e11));

    /// <summary>1, 2, 5, 10 and so on times a unit, from about some size up.</summary>
    private static IEnumerable<double> Decimals(double least, double unit)
    {
        for (double power = Math.Floor(Math.Log10(least / unit)); ; power++)
        {
            foreach (int digit in (int[])[1, 2, 5])
            {
                yield return digit * Math.Pow(10, power) * unit;
            }
        }
    }

    /// <summary>The decimal places that multiples of a step need.</summary>
    private static int Places(double step) => (int)Math.Clamp(Math.Ceiling(-Math.Log10(step) - 1e-9), 0, 12);

    private double Moment(double x) => clock?.At(x * rate, rate) ?? x;

    private IEnumerable<double> Steps(double least) =>
        (unit is { } plain ? Decimals(least, plain)
            : Decimals(least, 1).TakeWhile(step => step < 1).Concat(RoundTimes).Concat(Decimals(Year, Year)))
        .Where(step => step >= least);

    private IEnumerable<double> Moments(double first, double last, double step)
    {
        if (clock is { HasDate: true } && step >= Month)
        {
            int months = (int)Math.Round(step / Month), from = 12 * DateOf(first).Year / months;
            return Enumerable.Range(from, 2 * MostTicks).Select(i => i * months)
                .Where(month => month is >= 12 and < 120_000)
                .Select(month => (new DateTime(month / 12, (month % 12) + 1, 1) - DateTime.UnixEpoch).TotalSeconds)
                .Where(moment => moment >= first && moment <= last);
        }

        // Weeks begin on a Monday, as did 5 January 1970.
        double origin = clock is { HasDate: true } && step >= 7 * Day ? 4 * Day : 0;
        double start = Math.Ceiling(((first - origin) / step) - 1e-9) + 0.0;
        return Enumerable.Range(0, MostTicks + 1).Select(i => origin + ((start + i) * step))
            .Where(moment => moment <= last + (1e-9 * step));
    }

    /// <summary>Where a moment lies. Rows of months or working days are not evenly spaced in time.</summary>
    private double Place(double moment, double left, double right)
    {
        for (int i = 0; clock is not null && i < 50; i++)
        {
            double middle = (left + right) / 2;
            (left, right) = Moment(middle) < moment ? (middle, right) : (left, middle);
        }

        return clock is null ? moment : right;
    }

    private string Text(double moment, double step)
    {
        if (unit is { } plain)
        {
            return (moment / plain).ToString($"N{Places(step / plain)}", null);
        }

        int places = Places(step);
        double midnight = clock is null ? 0 : Day * Math.Floor(moment / Day);
        decimal seconds = Math.Round((decimal)(moment - midnight), places);
        long minutes = (long)(seconds / 60);
        string tail = (seconds % 60).ToString(places == 0 ? "00" : "00." + new string('0', places), null);
        return clock is null ? end < Hour ? $"{minutes}:{tail}" : $"{minutes / 60}:{minutes % 60:00}:{tail}"
            : clock.HasDate && step >= Year ? $"{DateOf(moment):yyyy}"
            : clock.HasDate && step >= Month ? $"{DateOf(moment):MMM yyyy}"
            : clock.HasDate && step >= Day ? $"{DateOf(moment):yyyy-MM-dd}"
            : clock.HasDate && seconds == 0 ? $"{DateOf(moment):d MMM}"
            : step >= 6 * Hour && seconds == 0 ? $"day {Math.Round(moment / Day) + 1}"
            : $"{minutes / 60 % 24:00}:{minutes % 60:00}" + (step < Minute ? ":" + tail : "");
    }
}
