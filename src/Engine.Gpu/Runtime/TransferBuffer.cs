using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>A buffer on the device, and its page-locked twin on the host.</summary>
internal sealed class TransferBuffer<T>(ArrayView<T> device, Memory<T> host)
    where T : unmanaged
{
    public ArrayView<T> Device => device;

    public Span<T> Host => host.Span;
}
