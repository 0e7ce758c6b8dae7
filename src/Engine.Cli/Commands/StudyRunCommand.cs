using System.Diagnostics;
using System.Globalization;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec study run</c>: computes the chunks that a study's folder lacks.</summary>
internal sealed class StudyRunCommand : Subcommand
{
    private readonly StudyFlags flags;

    private readonly Option<string> shard = Flags.Text(
        "--shard", "I/N", "Do only share I of N, counted from 0. Shards may run at once (default: 0/1).");

    public StudyRunCommand()
        : base("run", "Compute a study, or one shard of it. Run it again to resume.")
    {
        Add(shard);
        flags = new(this);
    }

    public override string[] Examples =>
    [
        "evospec study run samples/paper-study.json --dir paper",
        "evospec study run samples/power-study.json --dir power --shard 0/4",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        (int index, int count) = Shard(args.GetValue(shard) ?? "0/1");
        StudyFolder folder = flags.Open(args);
        Study study = folder.Study;
        using IBackend backend = EngineFlags.Open(flags.Engine(args, study), Cost.Of(study, count), context);

        string part = count == 1 ? "The study" : $"Shard {index}/{count}";
        long started = Stopwatch.GetTimestamp();
        ShardReport report;
        using (ProgressBar progress = context.StartProgress(part))
        {
            report = folder.Run(backend, index, count, progress, context.Cancellation);
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (report.Repaired > 0)
        {
            context.Warn($"Redid {Readable.Count(report.Repaired, "damaged chunk")}.");
        }

        context.Out.WriteLine(
            $"{part} is finished: {Readable.Count(report.Computed, "chunk")} computed and "
            + $"{report.Chunks - report.Computed:N0} already there, of {study.ChunkCount:N0} in "
            + $"{Readable.Count(study.CellCount, "cell")}.");
        if (report.Computed > 0)
        {
            DeviceInfo device = backend.Device;
            string threads = device.Backend == "cpu" ? $" on {Readable.Count(device.Threads, "thread")}" : "";
            context.Out.WriteLine(
                $"{Readable.Count(report.Replicates, "replicate")} took {Readable.Duration(seconds)}{threads}: "
                + $"{report.Replicates / seconds:N0} a second.");
            context.Out.WriteLine(Wording.Engine(device, study.Options.Precision));
        }
    }

    private static (int Index, int Count) Shard(string text) =>
        text.Split('/') is [string first, string second]
        && int.TryParse(first, CultureInfo.InvariantCulture, out int index)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int count)
        && index >= 0 && index < count
            ? (index, count)
            : throw new UsageException($"--shard needs I/N with I from 0 to N − 1, such as 0/4 or 3/4, not '{text}'.");
}
