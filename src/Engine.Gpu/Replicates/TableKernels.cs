using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

// A table has about T/12 cells, too many for one thread when the record is long. These kernels share it out.

/// <summary>Turns power into its logarithm, less each frequency's mean, a column of a table to a thread.</summary>
internal readonly record struct LogKernel<T, TFormat>(Strips<T, TFormat> Tables, int Blocks, int Bins, int Count)
    : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index)
    {
        Tables.Locate(index, Count, Bins, out int lane, out int j);
        (ArrayView<T> memory, int start, int stride) = Tables.Of(lane);
        TableStatistics<Real<T, TFormat>, Strip<T, TFormat>>.CentredLog(
            new(memory, start + (j * stride), Bins * stride), Blocks, 1);
    }
}

/// <summary>Takes the sums of one band of one row of one table on each thread.</summary>
/// <param name="Tables">The tables, from <see cref="LogKernel{T, TFormat}"/>.</param>
/// <param name="Sums">Receives the sums.</param>
/// <param name="Rivals">The number of blocks for the rank test, and 0 for the calibrated one.</param>
/// <param name="Cosines">From <see cref="SlowCosines"/>; the rank test does not read it.</param>
internal readonly record struct BandKernel<T, TFormat>(
    Strips<T, TFormat> Tables, TableSums<T, TFormat> Sums, int Rivals, ArrayView<T> Cosines) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index)
    {
        Strip<T, TFormat> table = Tables.Of(index % Sums.Count);
        int part = index / Sums.Count, bins = Sums.Bins, row = part / Sums.Bands * bins;
        int from = part % Sums.Bands * Sums.Band, to = Math.Min(from + Sums.Band, bins), lead = 0;
        T sum = T.Zero, within = T.Zero, first = T.Zero, second = T.Zero;
        for (int j = from; j < to; j++)
        {
            T value = table.Get(row + j).Value;
            sum += value;
            for (int rival = 0; rival < Rivals; rival++)
            {
                T other = table.Get((rival * bins) + j).Value;
                lead += (other < value ? 1 : 0) - (value < other ? 1 : 0);
            }

            if (Rivals == 0)
            {
                first += Cosines[(2 * Sums.Blocks) + bins + j] * value;
                second += Cosines[(2 * (Sums.Blocks + bins)) + j] * value;
            }
        }

        T mean = sum / TFormat.From(to - from);
        for (int j = from; j < to; j++)
        {
            T residual = table.Get(row + j).Value - mean;
            within += residual * residual;
        }

        Sums.Parts[index] = new(sum, within, Rivals > 0 ? TFormat.From(lead) : first, second);
    }
}
