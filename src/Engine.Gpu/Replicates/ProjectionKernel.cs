using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// The tables of short records by direct projection, a cell to a thread. Neighbouring threads take the same cell of
/// neighbouring records, so their samples coalesce and their coefficients are one broadcast.
/// </summary>
/// <param name="Coefficients">From <see cref="Projections"/>.</param>
/// <param name="Window">The samples in a block.</param>
/// <param name="Bins">The columns of a table.</param>
/// <param name="Sweeps">The sweeps over a block; each serves three tapers.</param>
/// <param name="Count">The number of records.</param>
/// <param name="Records">The records.</param>
/// <param name="Tables">Receives the tables, as power.</param>
internal readonly record struct ProjectionKernel<T, TFormat>(
    ArrayView<Complex<T>> Coefficients,
    int Window,
    int Bins,
    int Sweeps,
    int Count,
    Strips<T, TFormat> Records,
    Strips<T, TFormat> Tables) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index)
    {
        int lane = index % Count, cell = index / Count;
        Strip<T, TFormat> record = Records.Of(lane);
        int start = cell / Bins * Window, next = cell % Bins * Sweeps * Window * Projections.TapersPerSweep;
        T power = T.Zero;
        for (int sweep = 0; sweep < Sweeps; sweep++)
        {
            Complex<T> y0 = default, y1 = default, y2 = default;
            for (int u = 0; u < Window; u++, next += Projections.TapersPerSweep)
            {
                T x = record.Get(start + u).Value;
                y0 += x * Coefficients[next];
                y1 += x * Coefficients[next + 1];
                y2 += x * Coefficients[next + 2];
            }

            power += y0.Power + y1.Power + y2.Power;
        }

        Tables.Of(lane).Set(cell, new(power));
    }
}
