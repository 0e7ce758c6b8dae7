namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A spectrogram in decibels, reduced to at most a cell a pixel. A cell holds the greatest power that falls in it, so
/// that a short event stays visible, or the mean. When the columns run out they merge in pairs, so no length need be
/// known.
/// </summary>
internal sealed class PooledPicture
{
    // A plot has at least this many pixels inside its axes, so drawing drops no cell.
    private const int MostColumns = 1400;
    private const int MostRows = 700;

    // All of a run's pictures together: 48 MB.
    private const int MostCells = 12_000_000;

    private readonly float[] cells;
    private readonly bool[] incomplete;
    private readonly long[] weights;

    /// <param name="settings">The spectrogram's bins.</param>
    /// <param name="frames">The number of frames, where it is known.</param>
    /// <param name="logarithmic">Whether the frequency axis is.</param>
    /// <param name="pictures">How many pictures share the memory.</param>
    public PooledPicture(EstimatorSettings settings, long? frames, bool logarithmic, int pictures)
    {
        int share = MostCells / pictures;
        Rows = new FrequencyRows(settings, Math.Min(MostRows, (int)Math.Sqrt(share / 2)), logarithmic);
        int capacity = Math.Min(MostColumns, share / Rows.Count) & ~1;
        FramesPerColumn = Math.Max(1, ((frames ?? 1) + capacity - 1) / capacity);
        cells = new float[capacity * Rows.Count];
        incomplete = new bool[capacity];
        weights = new long[capacity];
    }

    public FrequencyRows Rows { get; }

    public Pooling Pooling { get; init; }

    public int Columns { get; private set; }

    /// <summary>The frames that a column stands for. The last may have fewer.</summary>
    public long FramesPerColumn { get; private set; }

    /// <summary>A column's levels from the bottom up: NaN where all its frames are missing.</summary>
    public ReadOnlySpan<float> this[int column] => Column(column);

    /// <summary>Whether any of a column's frames is missing.</summary>
    public bool IsIncomplete(int column) => incomplete[column];

    /// <summary>Makes room for a further column, which may double <see cref="FramesPerColumn"/>.</summary>
    public void Reserve()
    {
        if (Columns < incomplete.Length)
        {
            return;
        }

        (Columns, FramesPerColumn) = (Columns / 2, FramesPerColumn * 2);
        for (int column = 0; column < Columns; column++)
        {
            Span<float> merged = Column(column);
            for (int row = 0; row < merged.Length; row++)
            {
                merged[row] = Level(2 * column, 2, row, 1);
            }

            weights[column] = weights[2 * column] + weights[(2 * column) + 1];
            incomplete[column] = incomplete[2 * column] || incomplete[(2 * column) + 1];
        }
    }

    /// <summary>The level of a block of cells, pooled as the cells themselves are.</summary>
    public float Level(int firstColumn, int columns, int firstRow, int rows)
    {
        (float peak, double sum, double count) = (float.NaN, 0, 0);
        for (int column = firstColumn; column < firstColumn + columns; column++)
        {
            foreach (float level in Column(column).Slice(firstRow, rows))
            {
                peak = float.MaxNumber(peak, level);
                if (Pooling == Pooling.Mean && columns * rows > 1 && !float.IsNaN(level))
                {
                    (sum, count) = (sum + (weights[column] * double.Exp10(level / 10.0)), count + weights[column]);
                }
            }
        }

        return count > 0 ? (float)(10 * Math.Log10(sum / count)) : peak;
    }

    /// <summary>Adds the reserved column, of so many frames with a value, and gives its levels to fill in.</summary>
    public Span<float> Append(bool isIncomplete, long frames = 1)
    {
        (incomplete[Columns], weights[Columns]) = (isIncomplete, frames);
        return Column(Columns++);
    }

    /// <summary>The levels below which two shares of the cells lie, leaving out gaps and zero power.</summary>
    public (double Low, double High)? Quantiles(double low, double high)
    {
        // A histogram that spans every level that a double can have needs neither a copy nor a sort.
        const double Reach = 3300, StepsPerDecibel = 20;
        int[] counts = new int[(int)(2 * Reach * StepsPerDecibel)];
        int total = 0;
        foreach (float level in cells.AsSpan(0, Columns * Rows.Count))
        {
            if (float.IsFinite(level))
            {
                counts[(int)((level + Reach) * StepsPerDecibel)]++;
                total++;
            }
        }

        return total == 0 ? null : (Quantile(low), Quantile(high));

        double Quantile(double share)
        {
            int step = 0;
            for (double below = counts[0]; below <= share * total; below += counts[step])
            {
                step++;
            }

            return (step / StepsPerDecibel) - Reach;
        }
    }

    private Span<float> Column(int column) => cells.AsSpan(column * Rows.Count, Rows.Count);
}
