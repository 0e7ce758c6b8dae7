namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The least of four χ² p-values, each of a sum of squared coefficients of the table's orthonormal two-dimensional
/// DCT-II. It is handed to a backend as the four sums at which a permutation would be as extreme.
/// </summary>
internal sealed class CalibratedStatistic
{
    private readonly int blocks;
    private readonly double variance;
    private readonly double margin;
    private readonly int[] degrees;
    private readonly double[][] alongTime;
    private readonly double[][] alongFrequency;

    public CalibratedStatistic(TableLayout layout, Precision precision)
    {
        blocks = layout.Blocks;
        variance = layout.Variance();

        // A permutation with the record's own table must count as extreme, though a backend rounds it differently.
        margin = 1 - (precision == Precision.Single ? 1e-5 : 1e-9);
        alongTime = blocks > 2 ? [Cosine(1, blocks), Cosine(2, blocks)] : [Cosine(1, blocks)];
        alongFrequency = [Cosine(0, layout.Frequencies), Cosine(1, layout.Frequencies), Cosine(2, layout.Frequencies)];
        degrees = [layout.TimeDegrees, layout.InteractionDegrees, alongTime.Length * alongFrequency.Length, 2];
    }

    /// <summary>The four sums of squares, in the order of <see cref="ChangeKind"/>, not yet divided by σ².</summary>
    public double[] Parts(ReadOnlySpan<double> table)
    {
        double smooth = 0, drift = 0;
        for (int a = 0; a < alongTime.Length; a++)
        {
            for (int b = 0; b < alongFrequency.Length; b++)
            {
                double coefficient = Project(table, alongTime[a], alongFrequency[b]);
                smooth += coefficient * coefficient;
                drift += a == 0 && b < 2 ? coefficient * coefficient : 0;
            }
        }

        // By Parseval's theorem the other two parts are PSR's sums.
        TwoWayAnalysis sums = TwoWayAnalysis.Of(table, blocks);
        return [sums.Time, sums.Interaction, smooth, drift];
    }

    /// <summary>Whether the table could be that of white noise, by PSR's frequency effect.</summary>
    public bool IsFlat(ReadOnlySpan<double> table) =>
        ChiSquare.LogTail(TwoWayAnalysis.Of(table, blocks).Frequency / variance, (table.Length / blocks) - 1)
        > Math.Log(0.001);

    public PermutationTarget Target(ReadOnlySpan<double> table, long replicate, out ChangeKind strongest)
    {
        double[] sums = Parts(table);
        double least = double.PositiveInfinity;
        int winner = 0;
        for (int part = 0; part < sums.Length; part++)
        {
            double logP = ChiSquare.LogTail(sums[part] / variance, degrees[part]);
            (least, winner) = logP < least ? (logP, part) : (least, winner);
        }

        strongest = (ChangeKind)winner;
        return new(replicate, Limit(0), Limit(1), Limit(2), Limit(3));

        double Limit(int part) =>
            margin * (part == winner ? sums[part] : variance * ChiSquare.InverseLogTail(least, degrees[part]));
    }

    private static double Project(ReadOnlySpan<double> table, double[] time, double[] frequency)
    {
        double sum = 0;
        for (int i = 0; i < time.Length; i++)
        {
            double row = 0;
            for (int j = 0; j < frequency.Length; j++)
            {
                row += table[(i * frequency.Length) + j] * frequency[j];
            }

            sum += row * time[i];
        }

        return sum;
    }

    private static double[] Cosine(int index, int length)
    {
        var basis = new double[length];
        for (int u = 0; u < length; u++)
        {
            basis[u] = Math.Sqrt((index == 0 ? 1.0 : 2.0) / length) * Math.Cos(Math.PI * index * (u + 0.5) / length);
        }

        return basis;
    }
}
