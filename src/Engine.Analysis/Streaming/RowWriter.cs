using System.Buffers;

namespace EvoSpec.Engine.Analysis;

/// <summary>Lends the memory that rows are computed into, and passes them on to a sink without a copy.</summary>
/// <param name="pool">The memory, which the feeds of many channels share.</param>
/// <param name="sink">Receives the rows.</param>
/// <param name="stage">Writes one buffer while the next is filled; null to write on the calling thread.</param>
internal sealed class RowWriter<T>(MemoryPool<T> pool, IRowSink<T> sink, PipelineStage? stage)
    where T : unmanaged
{
    private IMemoryOwner<T>? lent;

    /// <summary>Lends room for exactly so many values, until the next <see cref="Write"/>.</summary>
    public Span<T> Borrow(int values) => (lent = pool.Rent(values)).Memory.Span[..values];

    /// <summary>Passes on the first values of the room lent, which may be none.</summary>
    public void Write(int values)
    {
        IMemoryOwner<T> rows = lent!;
        if (stage is null)
        {
            Pass();
        }
        else
        {
            stage.Start(Pass);
        }

        void Pass()
        {
            using (rows)
            {
                if (values > 0)
                {
                    sink.Write(rows.Memory.Span[..values]);
                }
            }
        }
    }
}
