using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Holds a batch's verdicts on the device, and brings back only their counts.</summary>
internal sealed class VerdictCounter<T>(DeviceMemory memory, long verdicts, int rows)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // Enough threads to fill any card, and few enough that a float counts them exactly.
    private const int LargestBatch = 1 << 20;

    private readonly TransferBuffer<T> counts = memory.AllocateTransfer<T>(rows);

    public ArrayView<T> Verdicts { get; } = memory.Allocate<T>(verdicts);

    /// <summary>How many of the wanted records go in one batch.</summary>
    public static int BatchSize(DeviceLimits limits, long bytesPerRecord, long wanted)
    {
        // Whole warps keep the rows of interleaved arrays aligned.
        long fits = Math.Min(limits.ScratchBytes / bytesPerRecord, LargestBatch);
        return (int)Math.Max(1, Math.Min(fits >= 32 ? fits & ~31 : fits, wanted));
    }

    /// <summary>Waits for the stream, and gives the count in each row of verdicts.</summary>
    public ReadOnlySpan<T> Count(DeviceStream stream, DeviceLimits limits, int rows, int rowLength)
    {
        new RowSumKernel<T>(Verdicts, rowLength, counts.Device).Launch(stream, limits, rows);
        stream.Download(counts, rows);
        stream.Wait();
        return counts.Host[..rows];
    }
}
