using BenchmarkDotNet.Attributes;
using BenchmarkDotNet.Configs;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Benchmarks;

/// <summary>
/// The score test on the CPU beside its peers: on a long record, a spectrogram of the <c>sleep</c> shape and its own
/// autoregression; in a simulation, the calibrated test.
/// </summary>
[CategoriesColumn]
[GroupBenchmarksBy(BenchmarkLogicalGroupRule.ByCategory)]
public class ScoreBenchmarks
{
    private const int Samples = 10_000_000;
    private const int HighestOrder = 256;
    private const string Long = "10⁷ samples", Short = "10,000 × 512";

    private static readonly CpuBackend Backend = new();

    private readonly ProcessModel model = ProcessModel.Paper("b");
    private ITrial? spectrogram;
    private double[] padded = [];

    /// <summary>Plans the spectrogram.</summary>
    [GlobalSetup(Target = nameof(Spectrogram))]
    public void PrepareSpectrogram()
    {
        var sleep = (SpectrogramWorkload)Workload.Standard.Single(workload => workload.Name == "sleep");
        spectrogram = (sleep with { Samples = Samples }).Prepare(Backend, Precision.Double);
    }

    /// <summary>Draws a record of the paper's model b.</summary>
    [GlobalSetup(Targets = [nameof(Autoregression), nameof(Score)])]
    public void PrepareRecord()
    {
        padded = Simulation.Generate(Backend, model, Samples);
        Array.Resize(ref padded, Whitener.PaddedLength(Samples, HighestOrder));
    }

    /// <summary>Frees the spectrogram's plan.</summary>
    [GlobalCleanup]
    public void Close() => spectrogram?.Dispose();

    /// <summary>A spectrogram that is planned already, into an array that is ready.</summary>
    [Benchmark(Baseline = true), BenchmarkCategory(Long)]
    public void Spectrogram() => spectrogram!.Run(default);

    /// <summary>The fits of every order.</summary>
    [Benchmark, BenchmarkCategory(Long)]
    public void Autoregression() =>
        Whitener.Fit(padded, Samples, HighestOrder, new Whitener[1], new(Backend.Device.Threads, default));

    /// <summary>The whole call, with its planning, its memory and the autoregression.</summary>
    [Benchmark, BenchmarkCategory(Long)]
    public StationarityReport Score() =>
        Stationarity.Test(Backend, padded.AsSpan(0, Samples), new() { Tests = StationarityTests.Score });

    /// <summary>A simulation of the score test.</summary>
    [Benchmark(Baseline = true), BenchmarkCategory(Short)]
    public SimulationResult SimulateScore() => Simulate(StationarityTests.Score);

    /// <summary>The same of the calibrated test, with 199 permutations.</summary>
    [Benchmark, BenchmarkCategory(Short)]
    public SimulationResult SimulateCalibrated() => Simulate(StationarityTests.Calibrated);

    private SimulationResult Simulate(StationarityTests test) => Simulation.Run(Backend, model, new() { Tests = test });
}
