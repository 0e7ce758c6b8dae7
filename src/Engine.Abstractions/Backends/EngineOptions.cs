namespace EvoSpec.Engine.Abstractions;

/// <summary>Where and how precisely a user asks to compute; null where the choice is left open.</summary>
internal sealed record EngineOptions(BackendKind Backend, int? Device, Precision Precision, int? Threads)
{
    // Opening a GPU and compiling its kernels takes seconds, so `auto` asks for a job of about ten on the CPU.
    private const double OperationsPerThread = 10 * 25e9;

    // A GPU draws or shuffles a record on one thread, so it needs thousands of records at once, and room for them.
    private const long LongestRecord = 1 << 13, FewestRecords = 1 << 14;

    public int CpuThreads => Threads ?? Environment.ProcessorCount;

    /// <summary>Whether to look for a GPU. A job that stays on the CPU then never loads ILGPU.</summary>
    public bool WantsGpu(Work work) => Backend switch
    {
        not (BackendKind.Auto or BackendKind.Cpu) => true,
        _ when Device is { } device && (device != 0 || Backend == BackendKind.Auto) => throw new ArgumentException(
            "EngineOptions.Device chooses among the GPUs of one kind. Add EngineOptions.Backend cuda or opencl."),
        _ => Backend == BackendKind.Auto && work.Operations >= OperationsPerThread * CpuThreads
            && work.RecordLength <= LongestRecord && work.Records >= FewestRecords,
    };
}

internal enum BackendKind
{
    Auto,
    Cpu,
    Cuda,
    OpenCL,
    Emulator,
}

/// <summary>The size of a job, for choosing a backend.</summary>
/// <param name="Operations">Roughly how many floating-point operations it takes; 0 if unknown.</param>
/// <param name="RecordLength">The longest record that it draws or shuffles; 0 if it does neither.</param>
/// <param name="Records">How many of those it has to do at a time.</param>
internal sealed record Work(double Operations, long RecordLength = 0, long Records = long.MaxValue);
