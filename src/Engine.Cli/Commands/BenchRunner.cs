using System.Runtime.CompilerServices;
using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.Gpu;

namespace EvoSpec.Engine.Cli;

/// <summary>Times workloads on the devices that the engine flags name, or on every one found.</summary>
internal sealed class BenchRunner : IDisposable
{
    private readonly CommandContext context;
    private readonly EngineOptions settings;
    private readonly IBackend cpu;
    private readonly List<IBackend> others = [];

    public BenchRunner(EngineOptions settings, CommandContext context)
    {
        (this.settings, this.context) = (settings, context);
        cpu = TimesCpu ? EngineFlags.Open(settings, new(0)) : new CpuBackend(settings.CpuThreads);
        if (settings.Backend == BackendKind.Auto)
        {
            OpenEveryGpu();
        }
        else if (!TimesCpu)
        {
            others.Add(EngineFlags.Open(settings, new(0)));
        }
    }

    private bool TimesCpu => settings.Backend is BackendKind.Auto or BackendKind.Cpu;

    /// <summary>
    /// Measures a workload on each device. The first pass warms up, and its result is the one checked.
    /// </summary>
    public IEnumerable<Measurement> Measure(Workload workload)
    {
        using ITrial reference = workload.Prepare(cpu, settings.Precision);
        reference.Run(context.Cancellation);
        if (TimesCpu)
        {
            yield return workload.Time(reference, cpu.Device, settings.Precision, context.Cancellation);
        }

        foreach (IBackend backend in others)
        {
            yield return CheckAndTime(workload, backend, reference);
        }
    }

    public void Dispose()
    {
        others.ForEach(backend => backend.Dispose());
        cpu.Dispose();
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void OpenEveryGpu()
    {
        foreach (GpuDevice device in GpuDevice.FindAll())
        {
            if (GpuChoice.Supports(device, settings.Precision))
            {
                others.Add(new GpuBackend(device));
            }
            else
            {
                context.Warn($"{device.Info.Name} has no double precision and is left out. Try --precision single.");
            }
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private Measurement CheckAndTime(Workload workload, IBackend backend, ITrial reference)
    {
        using ITrial trial = workload.Prepare(backend, settings.Precision);
        double difference = workload.Check(trial, reference, settings.Precision, backend.Device, context.Cancellation);
        Measurement measurement = workload.Time(trial, backend.Device, settings.Precision, context.Cancellation);
        DeviceTimes times = ((GpuBackend)backend).Session.Profile(() => trial.Run(context.Cancellation));
        return measurement with
        {
            KernelSeconds = times.Kernels.TotalSeconds,
            TransferSeconds = times.Transfers.TotalSeconds,
            Difference = difference,
        };
    }
}
