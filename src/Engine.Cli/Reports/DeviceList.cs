using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.Gpu;

namespace EvoSpec.Engine.Cli;

/// <summary>The devices as a table for people, and why any are missing.</summary>
internal static class DeviceList
{
    public static void Write(TextWriter output)
    {
        using var cpu = new CpuBackend();
        var table = new TextTable("backend", "device", "name", "precision", "notes");
        Add(cpu.Device, 0, $"vectors of {cpu.VectorBits} bits, {Readable.Count(cpu.Device.Threads, "thread")}");
        foreach (GpuDevice gpu in GpuDevice.FindAll())
        {
            string notes = $"memory of {gpu.MemoryBytes / (double)(1 << 30):0.#} GiB, {gpu.Driver}";
            Add(gpu.Info, gpu.Index, gpu.IsDiscrete ? notes : notes + ", never chosen by auto");
        }

        Add(GpuDevice.Emulator.Info, 0, "runs the GPU kernels slowly, to check them");
        table.WriteTo(output);
        if (GpuDevice.FindAll().Count == 0)
        {
            output.WriteLine("No GPU found.");
        }

        foreach ((string backend, string reason) in Drivers.Installed.Problems)
        {
            output.WriteLine(SafeText.ForTerminal($"{backend}: {reason}"));
        }

        void Add(DeviceInfo device, int index, string notes) => table.Add(
            device.Backend, $"{index}", device.Name, device.SupportsDouble ? "double, single" : "single", notes);
    }
}
