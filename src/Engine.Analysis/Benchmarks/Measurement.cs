using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>The time of a workload on a device.</summary>
/// <param name="Workload">What was timed.</param>
/// <param name="Device">Where.</param>
/// <param name="Precision">The arithmetic's width.</param>
/// <param name="Seconds">The best pass, with a GPU's transfers.</param>
internal sealed record Measurement(Workload Workload, DeviceInfo Device, Precision Precision, double Seconds)
{
    /// <summary>A GPU's time in kernels, from a pass in which nothing overlaps.</summary>
    public double? KernelSeconds { get; init; }

    /// <summary>A GPU's time on the bus in that pass.</summary>
    public double? TransferSeconds { get; init; }

    /// <summary>A CUDA card's best pass with the samples and the rows in page-locked memory.</summary>
    public double? PageLockedSeconds { get; init; }

    /// <summary>How far a GPU's result is from the CPU's.</summary>
    public double? Difference { get; init; }

    public double? SamplesPerSecond => Workload is SpectrogramWorkload shape
        ? shape.Samples / Seconds
        : ReplicatesPerSecond * (Workload as SimulationWorkload)?.Length;

    public double? FramesPerSecond => (Workload as SpectrogramWorkload)?.Frames / Seconds;

    public double? Gigaflops => (Workload as SpectrogramWorkload)?.Operations / Seconds / 1e9;

    public double? ReplicatesPerSecond => (Workload as SimulationWorkload)?.Replicates / Seconds;

    public string DeviceLabel => Device.Backend == "cpu"
        ? $"cpu: {Device.Name}, {Readable.Count(Device.Threads, "thread")}"
        : $"{Device.Backend}: {Device.Name}";

    public void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("workload", Workload.Name);
        json.WriteEngine(Device, Precision);
        json.WriteNumber("threads", Device.Threads);
        json.WriteNumber("seconds", Seconds);
        if (Workload is SpectrogramWorkload shape)
        {
            json.WriteNumbers("shape", [shape.Samples, shape.Window, shape.Step, shape.Nfft, shape.Tapers]);
            json.WriteString("weights", Readable.Word(shape.Weighting));
            json.WriteString("detrend", Readable.Word(shape.Detrend));
        }

        (string Name, double? Value)[] figures =
        [
            ("replicates", (Workload as SimulationWorkload)?.Replicates),
            ("samplesPerSecond", SamplesPerSecond),
            ("framesPerSecond", FramesPerSecond),
            ("gflops", Gigaflops),
            ("replicatesPerSecond", ReplicatesPerSecond),
            ("kernelSeconds", KernelSeconds),
            ("transferSeconds", TransferSeconds),
            ("pageLockedSeconds", PageLockedSeconds),
            ("difference", Difference),
        ];
        foreach ((string name, double? value) in figures.Where(figure => figure.Value is not null))
        {
            json.WriteNumberOrNull(name, value);
        }
    }
}
