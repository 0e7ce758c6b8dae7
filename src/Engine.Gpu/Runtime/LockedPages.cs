using ILGPU.Runtime;

namespace EvoSpec.Engine.Gpu;

/// <summary>The host memory that is locked for a device. It is used during a turn on the device.</summary>
internal sealed class LockedPages(Accelerator accelerator)
{
    private readonly List<Range> ranges = [];

    /// <summary>Locks a part of a pinned array, and keeps the array alive until it is unlocked.</summary>
    public IDisposable Lock(Array owner, nint start, long bytes)
    {
        ranges.Add(new(ranges, owner, accelerator.CreatePageLockFromPinned<byte>(start, bytes), start));
        return ranges[^1];
    }

    /// <summary>
    /// Whether a transfer should go straight to or from this memory. Only CUDA gains by a copy to locked pages: ILGPU
    /// cannot lock any for OpenCL, whose drivers take pinned memory as it is.
    /// </summary>
    public bool Reach(nint start, long bytes) => accelerator.AcceleratorType != AcceleratorType.Cuda
        || ranges.Exists(range => start >= range.Start && start + bytes <= range.Start + range.Scope.Length);

    private sealed record Range(List<Range> All, Array Owner, PageLockScope<byte> Scope, nint Start) : IDisposable
    {
        public void Dispose()
        {
            All.Remove(this);
            Scope.Dispose();
        }
    }
}
