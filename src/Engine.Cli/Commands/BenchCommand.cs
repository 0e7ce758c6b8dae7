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
    private readonly Flag<long> replicates = Flags.Count(
        "--replicates", "N", "The replicates of the simulation workload (default: 1000000).", 1);

    private readonly Flag<Weighting> weights = EstimatorFlags.WeightsFlag();
    private readonly Flag<Detrend> detrend = EstimatorFlags.DetrendFlag("none");
    private readonly Option<bool> json = Flags.Json();
    private readonly EngineFlags engine;
    private readonly PlotFlag plot;

    public BenchCommand()
        : base("bench", "Time the library on every device found, or on the one named, checking each against the CPU.")
    {
        this.Add(names, shape, replicates, weights, detrend);
        engine = new(this);
        plot = new(this, "Draw the throughputs as bars.");
        Add(json);
    }

    public override string[] Examples =>
    [
        "evospec bench --plot bench.png",
        "evospec bench --workload sleep --backend cuda --precision single",
        "evospec bench --shape 1000000,2000,500,2048,7 --backend cpu --threads 1 --json",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        EngineOptions settings = engine.Read(args);
        Workload[] workloads = Workloads(args);
        Stream? png = plot.Create(args, context);
        using var runner = new BenchRunner(settings, context);
        if (settings.Backend == BackendKind.Emulator && workloads.Intersect(Workload.Standard).Any())
        {
            context.Warn(
                "The emulator takes many minutes for a standard workload. Try a small --shape or --replicates.");
        }

        var measurements = new List<Measurement>();
        using (ProgressBar bar = context.StartProgress("Timing"))
        {
            for (int i = 0; i < workloads.Length; i++)
            {
                foreach (Measurement measurement in runner.Measure(workloads[i]))
                {
                    measurements.Add(measurement);
                    if (args.GetValue(json))
                    {
                        context.WriteJson(measurement.WriteJson);
                    }
                }

                bar.Report((i + 1.0) / workloads.Length);
            }
        }

        if (!args.GetValue(json))
        {
            BenchTable.Write(measurements, context.Out);
        }

        if (png is not null)
        {
            Picture.Of(measurements).Save(png);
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
