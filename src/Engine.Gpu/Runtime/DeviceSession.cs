using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;
using ILGPU.Backends;
using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;

namespace EvoSpec.Engine.Gpu;

/// <summary>An open device: its compiled kernels, its two streams, and the turns that callers take on it.</summary>
internal sealed class DeviceSession : IDisposable
{
    // With less, the driver has no room for the kernels, or batches are too small to fill the card.
    private const long LeastFreeBytes = 64 << 20;

    private readonly Context context = KernelCompiler.CreateContext();
    private readonly SemaphoreSlim turn = new(1);
    private readonly Dictionary<Type, LoadedKernel> kernels = [];
    private bool disposed;

    public DeviceSession(GpuDevice device, int threads)
    {
        (Device, Limits, Threads) = (device, device.Limits, threads);
        try
        {
            Accelerator = device.Native.CreateAccelerator(context);
            Streams = [new(this), new(this)];
            Pages = new(Accelerator);
            if (Accelerator is CudaAccelerator card)
            {
                Limits = Limits.Within(card.GetFreeMemory());
            }
        }
        catch (AcceleratorException failure)
        {
            Dispose();
            throw DeviceFailure.Of(device, failure);
        }

        if (Limits.MemoryBytes < Math.Min(LeastFreeBytes, device.MemoryBytes))
        {
            Dispose();
            throw new DeviceFailure(
                $"{device.Info.Name} is full: only {Limits.MemoryBytes >> 20} MiB are free.", DeviceFailure.MakeRoom);
        }
    }

    public GpuDevice Device { get; }

    public DeviceLimits Limits { get; }

    /// <summary>The most host threads for a copy.</summary>
    public int Threads { get; }

    public Accelerator Accelerator { get; }

    public IReadOnlyList<DeviceStream> Streams { get; }

    public LockedPages Pages { get; }

    /// <summary>The token of the call whose turn it is.</summary>
    public CancellationToken Cancellation { get; private set; }

    /// <summary>The device memory that plans hold now.</summary>
    public long AllocatedBytes { get; set; }

    public int CompiledKernels => kernels.Count;

    /// <summary>While this is set, each launch and transfer is waited for, and its time is added here.</summary>
    public DeviceTimes? Times { get; private set; }

    /// <summary>Times the kernels and the transfers of some calls, while no other thread uses the device.</summary>
    public DeviceTimes Profile(Action calls)
    {
        try
        {
            Times = new();
            calls();
            return Times;
        }
        finally
        {
            Times = null;
        }
    }

    /// <summary>Runs work with sole use of the device, which is bound to the calling thread.</summary>
    /// <exception cref="DeviceFailure">The driver failed.</exception>
    public TResult InTurn<TResult>(Func<TResult> work, CancellationToken cancellationToken = default)
    {
        ObjectDisposedException.ThrowIf(disposed, typeof(GpuBackend));
        turn.Wait(cancellationToken);
        ScopedAcceleratorBinding binding = default;
        try
        {
            (binding, Cancellation) = (Accelerator.BindScoped(), cancellationToken);
            return work();
        }
        catch (AcceleratorException failure)
        {
            throw DeviceFailure.Of(Device, failure);
        }
        finally
        {
            DeviceFailure.Ignore(() => binding.Recover());
            turn.Release();
        }
    }

    /// <summary>
    /// Takes and frees as much memory as a plan's batches do. It writes to it, since OpenCL does not tell what is free,
    /// and its drivers allocate only at first use.
    /// </summary>
    public void TryOutMemory()
    {
        var memory = new DeviceMemory(this);
        try
        {
            InTurn(() =>
            {
                memory.Allocate<byte>(Limits.ScratchBytes).MemSetToZero();
                memory.Allocate<byte>(Limits.ScratchBytes).MemSetToZero();
                Accelerator.DefaultStream.Synchronize();
                return memory;
            });
        }
        finally
        {
            Release(memory);
        }
    }

    /// <summary>Frees memory once no stream uses it. Closing the device has already freed everything.</summary>
    public void Release(IDisposable memory)
    {
        try
        {
            _ = disposed || InTurn(() =>
            {
                ReleaseInTurn(memory);
                return true;
            });
        }
        catch (DeviceFailure)
        {
            // A device that is lost cannot even be bound.
        }
    }

    /// <inheritdoc cref="Release"/>
    public void ReleaseInTurn(IDisposable memory)
    {
        foreach (DeviceStream stream in Streams)
        {
            DeviceFailure.Ignore(stream.Wait);
        }

        DeviceFailure.Ignore(memory.Dispose);
    }

    /// <summary>The kernel, which is compiled at its first use.</summary>
    public LoadedKernel Load<TKernel>()
        where TKernel : struct, IKernel
    {
        if (!kernels.TryGetValue(typeof(TKernel), out LoadedKernel? loaded))
        {
            Kernel kernel = Load(typeof(TKernel));
            int allowed = Accelerator.AcceleratorType == AcceleratorType.CPU
                ? Limits.GroupSize
                : Accelerator.EstimateGroupSize(kernel, 0, Limits.GroupSize, out _);
            loaded = new(
                kernel,
                kernel.CreateLauncherDelegate<Action<AcceleratorStream, KernelConfig, TKernel, int, int>>(),
                1 << BitOperations.Log2((uint)allowed));
            kernels.Add(typeof(TKernel), loaded);
        }

        return loaded;
    }

    public void Dispose()
    {
        if (disposed)
        {
            return;
        }

        disposed = true;
        if (Accelerator is not null)
        {
            // ILGPU stops at the first object that it cannot free, and leaves the device open. It also keeps those
            // whose constructor failed, which can never be freed.
            var children = new List<AcceleratorObject>();
            ForEachChildObject<AcceleratorObject>(Accelerator, children.Add);
            children.ForEach(child => DeviceFailure.Ignore(child.Dispose));
            DeviceFailure.Ignore(Accelerator.Dispose);
        }

        context.Dispose();
        turn.Dispose();
    }

    [UnsafeAccessor(UnsafeAccessorKind.Method)]
    private static extern void ForEachChildObject<T>(Accelerator accelerator, Action<T> callback)
        where T : AcceleratorObject;

    private Kernel Load(Type type)
    {
        CompiledKernel compiled = KernelCompiler.Compile(Accelerator.GetBackend(), type, Limits.NarrowestSubGroup);
        try
        {
            return Accelerator.LoadKernel(compiled);
        }
        catch (AcceleratorException failure)
        {
            string log = KernelCompiler.DriversLog(Accelerator, compiled);
            if (log.Length == 0)
            {
                throw;
            }

            throw new DeviceFailure(
                $"The driver of {Device.Info.Name} ({Device.Driver}) cannot compile {type.Name.Split('`')[0]}: "
                + $"{DeviceFailure.CodeOf(failure)}. Its log: {log}.",
                DeviceFailure.Report,
                failure);
        }
    }

    /// <summary>A compiled kernel, its launcher, and the largest group for which it has the registers.</summary>
    internal sealed record LoadedKernel(Kernel Kernel, Delegate Launcher, int GroupSize);
}
