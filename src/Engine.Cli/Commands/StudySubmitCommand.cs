using System.CommandLine.Parsing;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec study submit</c>: hands a study to Slurm, as a job array and a merge job.</summary>
internal sealed class StudySubmitCommand : Subcommand
{
    private const string DefaultTable = "results.csv";

    private readonly StudyFlags flags;
    private readonly MergeFlags outputs;
    private readonly Flag<int> shards = Flags.Integer("--shards", "N", "The tasks in the job array.", least: 1);
    private readonly Option<bool> dryRun = Flags.Switch("--dry-run", "Print the scripts; write and submit nothing.");

    private readonly Argument<string[]> further = new("SBATCH-OPTIONS")
    {
        Description = "After --, further options for sbatch. Both jobs get them.",
    };

    public StudySubmitCommand()
        : base("submit", "Submit a study to Slurm: a job array of shards, and a merge job that follows it.")
    {
        shards.Required = true;
        this.Add(shards, dryRun);
        outputs = new(this, $"D/{DefaultTable}");
        flags = new(this);
        Add(further);
    }

    public override string[] Examples =>
    [
        "evospec study submit samples/billion-study.json --dir big --shards 20 -- --cpus-per-task=8 --time=10",
        "evospec study submit samples/power-study.json --dir power --shards 4 --dry-run",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        string[] options = SbatchOptions(args);
        int count = shards.Get(args)!.Value;
        StudyFolder folder = flags.Open(args);
        Study study = folder.Study;
        string home = Path.TrimEndingDirectorySeparator(Path.GetFullPath(flags.Folder(args)));
        string table = Destination(outputs.Table(args) ?? Path.Combine(home, DefaultTable), home);
        string[] picture = outputs.Plot.Get(args) is { } plot
            ? ["--plot", Destination(plot, home), "--plot-alpha", $"{outputs.Level(args, study)}"]
            : [];
        var jobs = new SlurmJobs(home, count, flags.Engine(args, study), ["--out", table, .. picture], options);
        if (count > study.ChunkCount)
        {
            context.Warn($"The study has {Readable.Count(study.ChunkCount, "chunk")}, so further shards will be idle.");
        }

        if (args.GetValue(dryRun))
        {
            Print(context.Out, jobs.ArrayArguments, jobs.ArrayScript);
            Print(context.Out, jobs.MergeArguments("ARRAY_JOB"), jobs.MergeScript);
            return;
        }

        var sbatch = Sbatch.Find();
        folder.Prepare(count);
        jobs.Write(study);
        string array = sbatch.Submit(jobs.ArrayArguments, "Slurm did not take the job array.", context);
        context.Out.WriteLine($"Submitted job {array}: an array of {Readable.Count(count, "shard")}.");
        context.Out.Flush();
        string merge = sbatch.Submit(
            jobs.MergeArguments(array),
            $"Slurm did not take the merge job. Run `evospec study merge` when job {array} has ended.",
            context);
        context.Out.WriteLine(SafeText.ForTerminal($"Submitted job {merge}: it will then write '{table}'."));
        context.Out.WriteLine(SafeText.ForTerminal($"Their logs go to '{jobs.Home}'."));
    }

    private static void Print(TextWriter output, string[] arguments, string script) =>
        output.WriteLine($"# {SafeText.ForTerminal(Shell.Join(["sbatch", .. arguments]))}\n{script}");

    // A bad path would otherwise show only after the whole array had run.
    private static string Destination(string path, string home)
    {
        string full = Path.GetFullPath(path), parent = Path.GetDirectoryName(full)!;
        return !Directory.Exists(full) && (parent == home || Directory.Exists(parent))
            ? full
            : throw new UsageException($"'{path}' cannot be written. Name a file in a folder that exists.");
    }

    // The parser gives this argument every word that it does not know, a mistyped flag included.
    private string[] SbatchOptions(ParseResult args)
    {
        string[] options = args.GetValue(further) ?? [];
        int afterDashes = args.Tokens.SkipWhile(token => token.Type != TokenType.DoubleDash).Skip(1).Count();
        string? stray = flags.File(args).StartsWith("--", StringComparison.Ordinal) ? flags.File(args)
            : options.Length > afterDashes ? options[0]
            : null;
        return stray is null
            ? options
            : throw new UsageException($"submit has no flag '{stray}'. Options for sbatch go after --.");
    }
}
