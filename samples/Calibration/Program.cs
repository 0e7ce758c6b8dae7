// Prints the tables of docs/stationarity.md. Name some of them, or none for all.
using EvoSpec.Calibration;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;
using static EvoSpec.Calibration.Filters;
using static EvoSpec.Calibration.Signals;

Dictionary<string, Action> tables = [];
using var backend = new CpuBackend();
var allTests = new SimulationOptions { Tests = StationarityTests.All | StationarityTests.Score };
string[] tests = ["Score", "Calibrated", "PSR", "Rank"];
Noise t5 = Noise.StudentT(5);
Filter eeg = BothWays(BandPass(4, 0.005, 0.3));

tables["paper"] = () =>
{
    Header("Model", "PSR size", "Rank size", "PSR power", "Rank power");
    foreach (string name in ProcessModel.PaperNames)
    {
        var options = new SimulationOptions { Replicates = 1_000_000 };
        SimulationResult size = Simulation.Run(backend, ProcessModel.Paper(name), options);
        SimulationResult power = Simulation.Run(backend, ProcessModel.Paper(name) with { Modulation = 200 }, options);
        Row(name, [size.Psr, size.Rank, power.Psr, power.Rank], "F2");
    }
};

tables["level"] = () =>
{
    Header(["Model", .. tests, .. tests.Select(test => test + ", t₅")]);
    foreach (string name in ProcessModel.PaperNames)
    {
        Row(name, [.. OfModel(ProcessModel.Paper(name)), .. OfModel(ProcessModel.Paper(name) with { Noise = t5 })]);
    }
};

tables["filters"] = () =>
{
    Header("Stationary process", "Score, 256", "Score, 100,000", "Score, 3000", "Calibrated", "PSR", "Rank");
    var s = new Signals(backend);
    RecordGenerator white = s.White(), heavy = s.White(5);
    (string, RecordGenerator)[] processes =
    [
        ("White noise", white),
        ("MA(1) 2, not invertible, t₅ noise", Filtered(heavy, MovingAverage(2))),
        ("Butterworth, order 4, 0.005 to 0.3, both ways", Filtered(white, eeg)),
        ("The same of t₅ noise", Filtered(heavy, eeg)),
        ("The same with hum of 2 sd", s.WithTone(Filtered(white, eeg), _ => 2)),
        ("Butterworth, order 8, below 0.2", Filtered(white, LowPass(8, 0.2))),
        ("Chebyshev, order 8, below 0.1, both ways", Filtered(white, BothWays(LowPass(8, 0.1, ripple: 1)))),
        ("Butterworth, order 4, 0.08 to 0.12, both ways", Filtered(white, BothWays(BandPass(4, 0.08, 0.12)))),
        ("FIR, 661 taps, 0.005 to 0.3", Filtered(white, Fir(661, 0.005, 0.3))),
        ("FIR, 401 taps, 0.032 to 0.048", Filtered(white, Fir(401, 0.032, 0.048))),
        ("Notch at 0.2, both ways", Filtered(white, BothWays(Notch(0.2, 30)))),
        ("Upsampled 4 times by a FIR", Filtered(white, Thinning(4) + Fir(81, 0, 0.125))),
        ("Upsampled 4 times by straight lines", Filtered(white, Thinning(4) + MovingMean(4) + MovingMean(4))),
        ("White noise with hum of 20 sd", s.WithTone(white, _ => 20)),
    ];
    foreach ((string title, RecordGenerator process) in processes)
    {
        Row(title, [Score(process, 256, 10_000), Score(process, 100_000, 1000), .. OfGenerator(process, 3000, 2000)]);
    }
};

tables["assumptions"] = () =>
{
    Header(["Stationary process", .. tests]);
    var hard = new HardProcesses(new Random(1));
    foreach ((double, double) weights in new[] { (0.05, 0.9), (0.1, 0.85), (0.2, 0.79) })
    {
        SimulationResult result = Simulation.Run(backend, new() { Garch = weights }, allTests);
        Row($"GARCH{weights}", Rates(result));
        Row("… called `non-stationary`", [result.ScoreNonStationary, null, null, null]);
    }

    Row("Long memory, d = 0.45", OfGenerator(hard.LongMemory(0.45, allTests.Length)));
    Row("White noise rounded to steps of 2 sd", OfGenerator(hard.Quantised(0, 2)));
    Row("AR(1) 0.9 rounded to steps of 1 sd", OfGenerator(hard.Quantised(0.9, 1)));
    Row("AR(1) 0.999", OfModel(new() { Ar = [0.999] }));
    Row("Model b, exponential noise", OfModel(ProcessModel.Paper("b") with { Noise = Noise.Exponential }));
    Row("Model a, T = 64", OfModel(new(), 64));
    Row("Model g, T = 64", OfModel(ProcessModel.Paper("g"), 64));
};

