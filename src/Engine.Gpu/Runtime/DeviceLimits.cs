using ILGPU.Runtime;
using ILGPU.Runtime.CPU;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu;

/// <summary>What the plans may use of a device.</summary>
internal sealed record DeviceLimits
{
    /// <summary>The most threads in a group: a power of two.</summary>
    public required int GroupSize { get; init; }

    /// <summary>The fewest: two warps, or one wavefront, keep a multiprocessor's lanes full.</summary>
    public int SmallestGroup { get; init; } = 64;

    /// <summary>The most shared memory for a group.</summary>
    public required int SharedBytes { get; init; }

    public required long MemoryBytes { get; init; }

    /// <summary>The largest single buffer.</summary>
    public required long BufferBytes { get; init; }

    /// <summary>The samples and rows of one chunk: about a millisecond on the bus.</summary>
    public required long ChunkBytes { get; init; }

    /// <summary>The intermediate results of one batch of launches.</summary>
    public required long ScratchBytes { get; init; }

    /// <summary>The fewest threads that Intel's compiler can put in one vector; 0 on other devices.</summary>
    public int NarrowestSubGroup { get; init; }

    public int Multiprocessors { get; init; } = 1;

    /// <summary>
    /// The work that one multiprocessor is given before the host waits for it. A consumer card's does about 6·10⁹
    /// operations a second in double precision, so this is 0.1 s, against a display's watchdog of 2 s.
    /// </summary>
    public int MultiprocessorOperations { get; init; } = 1 << 29;

    /// <summary>The work of one thread in a launch, which nothing runs beside: 25 ms at 100 ns an operation.</summary>
    public int ThreadOperations { get; init; } = 1 << 18;

    /// <summary>The limits where other programs have left only so much memory.</summary>
    public DeviceLimits Within(long freeBytes) => this with
    {
        MemoryBytes = Math.Min(MemoryBytes, freeBytes),
        ChunkBytes = Math.Min(ChunkBytes, freeBytes / 16),
        ScratchBytes = Math.Min(ScratchBytes, freeBytes / 16),
    };

    public static DeviceLimits Of(Device device) => device is CPUDevice ? OfEmulator(device) : new()
    {
        // Larger groups leave too few registers for a radix-8 butterfly in double precision.
        GroupSize = 1 << int.Log2(Math.Min(256, Math.Min(device.MaxNumThreadsPerGroup, device.MaxGroupSize.X))),

        // Drivers keep a little of the shared memory for themselves.
        SharedBytes = Math.Min(device.MaxSharedMemoryPerGroup, 64 << 10) - 256,
        MemoryBytes = device.MemorySize,
        BufferBytes = device is CLDevice openCl
            ? openCl.GetDeviceInfo<long>(CLDeviceInfoType.CL_DEVICE_MAX_MEM_ALLOC_SIZE)
            : device.MemorySize,
        ChunkBytes = Math.Min(device.MemorySize / 16, 16 << 20),
        ScratchBytes = Math.Min(device.MemorySize / 16, 256 << 20),
        Multiprocessors = Math.Max(device.NumMultiprocessors, 1),
        NarrowestSubGroup = device is CLDevice intel && intel.HasExtension("cl_intel_required_subgroup_size")
            ? NarrowestSubGroupOf(intel)
            : 0,
    };

    private static int NarrowestSubGroupOf(CLDevice device)
    {
        const CLDeviceInfoType SubGroupSizesIntel = (CLDeviceInfoType)0x4108;
        var sizes = new nint[8];
        DeviceFailure.Ignore(() => CLAPI.CurrentAPI.GetDeviceInfo(device.DeviceId, SubGroupSizesIntel, sizes));
        return (int)sizes.Where(size => size > 0).Order().FirstOrDefault();
    }

    // The emulator claims no limits at all. It gets those of a small card, and batches that end soon enough to cancel.
    private static DeviceLimits OfEmulator(Device device) => new()
    {
        GroupSize = device.MaxNumThreadsPerGroup,
        SharedBytes = 48 << 10,
        MemoryBytes = 2L << 30,
        BufferBytes = 2L << 30,
        ChunkBytes = 256 << 10,
        ScratchBytes = 512 << 10,
    };
}
