using EvoSpec.Engine.Cpu;
using EvoSpec.Engine.Gpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec bench</c>.</summary>
internal sealed class BenchCommand : Subcommand
{
    private const string ShapeFields = "SAMPLES,WINDOW,STEP,NFFT,TAPERS";

    private readonly Option<string> names = Flags.Text(
        "--workload",
        "NAME",
        "sleep, audio, dense, mixed, prime or simulation, or several with commas (default: all).");

    private readonly Flag<int> shape = Flags.Integer("--shape", ShapeFields, "A spectrogram of your own sizes.", 1);
    private readonly Flag<long> replicates = Flags.Replicates(
        "The replicates of the simulation workload (default: 1000000).");

    private readonly Flag<Weighting> weights = EstimatorFlags.WeightsFlag();
    private readonly Flag<Detrend> detrend = EstimatorFlags.DetrendFlag("none");
    private readonly Option<string> report = Flags.Text(
        "--report", "X.md", "Also check each family of GPU kernels, and write a file to send to the authors.");

    private readonly Option<bool> json = Flags.Json();
    private readonly EngineFlags engine;
    private readonly PlotFlag plot;

    public BenchCommand()
        : base("bench", "Time the library on every device found, or on the one named, checking each against the CPU.")
    {
        this.Add(names, shape, replicates, weights, detrend);
        engine = new(this);
        plot = new(this, "Draw the throughputs as bars.");
        Add(report);
        Add(json);
    }

    public override string[] Examples =>
    [
        "evospec bench --plot bench.png",
        "evospec bench --report card.md",
        "evospec bench --workload sleep --backend cuda --precision single",
        "evospec bench --shape 1000000,2000,500,2048,7 --backend cpu --threads 1 --json",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        EngineOptions settings = engine.Read(args);
        Workload[] workloads = Workloads(args);
        Stream? png = plot.Create(args, context);
        Stream? file = OutputName.Markdown(args.GetValue(report)) is { } path
            ? context.Files.Create(path, report.Name)
            : null;
        if (settings.Backend == BackendKind.Emulator && workloads.Intersect(Workload.Standard).Any())
        {
            context.Warn(
                "The emulator takes many minutes for a standard workload. Try a small --shape or --replicates.");
        }

        var warnings = new List<string>();
        bool timesCpu = !settings.WantsGpu(new(0)) || file is not null;
        using var cpu = new CpuBackend(settings.CpuThreads);
        IReadOnlyList<ICardBackend> cards =
            settings.Backend == BackendKind.Cpu ? [] : BackendChoice.OpenEach(settings, Warn);
        var run = new BenchRun(cpu, cards, keepsGoing: file is not null, context.Cancellation);
        var measurements = new List<Measurement>();
        try
        {
            Each("Checking", file is null || cards.Count == 0 ? [] : Workload.Families, run.Compare);
            Each("Timing", workloads, Time);
        }
        finally
        {
            cards.ToList().ForEach(card => card.Dispose());
        }

        if (!args.GetValue(json))
        {
            BenchTable.Write(measurements, context.Out);
        }

        if (png is not null)
        {
            plot.Save(args, png, Picture.Of(measurements));
        }

        if (file is not null)
        {
            BenchReport.Write(file, run.Agreements, measurements, warnings);
            if (run.Agreements.Count(each => !each.Holds) is > 0 and int failed)
            {
                // The report is wanted most of all now.
                context.Files.Commit();
                throw new InvalidOperationException(
                    $"{failed} of {run.Agreements.Count} checks failed; '{args.GetValue(report)}' says which.\n"
                    + "Please send us that file, and add --backend cpu to your commands.");
            }
        }

        void Warn(string message)
        {
            warnings.Add(context.Reword(message));
            context.Warn(warnings[^1]);
        }

        void Each(string title, Workload[] all, Action<Workload> work)
        {
            using ProgressBar bar = context.StartProgress(title);
            for (int i = 0; i < all.Length; bar.Report(++i / (double)all.Length))
            {
                work(all[i]);
            }
        }

        void Time(Workload workload)
        {
            foreach (Measurement measurement in run.Measure(workload, settings.Precision, timesCpu))
            {
                measurements.Add(measurement);
                if (args.GetValue(json))
                {
                    context.WriteJson(measurement.WriteJson);
                }
            }
        }
    }

    private static Workload Named(string name) =>
        Array.Find(Workload.Standard, workload => workload.Name.Equals(name.Trim(), StringComparison.OrdinalIgnoreCase))
        ?? throw new UsageException(
            $"--workload needs one of {string.Join(", ", Workload.Standard.Select(w => w.Name))}, not '{name}'.");

    private static SpectrogramWorkload OfShape(int[] sizes)
    {
        if (sizes is not [int samples, int window, int step, int nfft, int tapers])
        {
            throw new UsageException($"--shape needs five numbers, {ShapeFields}, such as 1000000,800,200,1024,5.");
        }

        var workload = new SpectrogramWorkload("custom", samples, window, step, nfft, tapers);
        string? fault = window > samples ? "WINDOW must not exceed SAMPLES"
            : nfft < window || nfft > SpectrumJob.MaxNfft ? $"NFFT must be from WINDOW to {SpectrumJob.MaxNfft}"
            : tapers >= window - 1 ? "TAPERS must be at most WINDOW - 2"
            : Math.Max(samples, (long)workload.Frames * workload.Bins) > 1 << 29
                ? "the samples and the result must each be at most 2^29 values; use fewer SAMPLES"
                : null;
        return fault is null ? workload : throw new UsageException($"In --shape {ShapeFields}, {fault}.");
    }

    private Workload[] Workloads(ParseResult args)
    {
        Workload[] workloads = (args.GetValue(names), shape.GetList(args)) switch
        {
            (null, null) => Workload.Standard,
            ({ } list, null) => [.. list.Split(',').Select(Named).Distinct()],
            (null, { } sizes) => [OfShape(sizes)],
            _ => throw new UsageException("--workload and --shape both choose what to time. Give one of them."),
        };
        if (replicates.Get(args) is { } count)
        {
            int index = Array.FindIndex(workloads, workload => workload is SimulationWorkload);
            if (index < 0)
            {
                throw new UsageException("--replicates sizes the simulation. Add it to --workload, or leave this out.");
            }

            workloads[index] = new SimulationWorkload(workloads[index].Name, count);
        }

        return Array.ConvertAll(workloads, workload => workload is SpectrogramWorkload plain
            ? plain with { Weighting = weights.Get(args) ?? default, Detrend = detrend.Get(args) ?? Detrend.None }
            : workload);
    }
}
