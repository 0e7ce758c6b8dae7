using System.Diagnostics;

namespace EvoSpec.Engine.Analysis;

/// <summary>A call of the library that is timed, memory to memory, by <c>evospec bench</c> and by bench/.</summary>
internal abstract record Workload(string Name)
{
    private const int Passes = 5;

    public static Workload[] Standard =>
    [
        new SpectrogramWorkload("sleep", 5_760_000, 800, 200, 1024, 5),
        new SpectrogramWorkload("audio", 28_800_000, 4096, 1024, 4096, 7),
        new SpectrogramWorkload("dense", 262_144, 255, 1, 256, 5),
        new SpectrogramWorkload("mixed", 10_000_000, 1000, 250, 1000, 7),
        new SpectrogramWorkload("prime", 2_000_000, 1009, 250, 1009, 5),
        new SimulationWorkload("simulation", 1_000_000),
    ];

    /// <summary>Small jobs that between them reach every GPU kernel, and each of its paths.</summary>
    public static Workload[] Families =>
    [
        new SpectrogramWorkload("fused FFT", 2000, 800, 200, 1024, 5) { Detrend = Detrend.Linear },
        new SpectrogramWorkload("odd radices", 1500, 800, 200, 840, 2),
        new SpectrogramWorkload("Bluestein", 1000, 331, 200, 331, 3),
        new SpectrogramWorkload("adaptive weights", 1000, 256, 200, 256, 5) { Weighting = Weighting.Adaptive },
        new SpectrogramWorkload("conversion", 1000, 256, 200, 256, 2) { Detrend = Detrend.Constant, Converts = true },
        new SpectrogramWorkload("multi-pass FFT", 12_400, 12_288, 100, 12_288, 2) { Detrend = Detrend.Linear },
        new SpectrogramWorkload("multi-pass Bluestein", 6007, 6007, 100, 6007, 1),
        new RecordWorkload("draw", new() { Ar = [0.5], ArEnd = [-0.5], Ma = [0.4], Garch = (0.1, 0.8) }, 5000),
        new RecordWorkload("draw in segments", new() { Ar = [0.8, -0.4], Noise = Noise.StudentT(5) }, 20_000),
        new SimulationWorkload("projected tables", 100) { Alpha = 0.4 },
        new SimulationWorkload("transformed tables", 12) { Alpha = 0.4, Length = 9000 },
        new PermutationWorkload("permutations", 512, 40),
    ];

    /// <summary>Does all that is not timed: the input, the destination and the plan.</summary>
    public abstract ITrial Prepare(IBackend backend, Precision precision);

    /// <summary>Whether a device does this in a precision.</summary>
    public virtual bool RunsIn(Precision precision, DeviceInfo device) =>
        precision == Precision.Single || device.SupportsDouble;

    /// <summary>The best of five passes of a trial that has warmed up.</summary>
    public Measurement Time(ITrial trial, DeviceInfo device, Precision precision, CancellationToken cancellationToken)
    {
        GC.Collect();
        double best = double.PositiveInfinity;
        for (int pass = 0; pass < Passes; pass++)
        {
            long start = Stopwatch.GetTimestamp();
            trial.Run(cancellationToken);
            best = Math.Min(best, (double)(Stopwatch.GetTimestamp() - start) / Stopwatch.Frequency);
        }

        return new(this, device, precision, best);
    }

    /// <summary>The largest <see cref="ITrial.DifferenceFrom"/> that rounding explains.</summary>
    public abstract double Tolerance(Precision precision);
}

/// <summary>A workload made ready on a device.</summary>
internal interface ITrial : IDisposable
{
    /// <summary>One pass: the call that is timed.</summary>
    void Run(CancellationToken cancellationToken);

    /// <summary>How far the last pass's result is from that of the same workload on another device.</summary>
    double DifferenceFrom(ITrial reference);
}
