using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Sums over some neighbouring cells of a row of a centred table.</summary>
/// <param name="Sum">Of the values.</param>
/// <param name="Within">Of their squares about their own mean.</param>
/// <param name="First">
/// For the rank test, of the count of lower values in the cell's column less that of higher ones. For the calibrated
/// test, of the values times the cosine of order 1.
/// </param>
/// <param name="Second">Of the values times the cosine of order 2.</param>
internal readonly record struct BandSums<T>(T Sum, T Within, T First, T Second)
    where T : unmanaged;

/// <summary>
/// The statistics of <see cref="TableStatistics{V, TStrip}"/> for a batch of tables, from the sums of their bands.
/// </summary>
/// <param name="Parts">The sums, as [row, band, table].</param>
/// <param name="Count">The number of tables.</param>
/// <param name="Blocks">I.</param>
/// <param name="Bins">J.</param>
/// <param name="Band">The columns in every band but the last.</param>
/// <param name="Bands">The bands in a row.</param>
internal readonly record struct TableSums<T, TFormat>(
    ArrayView<BandSums<T>> Parts, int Count, int Blocks, int Bins, int Band, int Bands)
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    /// <summary>The operations to go through one table's rows.</summary>
    public double Operations => 32.0 * Blocks * Bands;

    /// <summary>The sums of a whole row.</summary>
    public BandSums<T> Row(int table, int row)
    {
        int start = (row * Bands * Count) + table;
        T sum = T.Zero, within = T.Zero, first = T.Zero, second = T.Zero;
        for (int band = 0; band < Bands; band++)
        {
            BandSums<T> part = Parts[start + (band * Count)];
            (sum, within) = (sum + part.Sum, within + part.Within);
            (first, second) = (first + part.First, second + part.Second);
        }

        // The squares about the row's mean are those about each band's, and those of the bands' means.
        for (int band = 0; band < Bands & Bands > 1; band++)
        {
            T width = TFormat.From(Math.Min(Band, Bins - (band * Band)));
            T offset = (Parts[start + (band * Count)].Sum / width) - (sum / TFormat.From(Bins));
            within += width * offset * offset;
        }

        return new(sum, within, first, second);
    }
}
