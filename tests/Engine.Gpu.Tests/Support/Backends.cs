using System.Collections.Concurrent;
using System.Globalization;
using EvoSpec.Engine.Cpu;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>
/// The backends under test, by name: the CPU's, the emulator and every GPU found. Where EVOSPEC_TEST_OPENCL lists
/// group sizes, they are instead the first OpenCL driver at each of those, and a missing driver is a failure.
/// </summary>
/// <remarks>
/// Each device comes a second time as "cramped", with so little memory that small jobs take the multi-pass path and go
/// in many chunks, and so little time that their launches are cut up.
/// </remarks>
internal static class Backends
{
    private static readonly Dictionary<string, GpuDevice> Devices = FindDevices();
    private static readonly ConcurrentDictionary<string, Lazy<IBackend>> Opened = [];

    public static TheoryData<string> All => [.. Names];

    public static TheoryData<string> Gpus => [.. Devices.Keys];

    public static MatrixTheoryData<string, Precision> InBothPrecisions => new(Names, Enum.GetValues<Precision>());

    public static MatrixTheoryData<string, Precision> UncrampedInBothPrecisions =>
        new(Names.Where(name => !name.EndsWith("-cramped", StringComparison.Ordinal)), Enum.GetValues<Precision>());

    private static IEnumerable<string> Names => OpenClGroups is null ? Devices.Keys.Prepend("cpu") : Devices.Keys;

    private static string? OpenClGroups => Environment.GetEnvironmentVariable("EVOSPEC_TEST_OPENCL");

    public static string FirstGpu => Devices.Keys.First();

    /// <summary>A backend that all tests share, so that its kernels compile once. It is never disposed of.</summary>
    public static IBackend Get(string name, Precision precision = Precision.Single)
    {
        IBackend backend = Opened
            .GetOrAdd(name, _ => new(() => name == "cpu" ? new CpuBackend() : new GpuBackend(Devices[name]))).Value;
        Assert.SkipWhen(precision == Precision.Double && !backend.Device.SupportsDouble, "No double precision.");
        return backend;
    }

    public static GpuDevice With(this GpuDevice device, Func<DeviceLimits, DeviceLimits> change) =>
        new(device, change(device.Limits), device.Info);

    private static Dictionary<string, GpuDevice> FindDevices()
    {
        Dictionary<string, GpuDevice> devices = OpenClGroups is { } groups
            ? groups.Split(',').ToDictionary(size => "opencl-" + size, OpenClDriver)
            : GpuDevice.FindAll().Append(GpuDevice.Emulator).ToDictionary(
                device => $"{device.Info.Backend}-{device.Index}");
        return devices.Concat(devices.Select(pair => KeyValuePair.Create(pair.Key + "-cramped", Cramped(pair.Value))))
            .ToDictionary();
    }

    private static GpuDevice Cramped(GpuDevice device) => device.With(limits => limits with
    {
        SharedBytes = 17 * Math.Max(64, limits.GroupSize),
        ChunkBytes = 4 << 10,
        ScratchBytes = 24 << 10,
        Multiprocessors = 1,
        MultiprocessorOperations = 1 << 16,
        ThreadOperations = 1 << 9,
    });

    // PoCL and Oclgrind lack the generic address space that ILGPU asks for; .ci/gpu defines it away.
    private static GpuDevice OpenClDriver(string groupSize)
    {
        _ = Drivers.Installed;
        CLDevice driver = CLDevice.GetDevices(_ => true).Cast<CLDevice>().FirstOrDefault()
            ?? throw new InvalidOperationException("EVOSPEC_TEST_OPENCL is set, but there is no OpenCL driver.");
        typeof(CLCapabilityContext).GetProperty(nameof(CLCapabilityContext.GenericAddressSpace))!
            .SetValue(driver.Capabilities, true);
        int size = int.Parse(groupSize, CultureInfo.InvariantCulture);
        return new GpuDevice(driver, 0).With(limits => limits with { GroupSize = size, SmallestGroup = size });
    }
}
