using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The most significant of the sums of a table of χ²₁ values over its first 1, 2, 4 … rows and first 1, 2, 4 … columns.
/// Each column has an estimated scale, which makes each sum an F ratio. Sums are compared by their fourth roots,
/// which are nearly normal, and the greatest has its null distribution tabulated from a fixed seed.
/// </summary>
internal sealed class NestedSums
{
    private const int Draws = 20_000;

    // The grid of scores reaches this far each way.
    private const int Range = 8;
    private const int PerUnit = 32;

    // With fewer draws beyond a value than this, Bonferroni's bound may be the better estimate.
    private const int FewDraws = 40;

    // What each doubling of a sum's terms costs it, in standard deviations: simple changes are the commoner ones.
    private const double Handicap = 0.125;

    private static readonly ConcurrentDictionary<(int, int, int), Lazy<NestedSums>> Tabulated = new();

    private readonly int rows;
    private readonly int columns;
    private readonly int scaleDegrees;
    private readonly (double Mean, double Variance) scale;
    private readonly (double Mean, double Variance)[] roots;

    // The draws at or above each point of a grid of scores.
    private readonly int[] beyond = new int[(2 * Range * PerUnit) + 2];

    private NestedSums(int height, int width, int columnDegrees)
    {
        (rows, columns, scaleDegrees) = (Octave(height - 1) + 1, Octave(width - 1) + 1, width * columnDegrees);
        scale = RootMoments(scaleDegrees);
        roots = [.. Enumerable.Range(0, rows + columns - 1).Select(power => RootMoments(1 << power))];
        var random = new Random(1);
        var cells = new double[Cells];
        for (int draw = 0; draw < Draws; draw++)
        {
            for (int column = 0; column < columns; column++)
            {
                double half = Size(column) * columnDegrees / 2.0, divisor = Gamma.Sample(random, half, half);
                for (int row = 0; row < rows; row++)
                {
                    int values = Size(row) * Size(column);
                    cells[(row * columns) + column] = Gamma.Sample(random, values / 2.0, 0.5) / divisor;
                }
            }

            beyond[(int)Place(Greatest(cells).Score)]++;
        }

        for (int point = beyond.Length - 2; point >= 0; point--)
        {
            beyond[point] += beyond[point + 1];
        }
    }

    /// <summary>The number of cells, each the sum over one octave of rows and one of columns, row by row.</summary>
    public int Cells => rows * columns;

    /// <param name="height">The rows, a power of two.</param>
    /// <param name="width">The columns, a power of two.</param>
    /// <param name="columnDegrees">The degrees of freedom of each column's scale.</param>
    public static NestedSums For(int height, int width, int columnDegrees) => Tabulated.GetOrAdd(
        (height, width, columnDegrees), key => new(() => new(key.Item1, key.Item2, key.Item3))).Value;

    /// <summary>The row or column of cells to which a row or column of values belongs, both from 0.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Octave(int index) => 32 - int.LeadingZeroCount(index);

    /// <summary>The p-value of some cells, which are overwritten.</summary>
    public double PValue(Span<double> cells)
    {
        (double score, double sum, int degrees) = Greatest(cells);
        double place = Place(score), part = place - (int)place;
        double draws = ((1 - part) * beyond[(int)place]) + (part * beyond[(int)place + 1]);
        double tabulated = (draws + 1) / (Draws + 1);
        if (draws >= FewDraws)
        {
            return tabulated;
        }

        double own =
            SpecialFunctions.BetaRegularized(scaleDegrees / 2.0, degrees / 2.0, scaleDegrees / (scaleDegrees + sum));
        return Math.Min(Cells * own, Math.Max(tabulated, own));
    }

    private static int Size(int octave) => 1 << Math.Max(0, octave - 1);

    private static double Place(double score) => (Math.Clamp(score, -Range, Range) + Range) * PerUnit;

    /// <summary>The moments of the fourth root of χ² over its degrees.</summary>
    private static (double Mean, double Variance) RootMoments(int degrees)
    {
        double half = degrees / 2.0;
        return (Moment(0.25), Moment(0.5) - (Moment(0.25) * Moment(0.25)));

        double Moment(double power) => Math.Exp(
            SpecialFunctions.GammaLn(half + power) - SpecialFunctions.GammaLn(half) - (power * Math.Log(half)));
    }

    // Paulson's normal score of an F ratio, with fourth roots for his cube roots.
    private (double Score, double Sum, int Degrees) Greatest(Span<double> cells)
    {
        // Of the sums with as many terms, only the largest can win.
        Span<double> largest = stackalloc double[roots.Length];
        for (int row = 0; row < rows; row++)
        {
            double along = 0;
            for (int column = 0, cell = row * columns; column < columns; column++, cell++)
            {
                along += cells[cell];
                cells[cell] = along + (row > 0 ? cells[cell - columns] : 0);
                largest[row + column] = double.MaxNative(largest[row + column], cells[cell]);
            }
        }

        (double best, int winner) = (double.NegativeInfinity, 0);
        for (int power = 0; power < largest.Length; power++)
        {
            (double mean, double variance) = roots[power];
            double root = Math.Sqrt(largest[power] / (1 << power));
            double score = (((scale.Mean * Math.Sqrt(root)) - mean) / Math.Sqrt(variance + (scale.Variance * root)))
                - (Handicap * power);
            (best, winner) = score > best ? (score, power) : (best, winner);
        }

        return (best, largest[winner], 1 << winner);
    }
}
