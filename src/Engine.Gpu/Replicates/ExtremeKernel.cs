using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Compares the table of a permutation on each thread with its record's <see cref="PermutationTarget"/>.
/// </summary>
/// <param name="Sums">The tables' sums.</param>
/// <param name="Cosines">From <see cref="SlowCosines"/>.</param>
/// <param name="PerRecord">The permutations of each record.</param>
/// <param name="Limits">Each record's limits: time, interaction, smooth and drift.</param>
/// <param name="Verdicts">Receives a row for each record.</param>
internal readonly record struct ExtremeKernel<T, TFormat>(
    TableSums<T, TFormat> Sums, ArrayView<T> Cosines, int PerRecord, ArrayView<T> Limits, ArrayView<T> Verdicts)
    : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index)
    {
        // The pair for each order b along frequency holds c_1b and c_2b.
        Complex<T> level = default, tilt = default, bend = default;
        T time = T.Zero, interaction = T.Zero;
        for (int i = 0; i < Sums.Blocks; i++)
        {
            BandSums<T> row = Sums.Row(index, i);
            var slow = new Complex<T>(Cosines[i], Cosines[Sums.Blocks + i]);
            T flat = row.Sum * Cosines[2 * Sums.Blocks];
            time += flat * flat;
            interaction += row.Within;
            (level, tilt, bend) = (level + (flat * slow), tilt + (row.First * slow), bend + (row.Second * slow));
        }

        T smooth = level.Power + tilt.Power + bend.Power, drift = (level.Re * level.Re) + (tilt.Re * tilt.Re);
        int first = 4 * (index / PerRecord);
        bool extreme = Reaches(time, first) | Reaches(interaction, first + 1)
            | Reaches(smooth, first + 2) | Reaches(drift, first + 3);
        Verdicts[index] = extreme ? T.One : T.Zero;
    }

    private bool Reaches(T sum, int limit) => T.IsNaN(sum) | sum >= Limits[limit];
}
