using System.Buffers;

namespace EvoSpec.Engine.Analysis;

/// <summary>Lends the memory that rows are computed into, and passes them on to a sink without a copy.</summary>
internal interface IRowWriter<T>
{
    /// <summary>Lends room for exactly so many values, until the next <see cref="Write"/>.</summary>
    Span<T> Borrow(int values);

    /// <summary>Passes on the first values of the room lent, which may be none.</summary>
    void Write(int values);
}

/// <summary>Writes on the calling thread. Its memory is pooled, so that the feeds of many channels share it.</summary>
internal sealed class DirectRowWriter<T>(IRowSink<T> sink) : IRowWriter<T>
    where T : unmanaged
{
    private T[] rows = [];

    public Span<T> Borrow(int values) => (rows = ArrayPool<T>.Shared.Rent(values)).AsSpan(0, values);

    public void Write(int values)
    {
        if (values > 0)
        {
            sink.Write(rows.AsSpan(0, values));
        }

        ArrayPool<T>.Shared.Return(rows);
        rows = [];
    }
}

/// <summary>Writes one buffer of rows on another thread while the next is filled.</summary>
internal sealed class BackgroundRowWriter<T>(IRowSink<T> sink, PipelineStage stage) : IRowWriter<T>
    where T : unmanaged
{
    private T[] filling = [], writing = [];

    public Span<T> Borrow(int values)
    {
        if (filling.Length < values)
        {
            filling = GC.AllocateUninitializedArray<T>(values);
        }

        return filling.AsSpan(0, values);
    }

    public void Write(int values)
    {
        if (values > 0)
        {
            T[] rows = filling;
            stage.Start(() => sink.Write(rows.AsSpan(0, values)));
            (filling, writing) = (writing, rows);
        }
    }
}
