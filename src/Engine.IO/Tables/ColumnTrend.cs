namespace EvoSpec.Engine.IO;

/// <summary>How the first numbers of a column move, which tells times and row numbers from a signal.</summary>
internal sealed class ColumnTrend
{
    private static readonly double[] PartsOfAYear = [1, 2, 4, 6, 12, 24, 26, 36, 52.1, 252, 365.1];
    private static readonly double[] LoggersSteps = [1, 2, 5, 10, 15, 20, 30, 60, 120, 300, 600, 900, 1800, 3600];

    public ColumnTrend(List<SampleRow> rows, int column, CellReader cells)
    {
        double[] values = new double[rows.Count];
        int count = 0;
        int decimals = 0;
        foreach (SampleRow row in rows)
        {
            values[count] = cells.Peek(row[column]);
            count += double.IsFinite(values[count]) ? 1 : 0;
            int mark = row[column].LastIndexOfAny((byte)'.', (byte)',');
            decimals = mark < 0 ? decimals : Math.Max(decimals, row[column].Length - mark - 1);
        }

        double[] steps = new double[Math.Max(count - 1, 0)];
        int rising = 0;
        for (int i = 0; i < count; i++)
        {
            IsWhole &= double.IsInteger(values[i]);
            if (i > 0)
            {
                steps[i - 1] = values[i] - values[i - 1];
                rising += steps[i - 1] > 0 ? 1 : 0;
            }
        }

        First = count > 0 ? values[0] : double.NaN;
        Last = count > 0 ? values[count - 1] : double.NaN;
        Count = count;
        Rises = rising > 0.9 * steps.Length;
        Falls = rising == 0 && Last < First;
        IsSteady = count >= 64 && Last != First;
        for (int part = 0; part < 4 && IsSteady; part++)
        {
            double share = (values[(part + 1) * (count - 1) / 4] - values[part * (count - 1) / 4]) / (Last - First);
            IsSteady = share is > 0.17 and < 0.33;
        }

        if (steps.Length >= 3 && (Rises || rising < 0.1 * steps.Length))
        {
            Step = Steps.Median(steps);

            // Rounding moves a step by one unit in the last place, which tells nothing where that is the step itself.
            double unit = Math.Pow(10, -decimals);
            double slack = Math.Max(1e-3 * Math.Abs(Step), unit < 0.6 * Math.Abs(Step) ? 1.01 * unit : 0);
            int even = 0;
            foreach (double step in steps)
            {
                even += Math.Abs(step - Step) <= slack ? 1 : 0;
            }

            IsEven = Step != 0 && even > 0.9 * steps.Length;
        }
    }

    public double First { get; }

    public double Last { get; }

    /// <summary>The cells that hold a number.</summary>
    public int Count { get; }

    /// <summary>Whether some steps go down, and none up.</summary>
    public bool Falls { get; }

    /// <summary>Whether each quarter of the rows moves about as far, as times do even where they jitter.</summary>
    public bool IsSteady { get; }

    /// <summary>Whether the numbers lie among the years of history, and step by a part of the calendar.</summary>
    public bool LooksLikeYears => First is >= 1600 and <= 2101 && Last is >= 1600 and <= 2301
        && Math.Abs((Count - 1) / (Last - First)) is var perYear
        && Array.Exists(PartsOfAYear, usual => Math.Abs((perYear / usual) - 1) < 0.005);

    /// <summary>Whether they are a spreadsheet's days since 1900, and step by a usual part of an hour.</summary>
    public bool LooksLikeDays => First is > 25_569 and < 60_000
        && Math.Abs(Stamp.Day * (Last - First) / (Count - 1)) is var seconds
        && Array.Exists(LoggersSteps, usual => Math.Abs((seconds / usual) - 1) < 0.002);

    public bool IsWhole { get; } = true;

    /// <summary>Whether nine steps in ten go up.</summary>
    public bool Rises { get; }

    /// <summary>Whether nine steps in ten are the same, up or down.</summary>
    public bool IsEven { get; }

    public double Step { get; }

    /// <summary>Whether a number is a time of this century, in seconds since 1970 or their thousandths.</summary>
    public static bool IsUnixTime(double value) =>
        value is (> 9e8 and < 4e9) or (> 9e11 and < 4e12) or (> 9e14 and < 4e15) or (> 9e17 and < 4e18);
}
