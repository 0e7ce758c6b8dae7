using System.Diagnostics;
using System.Numerics;
using ILGPU;
using ILGPU.Runtime;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu;

/// <summary>A queue of launches and transfers, which run in order while the host goes on.</summary>
/// <remarks>
/// It bounds the work that the device holds. A kernel that would give a multiprocessor more than
/// <see cref="DeviceLimits.MultiprocessorOperations"/> is cut into several launches. The host waits between them, since
/// Windows may submit a run of launches to its watchdog as one, and looks there for cancellation.
/// </remarks>
internal sealed class DeviceStream(DeviceSession session)
{
    private readonly AcceleratorStream stream = session.Accelerator.CreateStream();

    // The operations launched for each multiprocessor since the last wait.
    private double queued;

    /// <summary>Launches groups of threads that work together. A group's size is a power of two.</summary>
    public void LaunchGroups<TKernel>(TKernel kernel, LaunchShape shape)
        where TKernel : struct, IKernel
    {
        int threads = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Max(shape.Threads, session.Limits.SmallestGroup));
        Launch(kernel, shape with { Threads = Math.Min(threads, session.Load<TKernel>().GroupSize) }, 1, shape.Groups);
    }

    /// <summary>Launches independent threads, each with at most about so many operations.</summary>
    public void LaunchThreads<TKernel>(TKernel kernel, int threads, double operations)
        where TKernel : struct, IThreadKernel
    {
        int size = session.Load<TKernel>().GroupSize, groups = ((threads - 1) / size) + 1;
        Launch(kernel, new(groups, size, SharedMemoryConfig.Empty, size * operations), size, threads);
    }

    /// <summary>Sends the start of a buffer's host side to the device.</summary>
    public void Upload<T>(TransferBuffer<T> buffer, int length)
        where T : unmanaged => Upload(new HostSpan<T>(buffer.Host[..length]), buffer.Device);

    /// <summary>Sends memory to the start of a buffer. It must stay as it is until <see cref="Wait"/>.</summary>
    public void Upload<T>(HostSpan<T> host, ArrayView<T> device)
        where T : unmanaged
    {
        long start = Stopwatch.GetTimestamp();
        device.SubView(0, host.Span.Length).CopyFromCPUUnsafeAsync(stream, ref host.Span[0], host.Span.Length);
        session.Times?.Transfers += Finish(start);
    }

    /// <summary>Fetches the start of a buffer's device side. It has arrived after <see cref="Wait"/>.</summary>
    public void Download<T>(TransferBuffer<T> buffer, int length)
        where T : unmanaged => Download(buffer.Device, new HostSpan<T>(buffer.Host[..length]));

    /// <summary>Fills memory from the start of a buffer. It has arrived after <see cref="Wait"/>.</summary>
    public void Download<T>(ArrayView<T> device, HostSpan<T> host)
        where T : unmanaged
    {
        long start = Stopwatch.GetTimestamp();
        device.SubView(0, host.Span.Length).CopyToCPUUnsafeAsync(stream, ref host.Span[0], host.Span.Length);
        session.Times?.Transfers += Finish(start);

        // An OpenCL driver may hold its queue back until it is flushed, and then nothing would overlap.
        if (stream is CLStream queue)
        {
            CLException.ThrowIfFailed(CLAPI.CurrentAPI.FlushCommandQueue(queue.CommandQueue));
        }
    }

    public void Wait()
    {
        queued = 0;
        stream.Synchronize();
    }

    // A kernel's index counts groups or threads: so many to a group, up to an end.
    private void Launch<TKernel>(TKernel kernel, LaunchShape shape, int perGroup, int end)
        where TKernel : struct, IKernel
    {
        var launch = (Action<AcceleratorStream, KernelConfig, TKernel, int, int>)session.Load<TKernel>().Launcher;
        DeviceLimits limits = session.Limits;
        double rounds = Math.Max(1, Math.Floor(limits.MultiprocessorOperations / shape.Operations));
        for (int first = 0, groups; first < shape.Groups; first += groups)
        {
            groups = (int)Math.Min(rounds * limits.Multiprocessors, shape.Groups - first);
            double work = Math.Ceiling((double)groups / limits.Multiprocessors) * shape.Operations;
            if (queued > 0 && queued + work > limits.MultiprocessorOperations)
            {
                Wait();
                session.Cancellation.ThrowIfCancellationRequested();
            }

            queued += work;
            long start = Stopwatch.GetTimestamp();
            launch(stream, new(groups, shape.Threads, shape.Shared), kernel, first * perGroup, end);
            session.Times?.Kernels += Finish(start);
        }
    }

    private TimeSpan Finish(long start)
    {
        Wait();
        return Stopwatch.GetElapsedTime(start);
    }
}
