using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>The records of a process, a replicate in each lane.</summary>
internal sealed unsafe class RecordSource<TVector, TUniforms>(ProcessJob process)
    where TVector : unmanaged, IReal<TVector>
    where TUniforms : struct, ILaneUniforms<TUniforms, TVector>
{
    // A run of noise and of the process stays in the first-level cache.
    private readonly ProcessShape shape = new(process, run: 64);
    private readonly AlignedBuffer<double> numbers = AlignedBuffer<double>.CopyOf(ProcessShape.Numbers(process));
    private readonly ulong seed = process.Seed;

    /// <summary>The lanes that <see cref="Draw"/> needs: the record, and then the recursion's scratch.</summary>
    public long Size => (long)shape.Length + shape.Scratch;

    /// <summary>Draws L replicates, and returns their means.</summary>
    [MethodImpl(Jit.Loop)]
    public TVector Draw(long firstReplicate, TVector* record) =>
        ArmaRecursion<TVector, TUniforms, Strip<TVector>, Numbers<TVector>>.Draw(
            shape, new(numbers.Start), TUniforms.Create(seed, firstReplicate), new(record + shape.Length), new(record))
        / TVector.Create(shape.Length);

    /// <summary>Writes consecutive replicates one after another. The lanes must be doubles.</summary>
    public void Write(long firstReplicate, Span<double> records, int threads, CancellationToken cancellationToken)
    {
        using var crew = new Crew<AlignedBuffer<TVector>>(threads, () => AlignedBuffer<TVector>.Scratch(Size));
        fixed (double* pinned = records)
        {
            double* start = pinned;
            crew.Run(
                records.Length / shape.Length,
                sizeof(TVector) / sizeof(double),
                (scratch, first, count) =>
                {
                    Draw(firstReplicate + first, scratch.Start);
                    for (int lane = 0; lane < count; lane++)
                    {
                        Lane.Copy(scratch.Start, lane, 0.0, shape.Length, start + ((first + lane) * shape.Length));
                    }
                },
                cancellationToken);
        }
    }
}
