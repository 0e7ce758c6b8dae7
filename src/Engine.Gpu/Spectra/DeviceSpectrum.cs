using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;
using static ILGPU.IntrinsicMath;

namespace EvoSpec.Engine.Gpu;

/// <summary>Turns frames on the device into rows on the device, by the fused kernel or the multi-pass path.</summary>
internal sealed class DeviceSpectrum<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly DeviceLimits limits;
    private readonly FftLayout layout;
    private readonly SpectrumTables<T> tables;

    // The transforms that the fused kernel runs side by side; 0 where not even one fits.
    private readonly int batch;

    public DeviceSpectrum(SpectrumJob job, DeviceSession session, DeviceMemory memory)
    {
        var design = new TransformDesign(job);
        (limits, layout) = (session.Limits, design.Layout);
        tables = SpectrumTables<T>.Create(job, design, session, memory);

        // Enough points for a radix-8 butterfly on each thread, in batches of even size.
        batch = Math.Clamp(8 * limits.GroupSize / layout.Length, 1, design.Transforms);
        while (batch > 0 && FusedSharedValues * Unsafe.SizeOf<T>() > limits.SharedBytes)
        {
            batch--;
        }

        if (batch > 0)
        {
            batch = DivRoundUp(design.Transforms, DivRoundUp(design.Transforms, batch));
        }

        memory.RequireRoom<byte>(Math.Min(ScratchBytesPerFrame, Array.MaxLength));
    }

    public long ScratchBytesPerFrame =>
        batch > 0 ? 0 : ((2L * Planes<T>.PlaneFor(layout.Length)) + tables.Estimator.PowerCount) * Unsafe.SizeOf<T>();

    private int FusedPlane => Planes<T>.PlaneFor(Math.Max(batch * layout.Length, limits.GroupSize));

    private long FusedSharedValues => (2L * FusedPlane) + tables.Estimator.PowerCount;

    private double FusedOperations => tables.Transform.OperationsOn(tables.Transforms * layout.Length)
        + (tables.Estimator.Bins * tables.Estimator.ColumnOperations);

    // The samples whose part of a trend one group sums: a thread's whole allowance, shared among its threads.
    private int Piece => limits.ThreadOperations / 8;

    private int Pieces => DivRoundUp(tables.Detrender.Window, Piece);

    /// <summary>Makes what one stream needs to launch up to a number of frames.</summary>
    public Scratch? CreateScratch(DeviceMemory memory, int frames)
    {
        if (batch > 0)
        {
            return null;
        }

        frames = (int)Math.Clamp(limits.ScratchBytes / ScratchBytesPerFrame, 1, frames);
        return new(
            frames,
            memory.Allocate<Trend<T>>(frames),
            memory.Allocate<Complex<T>>(frames * Pieces),
            Planes<T>.Allocate(memory, frames * layout.Length),
            memory.Allocate<T>(frames * tables.Estimator.PowerCount));
    }

    public void Launch(DeviceStream stream, Frames<T> frames, int count, ArrayView<T> rows, Scratch? scratch)
    {
        if (scratch is null)
        {
            stream.LaunchGroups(
                new FusedKernel<T>(tables, frames, rows, batch, FusedPlane),
                LaunchShape.Sharing<T>(count, batch * layout.Length / 8, (int)FusedSharedValues, FusedOperations));
            return;
        }

        for (int first = 0; first < count; first += scratch.Frames)
        {
            LaunchPasses(stream, frames, first, Math.Min(scratch.Frames, count - first), rows, scratch);
        }
    }

    private void LaunchPasses(
        DeviceStream stream, Frames<T> frames, int first, int count, ArrayView<T> rows, Scratch scratch)
    {
        int points = count * layout.Length, columns = count * tables.Estimator.Bins;
        rows = rows.SubView(first * tables.Estimator.Bins, columns);
        LaunchTrends(stream, frames, first, count, scratch);
        for (int i = 0; i < tables.Transforms; i++)
        {
            stream.LaunchThreads(
                new TaperKernel<T>(tables, frames, first, scratch.Trends, i, scratch.Points), points, 25);
            GlobalTransform.Launch(stream, limits, layout, tables.Transform, scratch.Points, points);
            stream.LaunchThreads(
                new GatherKernel<T>(tables, scratch.Trends, i, scratch.Points, scratch.Powers, rows),
                columns,
                i == tables.Transforms - 1 ? tables.Estimator.ColumnOperations : 25);
        }
    }

    private void LaunchTrends(DeviceStream stream, Frames<T> frames, int first, int count, Scratch scratch)
    {
        Detrender<T> detrender = tables.Detrender;
        var trends = new TrendKernel<T>(detrender, frames, first, scratch.Trends, 0, Pieces, scratch.Sums);
        stream.LaunchThreads(trends, count, 10);
        for (int sweep = detrender.FirstSweep; sweep <= detrender.Sweeps; sweep *= 2)
        {
            stream.LaunchGroups(
                new SweepKernel<T>(detrender, frames, first, scratch.Trends, sweep, Piece, Pieces, scratch.Sums),
                GroupSum<T>.Shape(count * Pieces, limits, 10.0 * Piece));
            stream.LaunchThreads(trends with { Sweep = sweep }, count, 10 + (2.0 * Pieces));
        }
    }

    /// <summary>The multi-pass path's intermediate results for a batch of frames.</summary>
    internal sealed record Scratch(
        int Frames, ArrayView<Trend<T>> Trends, ArrayView<Complex<T>> Sums, Planes<T> Points, ArrayView<T> Powers);
}
