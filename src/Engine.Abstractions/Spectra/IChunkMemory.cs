using System.Buffers;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// An <see cref="ISpectrumPlan{T}"/> that lends memory which its device reads and writes without a copy. Whoever makes
/// buffers for the chunks of a stream should take them from here.
/// </summary>
internal interface IChunkMemory<T>
{
    MemoryPool<double> Samples { get; }

    MemoryPool<T> Rows { get; }
}
