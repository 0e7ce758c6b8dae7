namespace EvoSpec.Engine.Abstractions;

/// <summary>Where and how precisely a user asks to compute; null where the choice is left open.</summary>
internal sealed record EngineOptions(BackendKind Backend, int[]? Devices, Precision Precision, int? Threads)
{
    // Opening a GPU and compiling its kernels takes seconds, and its data must be copied. So `auto` asks for a job
    // that takes the CPU ten seconds, and twice as long as the copying besides.
    private const double LeastSeconds = 10, OperationsPerThreadSecond = 25e9, BytesPerSecond = 10e9;

    // A shuffle, and the draw of some processes, has one thread a record, so a GPU needs thousands of records at once.
    private const long LongestRecord = 1 << 13, FewestRecords = 1 << 14;

    public int CpuThreads => Threads ?? Environment.ProcessorCount;

    /// <summary>Whether to look for a GPU. A job that stays on the CPU then never loads ILGPU.</summary>
    public bool WantsGpu(Work work) => Backend switch
    {
        not (BackendKind.Auto or BackendKind.Cpu) => true,
        _ when Devices is not null && (Devices is not [0] || Backend == BackendKind.Auto) =>
            throw new ArgumentException("`device` chooses among the GPUs of one kind. Add `backend` cuda or opencl."),
        _ => Backend == BackendKind.Auto && work.RecordLength <= LongestRecord && work.Records >= FewestRecords
            && work.Operations / OperationsPerThreadSecond / CpuThreads
                >= LeastSeconds + (2 * work.Bytes / BytesPerSecond),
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
internal sealed record Work(double Operations, long RecordLength = 0, long Records = long.MaxValue)
{
    /// <summary>The samples and results that would cross the bus, in bytes.</summary>
    public double Bytes { get; init; }

    /// <summary>Whether it is the replicates of a simulation, which several cards can share.</summary>
    public bool Replicates { get; init; }
}
