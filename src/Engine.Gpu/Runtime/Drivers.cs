using System.Runtime.InteropServices;
using ILGPU;
using ILGPU.Backends.OpenCL;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Loads the drivers and lists their devices, once a process. ILGPU passes over every failure in silence, so this also
/// finds out why a backend has no device, or lacks one.
/// </summary>
internal sealed class Drivers
{
    private static readonly Lazy<Drivers> Once = new(() => new());

    private readonly List<GpuDevice> devices = [];
    private readonly List<(string Backend, string Reason)> problems = [];

    private Drivers()
    {
        try
        {
            NativeLibrary.SetDllImportResolver(typeof(Context).Assembly, (name, _, _) => Load(name));
        }
        catch (InvalidOperationException)
        {
            // The program uses ILGPU itself, and has said where the drivers are.
        }

        FindCuda();
        FindOpenCl();
    }

    public static Drivers Installed => Once.Value;

    public IReadOnlyList<GpuDevice> Devices => devices.AsReadOnly();

    /// <summary>A sentence or two for each backend without a device, and for each device that cannot be used.</summary>
    public IReadOnlyList<(string Backend, string Reason)> Problems => problems;

    // A Linux driver installs the versioned name. The plain one comes with a toolkit, where it may be a stub.
    private static string[] FilesOf(string library) => (library, OperatingSystem.IsLinux()) switch
    {
        ("cuda", true) => ["libcuda.so.1", "/usr/lib/wsl/lib/libcuda.so.1", "libcuda.so"],
        ("OpenCL", true) => ["libOpenCL.so.1", "libOpenCL.so"],
        ("cuda", false) => [OperatingSystem.IsWindows() ? "nvcuda.dll" : "libcuda.dylib"],
        ("OpenCL", false) => [OperatingSystem.IsWindows() ? "OpenCL.dll" : "libOpenCL.dylib"],
        _ => [],
    };

    private static nint Load(string library) => FilesOf(library)
        .Select(file => NativeLibrary.TryLoad(file, out nint handle) ? handle : 0)
        .FirstOrDefault(handle => handle != 0);

    // ILGPU drops a driver that does not start, and with it the means to ask why.
    private static unsafe string WhyNoCuda()
    {
        nint driver = Load("cuda");
        if (driver == 0
            || !NativeLibrary.TryGetExport(driver, "cuInit", out nint start)
            || !NativeLibrary.TryGetExport(driver, "cuGetErrorString", out nint describe))
        {
            return $"NVIDIA's driver ({FilesOf("cuda")[0]}) was not found. A container must be given the card.";
        }

        nint text = 0;
        int error = ((delegate* unmanaged<int, int>)start)(0);
        _ = ((delegate* unmanaged<int, nint*, int>)describe)(error, &text);
        string? visible = Environment.GetEnvironmentVariable("CUDA_VISIBLE_DEVICES");
        return (CudaError)error is CudaError.CUDA_SUCCESS or CudaError.CUDA_ERROR_NO_DEVICE
            ? "NVIDIA's driver sees no card." + (visible is null ? "" : $" CUDA_VISIBLE_DEVICES is '{visible}'.")
            : $"NVIDIA's driver does not start: {Marshal.PtrToStringUTF8(text)} (error {error}).";
    }

    private void FindCuda()
    {
        if (CudaAPI.CurrentAPI.GetDeviceCount(out int count) != CudaError.CUDA_SUCCESS || count == 0)
        {
            problems.Add(("cuda", WhyNoCuda()));
            return;
        }

        CudaDevice[] cards = [.. CudaDevice.GetDevices(_ => true).Cast<CudaDevice>()];
        foreach (CudaDevice card in cards)
        {
            // The PTX is for sm_80 at most, which the driver of any later card compiles.
            CudaArchitecture target = ((CudaCapabilityContext)card.Capabilities).TargetArchitecture;
            if (CudaAccelerator.TryGetInstructionSet(target, card.DriverVersion, out CudaDriverVersion needed, out _))
            {
                devices.Add(new(card, devices.Count));
            }
            else
            {
                problems.Add(("cuda", $"{card.Name.Trim()} needs a driver for CUDA {needed} or later, and this one is "
                    + $"for {card.DriverVersion}. Update the driver."));
            }
        }

        if (cards.Length < count)
        {
            problems.Add(("cuda", $"Card {cards.Length} is older than compute capability 3.0, or does not answer."));
        }
    }

    private void FindOpenCl()
    {
        int first = devices.Count;
        CLDevice[] all = [.. CLDevice.GetDevices(_ => true).Cast<CLDevice>()];
        foreach (CLDevice device in all)
        {
            if (device.CLStdVersion >= CLBackend.MinimumVersion && device.Capabilities.GenericAddressSpace)
            {
                devices.Add(new(device, devices.Count - first));
            }
            else
            {
                problems.Add(("opencl", $"{device.Name.Trim()} lacks the generic address space of OpenCL 2.0."));
            }
        }

        if (all.Length == 0)
        {
            problems.Add(("opencl", Load("OpenCL") == 0
                ? $"The OpenCL loader ({FilesOf("OpenCL")[0]}) was not found."
                : "The OpenCL loader finds no driver with a device. Install the one from the card's maker."));
        }
    }
}