tables["power"] = () =>
{
    Header(["Process", .. tests]);
    var s = new Signals(backend);
    RecordGenerator white = s.White(), red = Moving(white, _ => 0.9), brain = Filtered(white, eeg);
    RecordGenerator rhythm = Filtered(white, BandPass(4, 0.09, 0.11));
    foreach (string name in (string[])["a", "b", "e", "g"])
    {
        Row($"Model {name}, modulated", OfModel(ProcessModel.Paper(name) with { Modulation = 200 }));
    }

    Row("Model a, modulated, t₅ noise", OfModel(new() { Modulation = 200, Noise = t5 }));
    Row("The sd steps up by a quarter halfway", OfGenerator(Scaled(white, u => u < 0.5 ? 1 : 1.25)));
    Row("The sd triples for 5% of the record", OfGenerator(Scaled(white, u => u is > 0.3 and < 0.35 ? 3 : 1)));
    Row("The sd is tenfold for 7 samples", OfGenerator(Scaled(white, u => u is > 0.3 and < 0.314 ? 10 : 1)));
    Row("AR(1) moving from −0.5 to 0.5", OfModel(new() { Ar = [-0.5], ArEnd = [0.5] }));
    Row("AR(1) stepping from 0.2 to 0.6 halfway", OfModel(new() { Ar = [0.2], ArEnd = [0.6], Break = 256 }));
    Row("AR(1) 0.5·sin(6πt/T)", OfGenerator(Moving(white, u => 0.5 * double.SinPi(6 * u))));
    Row("AR(2) peak moving from 0.10 to 0.15", OfModel(new() { Ar = [1.537, -0.9025], ArEnd = [1.117, -0.9025] }));
    Row("AR(1) moving from −0.5 to 0.5, T = 64", OfModel(new() { Ar = [-0.5], ArEnd = [0.5] }, 64));
    Row("Model a, modulation 25, T = 64", OfModel(new() { Modulation = 25 }, 64));
    (string, RecordGenerator)[] longer =
    [
        ("A tone of 0.5 sd from halfway, in AR(1) 0.9", s.WithTone(red, u => u < 0.5 ? 0 : 0.5, 0.1)),
        ("A tone of 0.3 sd from halfway, in white noise", s.WithTone(white, u => u < 0.5 ? 0 : 0.3)),
        ("A tone of 10 sd from halfway, in white noise", s.WithTone(white, u => u < 0.5 ? 0 : 10)),
        ("A tone of 1 sd from halfway, in the Butterworth's noise", s.WithTone(brain, u => u < 0.5 ? 0 : 1, 0.1)),
        ("A tone of 1 sd for a tenth of the record", s.WithTone(white, u => u is > 0.3 and < 0.4 ? 1 : 0)),
        ("A tone that grows from 0.5 to 1.5 sd", s.WithTone(white, u => 0.5 + u)),
        ("A rhythm from 0.09 to 0.11 from halfway", Sum(white, Scaled(rhythm, u => u < 0.5 ? 0 : 2))),
    ];
    foreach ((string title, RecordGenerator process) in longer)
    {
        Row(title + ", T = 3000", OfGenerator(process, 3000, 1000));
    }
};

if (!args.All(tables.ContainsKey))
{
    Console.Error.WriteLine($"The tables are {string.Join(", ", tables.Keys)}.");
    return 2;
}

foreach (string table in args.Length > 0 ? args : [.. tables.Keys])
{
    tables[table]();
}

return 0;

RejectionRate?[] OfModel(ProcessModel model, int length = 512) =>
    Rates(Simulation.Run(backend, model, allTests with { Length = length }));

RejectionRate?[] OfGenerator(RecordGenerator generator, int length = 512, int replicates = 10_000) =>
    Rates(Simulation.RunGenerator(backend, generator, allTests with { Length = length, Replicates = replicates }));

RejectionRate? Score(RecordGenerator generator, int length, int replicates) => Simulation.RunGenerator(
    backend, generator, new() { Tests = StationarityTests.Score, Length = length, Replicates = replicates }).Score;

static RejectionRate?[] Rates(SimulationResult result) => [result.Score, result.Calibrated, result.Psr, result.Rank];

static void Header(params string[] titles) =>
    Console.WriteLine($"\n| {string.Join(" | ", titles)} |\n|---|{string.Concat(titles.Skip(1).Select(_ => "--:|"))}");

static void Row(string title, RejectionRate?[] rates, string format = "F1") => Console.WriteLine(
    $"| {title}{string.Concat(rates.Select(r => " | " + (100 * r?.Rate)?.ToString(format, null)))} |");
