using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Applies PSR and the rank test to a table on each thread.</summary>
/// <param name="Sums">The tables' sums.</param>
/// <param name="Limits">Each level's <see cref="CriticalValues"/>: time, interaction and rank.</param>
/// <param name="Levels">The number of levels.</param>
/// <param name="Verdicts">Receives, for each level, a row for PSR and a row for the rank test.</param>
internal readonly record struct RejectionKernel<T, TFormat>(
    TableSums<T, TFormat> Sums, ArrayView<T> Limits, int Levels, ArrayView<T> Verdicts) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index)
    {
        T squares = T.Zero, interaction = T.Zero, leads = T.Zero, bins = TFormat.From(Sums.Bins);
        for (int i = 0; i < Sums.Blocks; i++)
        {
            BandSums<T> row = Sums.Row(index, i);
            squares += row.Sum * row.Sum;
            interaction += row.Within;
            leads += row.First * row.First;
        }

        T time = squares / bins;
        T rank = TFormat.From(3) * leads / (bins * TFormat.From(Sums.Blocks) * TFormat.From(Sums.Blocks + 1));
        for (int level = 0; level < Levels; level++)
        {
            bool psr = time > Limits[3 * level] | interaction > Limits[(3 * level) + 1];
            Verdicts[(2 * level * Sums.Count) + index] = psr ? T.One : T.Zero;
            Verdicts[(((2 * level) + 1) * Sums.Count) + index] = rank > Limits[(3 * level) + 2] ? T.One : T.Zero;
        }
    }
}
