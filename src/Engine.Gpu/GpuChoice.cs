using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Gpu;

/// <summary>Chooses among the GPUs. Calling it loads ILGPU, so its entry point is never inlined.</summary>
internal static class GpuChoice
{
    /// <summary>The GPU that is named; for <c>auto</c> the best card, or null where there is none.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static IBackend? Open(EngineOptions settings) =>
        settings.Backend != BackendKind.Auto ? new GpuBackend(Named(settings, GpuDevice.FindAll()))
        : Best(settings.Precision, GpuDevice.FindAll()) is { } device ? new GpuBackend(device)
        : null;

    // Memory stands in for speed, which no driver reports. CUDA comes first in the list, and wins a tie.
    public static GpuDevice? Best(Precision precision, IReadOnlyList<GpuDevice> found) => found
        .Where(device => device.IsDiscrete && Supports(device, precision))
        .MaxBy(device => Math.Round(device.MemoryBytes / (double)(1 << 30)));

    public static GpuDevice Named(EngineOptions settings, IReadOnlyList<GpuDevice> found)
    {
        string kind = Readable.Word(settings.Backend);
        GpuDevice[] all = [.. found, GpuDevice.Emulator];
        GpuDevice? device = Array.Find(all, d => d.Info.Backend == kind && d.Index == (settings.Device ?? 0));
        if (device is not null && Supports(device, settings.Precision))
        {
            return device;
        }

        string cause = device is not null ? $"{Describe(device)} cannot do double precision; add `precision` single."
            : settings.Device is { } number ? $"There is no {kind} device {number}."
            : $"There is no {kind} device, or its driver is not installed.";
        throw new ArgumentException(
            $"{cause}\nThe choices for `backend`: cpu, {string.Join(", ", all.Select(Describe))}.");
    }

    public static bool Supports(GpuDevice device, Precision precision) =>
        precision == Precision.Single || device.Info.SupportsDouble;

    private static string Describe(GpuDevice device) => device == GpuDevice.Emulator
        ? device.Info.Backend
        : $"{device.Info.Backend} `device` {device.Index} ({device.Info.Name}"
            + (device.Info.SupportsDouble ? ")" : ", single precision only)");
}
