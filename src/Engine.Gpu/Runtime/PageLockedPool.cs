using System.Buffers;
using System.Collections.Concurrent;

namespace EvoSpec.Engine.Gpu;

/// <summary>Lends page-locked memory, and keeps it for the next borrower, since locking is dear.</summary>
internal sealed class PageLockedPool<T>(DeviceSession session) : MemoryPool<T>
    where T : unmanaged
{
    private readonly ConcurrentStack<IMemoryOwner<T>> idle = [];
    private volatile bool disposed;

    public override int MaxBufferSize => Array.MaxLength;

    public override IMemoryOwner<T> Rent(int minBufferSize = -1)
    {
        while (idle.TryPop(out IMemoryOwner<T>? block))
        {
            if (block.Memory.Length >= minBufferSize)
            {
                return new Loan(this, block);
            }

            block.Dispose();
        }

        // The chunks of a stream differ by a frame or two.
        int length = (int)Math.Clamp(1.125 * minBufferSize, 1, MaxBufferSize);
        return new Loan(this, session.InTurn(() => new PageLocked<T>(session, length)));
    }

    protected override void Dispose(bool disposing)
    {
        disposed = true;
        while (idle.TryPop(out IMemoryOwner<T>? block))
        {
            block.Dispose();
        }
    }

    private sealed class Loan(PageLockedPool<T> pool, IMemoryOwner<T> block) : IMemoryOwner<T>
    {
        private int returned;

        public Memory<T> Memory => block.Memory;

        public void Dispose()
        {
            if (Interlocked.Exchange(ref returned, 1) == 0)
            {
                pool.idle.Push(block);
                if (pool.disposed)
                {
                    pool.Dispose();
                }
            }
        }
    }
}
