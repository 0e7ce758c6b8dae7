using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>One thread's memory for records in lanes and for their tables.</summary>
internal sealed unsafe class TableWorker<TVector>(TableEstimator<TVector> estimator, long recordSize)
    where TVector : unmanaged, IReal<TVector>
{
    private readonly AlignedBuffer<TVector> records = AlignedBuffer<TVector>.Scratch(recordSize);
    private readonly AlignedBuffer<TVector> table =
        AlignedBuffer<TVector>.Scratch((long)estimator.Blocks * estimator.Bins);
    private readonly AlignedBuffer<byte> scratch = AlignedBuffer<byte>.Scratch(estimator.ScratchBytes);

    public TVector* Records => records.Start;

    /// <summary>How many registers of records make a thread's share: about 100 µs of work.</summary>
    public static long Share(long length) => Math.Max(1, 8192 / length);

    [MethodImpl(Jit.Inline)]
    public Strip<TVector> LogTable(TVector mean) => estimator.LogTable(Records, mean, table.Start, scratch.Start);
}
