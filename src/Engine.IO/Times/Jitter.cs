namespace EvoSpec.Engine.IO;

/// <summary>Times put on evenly spaced samples as they arrived: late by turns, or a packet at once.</summary>
/// <remarks>
/// No single step means anything then. But the earliest stamp of each window of rows, measured from an even grid,
/// stays level; lost samples raise it for good.
/// </remarks>
internal sealed class Jitter
{
    // The rows in which a stalled computer must catch up.
    private const int Patience = 1024;

    private readonly int window;
    private readonly double tolerance;
    private double offset;
    private double low;
    private double level;
    private int rows;
    private int shifted;
    private Fault? worst;
    private Fault? worstBefore;

    private Jitter(double[] steps, int window)
    {
        this.window = window;
        double[] times = new double[steps.Length + 1];
        for (int i = 0; i < steps.Length; i++)
        {
            times[i + 1] = times[i] + steps[i];
        }

        // The median slope between windows is not moved by gaps.
        double period = times[^1] / steps.Length;
        Window[] windows = [];
        for (int round = 0; round < 4; round++)
        {
            windows = Windows(times, period);
            period = Steps.Median(Between(windows, (a, b) => (times[b.Row] - times[a.Row]) / (b.Row - a.Row)));
        }

        windows = Windows(times, period);
        double[] shifts = Between(windows, (a, b) => b.Low - a.Low);
        Range = Steps.Median(Array.ConvertAll(windows, each => each.Range));
        tolerance = (0.5 * period) + Math.Min(Range, 8 * Steps.Median(Array.ConvertAll(shifts, Math.Abs)));

        double meanRow = windows.Average(each => each.Row), meanLow = windows.Average(each => each.Low);
        double spread = windows.Sum(each => (each.Row - meanRow) * (each.Row - meanRow));
        double slope = windows.Sum(each => (each.Row - meanRow) * (each.Low - meanLow)) / spread;
        double scatter = Math.Sqrt(
            windows.Average(each => Math.Pow(each.Low - meanLow - (slope * (each.Row - meanRow)), 2)));
        Wanders = scatter > 0.25 * (Range + period);

        // A line through all windows is the more exact, but would bend to a gap.
        double[] even = Array.FindAll(shifts, shift => Math.Abs(shift) <= tolerance);
        Grid = Wanders || even.Length < shifts.Length
            ? new(period + (even.Sum() / Math.Max(even.Length * window, 1)), 0, 0.002 * period)
            : new(period + slope, 0, 5 * scatter / Math.Sqrt(spread));
        Restart();
    }

    /// <summary>The even grid that the times follow.</summary>
    public Steps Grid { get; }

    /// <summary>How far the stamps of a window usually spread about the grid.</summary>
    public double Range { get; }

    /// <summary>Whether the times stray from any one grid, as those of irregular samples do.</summary>
    public bool Wanders { get; }

    /// <param name="steps">From each of the first rows to the next.</param>
    /// <param name="plain">Their usual step, were the clock exact.</param>
    /// <param name="longestPacket">Rows that come in bursts further apart than this were recorded so.</param>
    /// <returns>Null for an exact clock, whose every step can be held to the usual one.</returns>
    public static Jitter? Find(double[] steps, Steps plain, double longestPacket)
    {
        (int odd, int still, int jumps) = (0, 0, 0);
        double mean = steps.Average();
        foreach (double step in steps)
        {
            odd += Math.Abs(Math.IEEERemainder(step, plain.Period)) > plain.Slack + (0.01 * plain.Period) ? 1 : 0;
            still += step <= 0 ? 1 : 0;
            jumps += step > 2 * mean ? 1 : 0;
        }

        double median = Steps.Median(steps);
        bool packets = jumps >= 5 && median < 0.25 * mean;
        if (steps.Length < 16 || !(mean > 0)
            || (packets ? median > 0 && mean * steps.Length / jumps > longestPacket : odd < 2 && still < 4))
        {
            return null;
        }

        int window = Math.Max(Math.Clamp(steps.Length / 8, 4, 32), packets ? 3 * steps.Length / (2 * jumps) : 0);
        return new Jitter(steps, window) is { Grid.Period: > 0 } jitter ? jitter : null;
    }

    public void Restart() =>
        (offset, low, level, rows, shifted, worst, worstBefore) = (0, 0, double.NaN, 0, 0, null, null);

    /// <summary>Takes the step to a row, over so many periods.</summary>
    /// <returns>An earlier step that has now proved to be a gap or a leap back, or null.</returns>
    public Fault? Take(double step, int periods, long line)
    {
        double error = step - (periods * Grid.Period);
        offset += error;
        low = offset < low ? offset : low;
        if (shifted == 0 && Math.Abs(error) >= (worst?.Error ?? 0.5 * Grid.Period))
        {
            worst = new(step, Math.Abs(error), line);
        }

        return ++rows < window ? null : CloseWindow(tolerance, Math.Max(Patience, 4 * window));
    }

    /// <summary>At the end, gives any step from which the times have not come back.</summary>
    public Fault? End() =>
        shifted > 0 ? Worst() : rows >= 4 ? CloseWindow(tolerance + Range, patience: 0) : null;

    private Fault? CloseWindow(double allowed, int patience)
    {
        Fault? fault = Math.Abs(low - level) > allowed ? Worst() : null;
        shifted += rows;
        if (fault is null || shifted > patience)
        {
            (level, shifted, worstBefore, worst) = (low, 0, worst, null);
        }

        (low, rows) = (double.PositiveInfinity, 0);
        return shifted == 0 ? fault : null;
    }

    private Fault? Worst() => worst is null || worstBefore?.Error > worst.Value.Error ? worstBefore : worst;

    private Window[] Windows(double[] times, double period)
    {
        var windows = new Window[times.Length / window];
        for (int k = 0; k < windows.Length; k++)
        {
            (int row, double least, double most) = (k * window, double.PositiveInfinity, double.NegativeInfinity);
            for (int i = k * window; i < (k + 1) * window; i++)
            {
                double late = times[i] - (i * period);
                (row, least, most) = (late < least ? i : row, Math.Min(least, late), Math.Max(most, late));
            }

            windows[k] = new(row, least, most - least);
        }

        return windows;
    }

    private static double[] Between(Window[] windows, Func<Window, Window, double> measure) =>
        [.. windows.Zip(windows.Skip(1), measure)];

    /// <param name="Step">From the row before.</param>
    /// <param name="Error">Its distance from the usual step.</param>
    /// <param name="Line">Where it ends.</param>
    internal readonly record struct Fault(double Step, double Error, long Line);

    private sealed record Window(int Row, double Low, double Range);
}
