using System.Buffers;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Host memory that a card reads and writes by itself. It is whole pages of a pinned array, so no two locks share a
/// page, and the memory stays valid after the lock or the device has gone. It is made during a turn on the device.
/// </summary>
internal sealed unsafe class PageLocked<T> : IMemoryOwner<T>
    where T : unmanaged
{
    private readonly DeviceSession session;

    public PageLocked(DeviceSession session, int length)
    {
        this.session = session;
        int page = Environment.SystemPageSize / sizeof(T);
        int whole = checked(((length / page) + 1) * page);
        T[] array = GC.AllocateArray<T>(checked(whole + page), pinned: true);
        nint origin = Marshal.UnsafeAddrOfPinnedArrayElement(array, 0);
        int skipped = (int)(-origin & (Environment.SystemPageSize - 1));
        Memory = MemoryMarshal.CreateFromPinnedArray(array, skipped / sizeof(T), length);
        Lock = session.Pages.Lock(array, origin + skipped, (long)whole * sizeof(T));
    }

    public Memory<T> Memory { get; }

    /// <summary>Unlocks the pages, for a caller whose turn it already is.</summary>
    public IDisposable Lock { get; }

    public void Dispose() => session.Release(Lock);
}
