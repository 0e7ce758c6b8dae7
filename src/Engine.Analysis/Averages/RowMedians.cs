using System.Runtime.InteropServices;
using MathNet.Numerics.Statistics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The exact median of each column of a stream of rows, in bounded memory. Rows fill a block column by column, and
/// full blocks go to a temporary file, from which a few columns at a time are read back.
/// </summary>
/// <param name="bins">The columns.</param>
/// <param name="budget">The values to hold in memory.</param>
internal sealed class RowMedians(int bins, int budget) : IDisposable
{
    /// <summary>One column must fit in memory: 128 MB.</summary>
    public const int MostRows = 1 << 24;

    private readonly int blockRows = Math.Max(1, budget / bins);
    private double[]? block;
    private FileStream? file;
    private int count;

    public void Add(ReadOnlySpan<double> row)
    {
        block ??= GC.AllocateUninitializedArray<double>(blockRows * bins);
        int place = count++ % blockRows;
        for (int j = 0; j < bins; j++)
        {
            block[(j * blockRows) + place] = row[j];
        }

        if (place == blockRows - 1)
        {
            file ??= ScratchFile.Create();
            file.Write(MemoryMarshal.AsBytes(block.AsSpan()));
        }
    }

    /// <summary>The medians, once there is a row.</summary>
    public double[] Compute(CancellationToken cancellation)
    {
        (int written, int held) = Math.DivRem(count, blockRows);
        int group = Math.Clamp(budget / count, 1, bins);
        double[][] columns = [.. Enumerable.Range(0, group).Select(_ => new double[count])];
        double[] medians = new double[bins], piece = new double[written == 0 ? 0 : group * blockRows];
        for (int first = 0; first < bins; first += group)
        {
            cancellation.ThrowIfCancellationRequested();
            int width = Math.Min(group, bins - first);
            for (int b = 0; b < written; b++)
            {
                file!.Position = (((long)b * bins) + first) * blockRows * sizeof(double);
                file.ReadExactly(MemoryMarshal.AsBytes(piece.AsSpan(0, width * blockRows)));
                for (int j = 0; j < width; j++)
                {
                    Array.Copy(piece, j * blockRows, columns[j], b * blockRows, blockRows);
                }
            }

            for (int j = 0; j < width; j++)
            {
                Array.Copy(block!, (first + j) * blockRows, columns[j], written * blockRows, held);
                medians[first + j] = ArrayStatistics.MedianInplace(columns[j]);
            }
        }

        return medians;
    }

    public void Dispose() => file?.Dispose();
}
