using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Runtime;

namespace EvoSpec.Engine.Gpu;

/// <summary>Buffers that are freed together. It is used during a turn on the device.</summary>
internal sealed class DeviceMemory(DeviceSession session) : IDisposable
{
    private readonly List<IDisposable> buffers = [];
    private long bytes;

    /// <summary>Refuses a buffer that cannot fit, before its contents are computed.</summary>
    public void RequireRoom<T>(long length)
        where T : unmanaged
    {
        long needed = length * Unsafe.SizeOf<T>();
        if (length > Array.MaxLength
            || needed > session.Limits.BufferBytes
            || needed > session.Limits.MemoryBytes - session.AllocatedBytes)
        {
            throw new NotSupportedException(
                $"The job does not fit in the {session.Limits.MemoryBytes >> 20} MiB that are free on "
                + $"{session.Device.Info.Name}.\nUse a shorter transform or record, fewer tapers, or the CPU backend.");
        }
    }

    public ArrayView<T> Allocate<T>(long length)
        where T : unmanaged
    {
        RequireRoom<T>(length);

        // OpenCL has no empty buffers.
        MemoryBuffer1D<T, Stride1D.Dense> buffer = session.Accelerator.Allocate1D<T>(Math.Max(length, 1));
        buffers.Add(buffer);
        bytes += buffer.LengthInBytes;
        session.AllocatedBytes += buffer.LengthInBytes;
        return buffer.View;
    }

    public TransferBuffer<T> AllocateTransfer<T>(long length)
        where T : unmanaged
    {
        ArrayView<T> device = Allocate<T>(length);
        return new(device, AllocateHost<T>((int)length));
    }

    public Memory<T> AllocateHost<T>(int length)
        where T : unmanaged
    {
        var host = new PageLocked<T>(session, length);
        buffers.Add(host.Lock);
        return host.Memory;
    }

    /// <summary>Copies a table to the device, and waits for it to arrive.</summary>
    public ArrayView<T> Table<T>(ReadOnlySpan<T> values)
        where T : unmanaged
    {
        ArrayView<T> view = Allocate<T>(values.Length);
        if (!values.IsEmpty)
        {
            view.CopyFromCPU(values);
        }

        return view;
    }

    /// <summary>Copies a table to the device, rounded to the device's precision.</summary>
    public ArrayView<T> Rounded<T>(ReadOnlySpan<double> values)
        where T : unmanaged, IFloatingPointIeee754<T> =>
        Table<T>(Array.ConvertAll(values.ToArray(), T.CreateTruncating));

    public void Dispose()
    {
        buffers.ForEach(buffer => DeviceFailure.Ignore(buffer.Dispose));
        buffers.Clear();
        session.AllocatedBytes -= bytes;
        bytes = 0;
    }
}
