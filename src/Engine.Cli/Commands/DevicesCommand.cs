using System.Text.Json;
using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.Gpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec devices</c>.</summary>
internal sealed class DevicesCommand : Subcommand
{
    private readonly Option<bool> json = Flags.Json();

    public DevicesCommand()
        : base("devices", "List the CPU and each GPU, with the --backend and --device that choose it.") => Add(json);

    public override string[] Examples => ["evospec devices", "evospec devices --json"];

    public override void Run(ParseResult args, CommandContext context)
    {
        if (!args.GetValue(json))
        {
            DeviceList.Write(context.Out);
            return;
        }

        using var cpu = new CpuBackend();
        WriteJson(context, cpu.Device, 0, json => json.WriteNumber("vectorBits", cpu.VectorBits));
        foreach (GpuDevice gpu in GpuDevice.FindAll().Append(GpuDevice.Emulator))
        {
            WriteJson(context, gpu.Info, gpu.Index, json =>
            {
                json.WriteNumber("memoryBytes", gpu.MemoryBytes);
                json.WriteString("driver", gpu.Driver);
            });
        }

        // A script takes each line of the output for a device.
        foreach ((string backend, string reason) in Drivers.Installed.Problems)
        {
            context.Note($"{backend}: {reason}");
        }
    }

    private static void WriteJson(CommandContext context, DeviceInfo device, int index, Action<Utf8JsonWriter> rest) =>
        context.WriteJson(json =>
        {
            json.WriteString("backend", device.Backend);
            json.WriteNumber("index", index);
            json.WriteString("device", device.Name);
            json.WriteBoolean("supportsDouble", device.SupportsDouble);
            json.WriteNumber("threads", device.Threads);
            rest(json);
        });
}
