using ILGPU.Runtime;
using ILGPU.Runtime.Cuda;
using ILGPU.Runtime.OpenCL;

namespace EvoSpec.Engine.Gpu;

/// <summary>A device cannot do its work. The message gives the driver's reason and the way out.</summary>
internal sealed class DeviceFailure(string cause, string remedy, Exception? inner = null)
    : InvalidOperationException($"{cause}\n{remedy}", inner)
{
    public const string MakeRoom = "Close other programs that use the device, or use the CPU backend.";

    public const string Report = "Use the CPU backend, and please send us the file from `evospec bench --report X.md`.";

    /// <summary>What went wrong, without the way out, which is a message's second line.</summary>
    public static string CauseOf(Exception failure) => failure.Message.Split('\n')[0];

    /// <summary>A driver's failure in words. ILGPU's own message for OpenCL does not even give the code.</summary>
    public static DeviceFailure Of(GpuDevice device, AcceleratorException failure)
    {
        string code = CodeOf(failure);
        string reason = failure is CudaException ? $"{failure.Message} ({code})" : code;
        bool crowded = code.Contains("MEM", StringComparison.Ordinal)
            || code is "CUDA_ERROR_DEVICE_UNAVAILABLE" or "46" or "CUDA_ERROR_INVALID_DEVICE"
                or "CL_OUT_OF_RESOURCES" or "CL_DEVICE_NOT_AVAILABLE";
        return new($"The driver of {device.Info.Name} failed: {reason}.", crowded ? MakeRoom : Report, failure);
    }

    public static string CodeOf(AcceleratorException failure) =>
        (failure as CudaException)?.Error ?? (failure as CLException)?.Error.ToString() ?? failure.Message;

    /// <summary>
    /// Runs a step of cleaning up. After a failed launch CUDA fails every call, which would hide the first failure
    /// and stop the rest of the clean-up; closing the device frees everything all the same.
    /// </summary>
    public static void Ignore(Action cleanUp)
    {
        try
        {
            cleanUp();
        }
        catch (AcceleratorException)
        {
        }
    }
}
