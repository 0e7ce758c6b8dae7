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

    /// <summary>Does all that is not timed: the input, the destination and the plan.</summary>
    public abstract ITrial Prepare(IBackend backend, Precision precision);

    /// <summary>
    /// Runs a pass, and gives its result's difference from the CPU's, unless rounding cannot explain it.
    /// </summary>
    public double Check(
        ITrial trial, ITrial reference, Precision precision, DeviceInfo device, CancellationToken cancellationToken)
    {
        trial.Run(cancellationToken);
        double difference = trial.DifferenceFrom(reference), tolerance = Tolerance(precision);
        return difference <= tolerance ? difference : throw new InvalidOperationException(
            $"On {Name}, {device.Name} differs from the CPU by {difference:G3}, where rounding explains "
            + $"{tolerance:G3}. Do not use this device: add --backend cpu to your commands.");
    }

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
    protected abstract double Tolerance(Precision precision);
}

/// <summary>A workload made ready on a device.</summary>
internal interface ITrial : IDisposable
{
    /// <summary>One pass: the call that is timed.</summary>
    void Run(CancellationToken cancellationToken);

    /// <summary>How far the last pass's result is from that of the same workload on another device.</summary>
    double DifferenceFrom(ITrial reference);
}
