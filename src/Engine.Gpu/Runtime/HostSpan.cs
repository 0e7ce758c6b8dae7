using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Gpu;

/// <summary>Pinned host memory, which unlike a span can go to other threads, and to a device.</summary>
internal readonly unsafe struct HostSpan<T>(T* start, int length)
    where T : unmanaged
{
    // Long enough to repay waking a thread.
    private const int PieceBytes = 256 << 10;

    /// <summary>Takes a span that the caller keeps pinned.</summary>
    public HostSpan(ReadOnlySpan<T> pinned)
        : this((T*)Unsafe.AsPointer(ref MemoryMarshal.GetReference(pinned)), pinned.Length)
    {
    }

    public nint Address => (nint)start;

    public long Bytes => (long)length * sizeof(T);

    public Span<T> Span => new(start, length);

    public HostSpan<T> Slice(int first, int count) => new(Span.Slice(first, count));

    /// <summary>Copies on several threads, since one cannot keep up with the bus.</summary>
    public void CopyTo(HostSpan<T> target, int threads)
    {
        (nint from, nint to, long bytes) = (Address, target.Slice(0, length).Address, Bytes);
        if (bytes < 2 * PieceBytes)
        {
            Span.CopyTo(target.Span);
            return;
        }

        Parallel.For(0, (int)((bytes + PieceBytes - 1) / PieceBytes), new() { MaxDegreeOfParallelism = threads }, i =>
        {
            long offset = (long)i * PieceBytes;
            Stream((byte*)from + offset, (byte*)to + offset, (int)Math.Min(PieceBytes, bytes - offset));
        });
    }

    // Stores that bypass the cache do not first read the line that they replace, which saves a third of the traffic.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Stream(byte* from, byte* to, int bytes)
    {
        int width = Vector<byte>.Count, done = Math.Min((int)(-(nint)to & (width - 1)), bytes);
        Buffer.MemoryCopy(from, to, done, done);
        for (; done + width <= bytes; done += width)
        {
            Vector.Load(from + done).StoreAlignedNonTemporal(to + done);
        }

        Buffer.MemoryCopy(from + done, to + done, bytes - done, bytes - done);
        Interlocked.MemoryBarrier();
    }
}
