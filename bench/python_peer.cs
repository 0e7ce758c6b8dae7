// The C# side of python_speed.py. For each line of input, which names a case, it prints the seconds of one call.
#:project ../src/Engine.Analysis/Engine.Analysis.csproj
#:project ../src/Engine.Cpu/Engine.Cpu.csproj
#:property PublishAot=false
#:property InvariantGlobalization=true

using System.Diagnostics;
using System.Numerics;
using EvoSpec.Engine.Abstractions;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

using var backend = new CpuBackend();
double[] night = Simulation.Generate(backend, new(), 5_760_000), small = night[..1000];
float[] narrow = Array.ConvertAll(night, sample => (float)sample);
SpectrogramOptions sleep = new() { SampleRate = 200, Window = 800, Step = 200, Detrend = Detrend.None };
var cases = new Dictionary<string, Action>
{
    ["double"] = () => Multitaper.Spectrogram(backend, night, sleep),
    ["single"] = () => Multitaper.Spectrogram(backend, narrow, sleep),
    ["double, out"] = Planned<double>(sleep, night.Length, (plan, power) => plan.Execute(night, power)),
    ["single, out"] = Planned<float>(sleep, night.Length, (plan, power) => plan.Execute(narrow, power)),
    ["spectrogram"] = () => Multitaper.Spectrogram(backend, small, new() { Window = 128 }),
    ["spectrogram, planned"] =
        Planned<double>(new() { Window = 128 }, small.Length, (plan, power) => plan.Execute(small, power)),
    ["spectrum"] = () => Multitaper.Spectrum(backend, small),
    ["test"] = () =>
        Stationarity.Test(backend, small, new() { Tests = StationarityTests.Psr | StationarityTests.Rank }),
    ["generate"] = () => Simulation.Generate(backend, new()),
};
while (Console.ReadLine()?.Split(':') is [var name, var count])
{
    int calls = int.Parse(count, null);
    long started = Stopwatch.GetTimestamp();
    for (int i = 0; i < calls; i++)
    {
        cases[name]();
    }

    Console.WriteLine(Stopwatch.GetElapsedTime(started).TotalSeconds / calls);
}

Action Planned<T>(SpectrogramOptions options, int length, Action<SpectrogramPlan<T>, T[]> execute)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    SpectrogramPlan<T> plan = Multitaper.Plan<T>(backend, options);
    var power = new T[plan.Settings.FramesIn(length) * plan.Settings.Bins];
    return () => execute(plan, power);
}
