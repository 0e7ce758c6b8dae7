using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.Gpu;

namespace EvoSpec.Engine.Native;

/// <summary>The devices. One that was asked for by name stays open, since a GPU takes seconds to start.</summary>
internal static class Backends
{
    private static readonly Dictionary<string, IBackend> Kept = [];

    /// <summary>Does some work on the backend that the options ask for, or that suits it.</summary>
    public static T Use<T>(Request request, EngineOptions engine, Work work, Func<IBackend, T> use)
    {
        bool gpu = engine.WantsGpu(work);
        if (gpu && engine.Backend == BackendKind.Auto)
        {
            using IBackend chosen = Open();
            return use(chosen);
        }

        string key = !gpu ? $"{engine.CpuThreads}"
            : $"{engine with { Devices = null }} {string.Join(',', engine.Devices ?? [])} {work.Replicates}";
        IBackend? backend;
        lock (Kept)
        {
            Kept.TryGetValue(key, out backend);
        }

        if (backend is null)
        {
            IBackend opened = Open();
            lock (Kept)
            {
                backend = Kept.TryAdd(key, opened) ? opened : Kept[key];
            }

            if (backend != opened)
            {
                opened.Dispose();
            }
        }

        return use(backend);

        IBackend Open() => BackendChoice.Open(engine, work, () => new CpuBackend(engine.CpuThreads), request.Warn);
    }

    /// <summary>The same for work that only the CPU does.</summary>
    public static T UseCpu<T>(Request request, Func<IBackend, T> use) => Use(request, request.Engine(), new(0), use);

    public static void List(Request request, Reply reply)
    {
        using var cpu = new CpuBackend();
        reply.AddObjects("devices", [null, .. GpuDevice.FindAll(), GpuDevice.Emulator], (GpuDevice? gpu) =>
        {
            DeviceInfo device = gpu?.Info ?? cpu.Device;
            reply.Json.WriteString("backend", device.Backend);
            reply.Json.WriteNumber("index", gpu?.Index ?? 0);
            reply.Json.WriteString("name", device.Name);
            reply.Json.WriteBoolean("supportsDouble", device.SupportsDouble);
            reply.Json.WriteNumber("threads", device.Threads);
            reply.Json.WriteNumberOrNull("vectorBits", gpu is null ? cpu.VectorBits : null);
            reply.Json.WriteNumberOrNull("memoryBytes", gpu?.MemoryBytes);
            reply.Json.WriteString("driver", gpu?.Driver);
        });
    }
}
