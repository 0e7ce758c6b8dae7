// Times the library's public calls under the runtime's default settings, for compare.py. It uses only what version 1.0
// has, so the same program can be built against any release. Each line of input gets a line of seconds, the best pass:
//
//     PASSES THREADS PRECISION SAMPLES,WINDOW,STEP,NFFT,TAPERS WEIGHTS DETREND
//     PASSES THREADS PRECISION REPLICATES,LENGTH MODEL
using System.Diagnostics;
using System.Globalization;
using System.Numerics;
using EvoSpec.Engine.Abstractions;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

(string Name, Action Run) ready = ("", () => { });
while (Console.ReadLine()?.Split(' ', 2) is [string passes, string work])
{
    if (work != ready.Name)
    {
        ready = (work, Prepare(work.Split(' ')));
        ready.Run();
        GC.Collect();
    }

    double best = Enumerable.Range(0, Number(passes)).Min(_ =>
    {
        long start = Stopwatch.GetTimestamp();
        ready.Run();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    });
    Console.WriteLine(best.ToString(CultureInfo.InvariantCulture));
}

static int Number(string word) => int.Parse(word, CultureInfo.InvariantCulture);

static Action Prepare(string[] words)
{
    var backend = new CpuBackend(Number(words[0]));
    var precision = Enum.Parse<Precision>(words[1], ignoreCase: true);
    int[] shape = [.. words[2].Split(',').Select(Number)];
    if (shape is [int replicates, int length])
    {
        var simulation = new SimulationOptions { Replicates = replicates, Length = length, Precision = precision };
        return () => Simulation.Run(backend, ProcessModel.Paper(words[3]), simulation);
    }

    var options = new SpectrogramOptions
    {
        Window = shape[1],
        Step = shape[2],
        Nfft = shape[3],
        Tapers = shape[4],
        TimeBandwidth = (shape[4] + 1.0) / 2,
        Weighting = Enum.Parse<Weighting>(words[3], ignoreCase: true),
        Detrend = Enum.Parse<Detrend>(words[4], ignoreCase: true),
    };
    if (precision == Precision.Double)
    {
        (SpectrogramPlan<double> plan, double[] samples, double[] power) = Plan<double>(backend, options, shape[0]);
        return () => plan.Execute(samples, power);
    }
    else
    {
        (SpectrogramPlan<float> plan, float[] samples, float[] power) = Plan<float>(backend, options, shape[0]);
        return () => plan.Execute(samples, power);
    }
}

static (SpectrogramPlan<T>, T[], T[]) Plan<T>(CpuBackend backend, SpectrogramOptions options, int length)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    var random = new Random(1);
    var samples = new T[length];
    for (int t = 0; t < length; t++)
    {
        samples[t] = T.CreateTruncating(random.NextDouble() - 0.5);
    }

    SpectrogramPlan<T> plan = Multitaper.Plan<T>(backend, options, length);
    return (plan, samples, new T[plan.Settings.FramesIn(length) * plan.Settings.Bins]);
}
