using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// A frame to a group: detrend, taper, transform and power, all in shared memory. It reads samples and tables, and its
/// only store to global memory is the finished row. It is chosen whenever a transform and a row fit.
/// </summary>
/// <param name="Tables">The job.</param>
/// <param name="Frames">The samples.</param>
/// <param name="Rows">Receives the rows.</param>
/// <param name="Batch">How many transforms run side by side; short ones alone would leave threads idle.</param>
/// <param name="Plane">The length of each of their planes. The frame's powers follow those.</param>
internal readonly record struct FusedKernel<T>(
    SpectrumTables<T> Tables, Frames<T> Frames, ArrayView<T> Rows, int Batch, int Plane) : IKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index)
    {
        var points = new Planes<T>(SharedMemory.GetDynamic<T>(), Plane);
        int start = Frames.StartOf(index);
        int length = Tables.Transform.Length, bins = Tables.Estimator.Bins;
        Trend<T> trend = Tables.Detrender.Fit(Frames, start, points);
        int first = 0;
        do
        {
            int count = Math.Min(Batch, Tables.Transforms - first);
            for (int u = Group.IdxX; u < length; u += Group.DimX)
            {
                T x = Tables.Padded(Frames, start, u, trend);
                for (int i = 0; i < count; i++)
                {
                    points[(i * length) + u] = Tables.Tapered(x, first + i, u);
                }
            }

            Tables.Transform.RunInGroup(points, count * length, 0, 0);
            for (int column = Group.IdxX; column < bins; column += Group.DimX)
            {
                for (int i = 0; i < count; i++)
                {
                    Tables.Estimator.Gather(points, i * length, first + i, column, points.Memory, 2 * Plane);
                }
            }

            Group.Barrier();
        }
        while ((first += Batch) < Tables.Transforms);

        for (int column = Group.IdxX; column < bins; column += Group.DimX)
        {
            Rows[(index * bins) + column] = Tables.Estimator.Finish(points.Memory, 2 * Plane, column, trend.MeanSquare);
        }
    }
}
