using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

// The steps of the fused kernel as kernels of their own, for frames too large for shared memory. A launch covers a
// batch of frames, whose intermediate results are in global memory.

/// <summary>Takes the sums of one sweep of the trends' fit, a piece of a frame to a group.</summary>
internal readonly record struct SweepKernel<T>(
    Detrender<T> Detrender,
    Frames<T> Frames,
    int FirstFrame,
    ArrayView<Trend<T>> Trends,
    int Sweep,
    int Piece,
    int Pieces,
    ArrayView<Complex<T>> Sums) : IKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index)
    {
        int frame = index / Pieces, from = index % Pieces * Piece, to = Math.Min(from + Piece, Detrender.Window);
        Complex<T> sums = Detrender.Sums(
            Sweep, Frames, Frames.StartOf(FirstFrame + frame), Trends[frame], from, to, GroupSum<T>.Memory());
        if (Group.IdxX == 0)
        {
            Sums[index] = sums;
        }
    }
}

/// <summary>Brings the trends up to date after a sweep, or with no sweep starts them, a frame to a thread.</summary>
internal readonly record struct TrendKernel<T>(
    Detrender<T> Detrender,
    Frames<T> Frames,
    int FirstFrame,
    ArrayView<Trend<T>> Trends,
    int Sweep,
    int Pieces,
    ArrayView<Complex<T>> Sums) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index)
    {
        if (Sweep == 0)
        {
            Trends[index] = Detrender.Guess(Frames, Frames.StartOf(FirstFrame + index));
            return;
        }

        Complex<T> sums = default;
        for (int piece = 0; piece < Pieces; piece++)
        {
            sums += Sums[(index * Pieces) + piece];
        }

        Trends[index] = Detrender.After(Sweep, Trends[index], sums);
    }
}

/// <summary>Writes the input of one transform of each frame, a point to a thread.</summary>
internal readonly record struct TaperKernel<T>(
    SpectrumTables<T> Tables,
    Frames<T> Frames,
    int FirstFrame,
    ArrayView<Trend<T>> Trends,
    int Transform,
    Planes<T> Points) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index)
    {
        int frame = index / Tables.Transform.Length, u = index % Tables.Transform.Length;
        T x = Tables.Padded(Frames, Frames.StartOf(FirstFrame + frame), u, Trends[frame]);
        Planes<T> points = Points;
        points[index] = Tables.Tapered(x, Transform, u);
    }
}

/// <summary>
/// Gathers one transform of each frame, a column to a thread, and after the last one writes the rows.
/// </summary>
internal readonly record struct GatherKernel<T>(
    SpectrumTables<T> Tables,
    ArrayView<Trend<T>> Trends,
    int Transform,
    Planes<T> Points,
    ArrayView<T> Powers,
    ArrayView<T> Rows) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index)
    {
        Estimator<T> estimator = Tables.Estimator;
        int frame = index / estimator.Bins, column = index % estimator.Bins, start = frame * (int)estimator.PowerCount;
        estimator.Gather(Points, frame * Tables.Transform.Length, Transform, column, Powers, start);
        if (Transform == Tables.Transforms - 1)
        {
            Rows[index] = estimator.Finish(Powers, start, column, Trends[frame].MeanSquare);
        }
    }
}
