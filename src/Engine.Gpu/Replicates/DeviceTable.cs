using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Turns a batch of records on the device into their tables of power: by projection where the blocks are short, and
/// otherwise by the spectrum kernels, which keeps the cost at O(T log T). Then it takes the sums that the tests need.
/// </summary>
internal sealed class DeviceTable<T, TFormat>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    private readonly int length, window, sweeps, band;
    private readonly double cellOperations;
    private readonly ArrayView<Complex<T>> coefficients;
    private readonly DeviceSpectrum<T>? spectrum;

    public DeviceTable(TableJob job, int length, DeviceSession session, DeviceMemory memory)
    {
        (this.length, window, Blocks, Bins) = (length, job.Spectrum.Window, job.Blocks, job.Spectrum.Bins);
        band = Math.Clamp(session.Limits.ThreadOperations / 32 / Blocks, 1, Math.Min(Bins, 256));
        memory.RequireRoom<T>(length + ((long)Blocks * Bins));
        if (Projections.AreCheaper(job.Spectrum))
        {
            (sweeps, cellOperations) = (Projections.Sweeps(job.Spectrum), Projections.Operations(job.Spectrum));
            coefficients = memory.Table<Complex<T>>(Projections.Table<T>(job.Spectrum));
        }
        else
        {
            spectrum = new(job.Spectrum, session, memory);
        }
    }

    private int Blocks { get; }

    private int Bins { get; }

    public long BytesPerTable => ((long)Cells * Unsafe.SizeOf<T>()) + ((long)Parts * Unsafe.SizeOf<BandSums<T>>());

    private int Cells => Blocks * Bins;

    private int Bands => IntrinsicMath.DivRoundUp(Bins, band);

    private int Parts => Blocks * Bands;

    public Batch CreateBatch(DeviceMemory memory, int capacity) => new(
        Strips<T, TFormat>.Allocate(memory, capacity, length, interleaved: spectrum is null),
        Strips<T, TFormat>.Allocate(memory, capacity, Cells, interleaved: spectrum is null),
        memory.Allocate<BandSums<T>>((long)capacity * Parts),
        spectrum?.CreateScratch(memory, capacity * Blocks));

    /// <summary>Launches the tables of some records and their sums.</summary>
    /// <param name="stream">The stream.</param>
    /// <param name="batch">The records.</param>
    /// <param name="count">Their number.</param>
    /// <param name="cosines">From <see cref="SlowCosines"/>, for the calibrated test; null for the rank test.</param>
    public TableSums<T, TFormat> Launch(DeviceStream stream, Batch batch, int count, ArrayView<T>? cosines)
    {
        LaunchPower(stream, batch, count);
        stream.LaunchThreads(new LogKernel<T, TFormat>(batch.Tables, Blocks, Bins, count), count * Bins, 50.0 * Blocks);
        var sums = new TableSums<T, TFormat>(batch.Sums, count, Blocks, Bins, band, Bands);
        int rivals = cosines is null ? Blocks : 0;
        stream.LaunchThreads(
            new BandKernel<T, TFormat>(batch.Tables, sums, rivals, cosines ?? batch.Tables.Memory),
            count * Parts,
            band * (16 + (6.0 * rivals)));
        return sums;
    }

    private void LaunchPower(DeviceStream stream, Batch batch, int count)
    {
        if (spectrum is null)
        {
            stream.LaunchThreads(
                new ProjectionKernel<T, TFormat>(
                    coefficients, window, Bins, sweeps, count, batch.Records, batch.Tables),
                count * Cells,
                cellOperations);
        }
        else
        {
            var frames = new Frames<T>(batch.Records.Memory, 0, window, Blocks, length);
            spectrum.Launch(stream, frames, count * Blocks, batch.Tables.Memory, batch.Scratch);
        }
    }

    /// <summary>The records of a batch, which the caller fills, and their tables.</summary>
    internal sealed record Batch(
        Strips<T, TFormat> Records,
        Strips<T, TFormat> Tables,
        ArrayView<BandSums<T>> Sums,
        DeviceSpectrum<T>.Scratch? Scratch);
}
