using BenchmarkDotNet.Attributes;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.Gpu;

namespace EvoSpec.Engine.Benchmarks;

/// <summary>The workloads of <c>evospec bench</c>, in both precisions, on the CPU and on every GPU found.</summary>
[MemoryDiagnoser]
public class WorkloadBenchmarks
{
    private IBackend? backend;
    private ITrial? trial;

    /// <summary>The values of <see cref="Name"/>.</summary>
    public static IEnumerable<string> Names => Workload.Standard.Select(workload => workload.Name);

    /// <summary>The values of <see cref="Device"/>.</summary>
    public static IEnumerable<string> Devices => GpuDevice.FindAll().Select(Label).Prepend("cpu");

    /// <summary>The workload.</summary>
    [ParamsSource(nameof(Names))]
    public string Name { get; set; } = "";

    /// <summary>The arithmetic's width.</summary>
    [ParamsAllValues]
    public Precision Precision { get; set; }

    /// <summary>The device: <c>cpu</c>, or a GPU's backend and number.</summary>
    [ParamsSource(nameof(Devices))]
    public string Device { get; set; } = "";

    /// <summary>Opens the device and plans the workload. A GPU's result is first checked against the CPU's.</summary>
    [GlobalSetup]
    public void Prepare()
    {
        Workload workload = Workload.Standard.Single(workload => workload.Name == Name);
        GpuDevice? gpu = GpuDevice.FindAll().SingleOrDefault(device => Label(device) == Device);
        backend = gpu is null ? new CpuBackend() : new GpuBackend(gpu);
        trial = workload.Prepare(backend, Precision);
        if (gpu is not null)
        {
            using var cpu = new CpuBackend();
            using ITrial reference = workload.Prepare(cpu, Precision);
            reference.Run(default);
            trial.Run(default);
            new Agreement(workload, backend.Device, Precision) { Difference = trial.DifferenceFrom(reference) }
                .Require();
        }
    }

    /// <summary>One pass, with a GPU's transfers.</summary>
    [Benchmark]
    public void Run() => trial!.Run(default);

    /// <summary>Closes the device.</summary>
    [GlobalCleanup]
    public void Close()
    {
        trial?.Dispose();
        backend?.Dispose();
    }

    private static string Label(GpuDevice device) => $"{device.Info.Backend}{device.Index}";
}
