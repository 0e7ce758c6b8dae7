using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu;

/// <summary>A device on which a <see cref="GpuBackend"/> can run, and its limits. It is immutable.</summary>
public sealed class GpuDevice
{
    private const CLDeviceInfoType HostUnifiedMemory = (CLDeviceInfoType)0x1035;

    internal GpuDevice(Device native, int index)
    {
        Native = native;
        Index = index;
        Limits = DeviceLimits.Of(native);
        Info = native switch
        {
            CudaDevice => new() { Backend = "cuda", Name = native.Name.Trim() },
            CLDevice openCl => new()
            {
                Backend = "opencl",
                Name = native.Name.Trim(),
                SupportsDouble = openCl.Capabilities.Float64,
            },
            _ => new() { Backend = "emulator", Name = "ILGPU CPU accelerator", Threads = native.MaxNumThreads },
        };
    }

    internal GpuDevice(GpuDevice device, DeviceLimits limits, DeviceInfo info) =>
        (Native, Index, Limits, Info) = (device.Native, device.Index, limits, info);

    /// <summary>
    /// ILGPU's CPU accelerator, which runs the kernels on the host's threads. It is for checking them, and is far
    /// slower than the CPU backend.
    /// </summary>
    /// <remarks>
    /// Each thread of a group is a thread of the host, which makes barriers dear, so a group has four.
    /// </remarks>
    public static GpuDevice Emulator { get; } = new(new CPUDevice(2, 2, 1), 0);

    /// <summary>The device's kind and name, and whether it has double precision.</summary>
    public DeviceInfo Info { get; }

    /// <summary>The device's number among those of its kind, from 0.</summary>
    public int Index { get; }

    /// <summary>
    /// Whether this is a CUDA device or an OpenCL card with memory of its own, and so not the emulator, an OpenCL
    /// driver for a CPU, or a processor's built-in graphics.
    /// </summary>
    public bool IsDiscrete => Native is CudaDevice
        || (Native is CLDevice openCl
            && openCl.DeviceType.HasFlag(CLDeviceType.CL_DEVICE_TYPE_GPU)
            && !(openCl.GetDeviceInfo(HostUnifiedMemory, out int shared) == CLError.CL_SUCCESS && shared != 0));

    /// <summary>The device's memory, in bytes.</summary>
    public long MemoryBytes => Limits.MemoryBytes;

    /// <summary>The driver's version, and the generation of the device where the driver tells it.</summary>
    internal string Driver => Native switch
    {
        CudaDevice card =>
            $"CUDA {card.DriverVersion}, {card.Architecture.ToString()!.ToLowerInvariant()}, PTX {card.InstructionSet}",
        CLDevice openCl => $"{openCl.PlatformName}, {openCl.DeviceVersion}, driver "
            + CLAPI.CurrentAPI.GetDeviceInfo(openCl.DeviceId, CLDeviceInfoType.CL_DRIVER_VERSION),
        _ => $"ILGPU {ILGPU.Context.Version}",
    };

    internal Device Native { get; }

    internal DeviceLimits Limits { get; }

    /// <summary>
    /// The CUDA devices, and then the OpenCL devices that have a generic address space (part of OpenCL 2.0). The list
    /// is empty where there is no driver, and never holds the emulator.
    /// </summary>
    public static IReadOnlyList<GpuDevice> FindAll() => Drivers.Installed.Devices;
}
