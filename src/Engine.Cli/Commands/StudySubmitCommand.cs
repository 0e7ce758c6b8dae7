using System.CommandLine.Parsing;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec study submit</c>: hands a study to Slurm, as a job array and a merge job.</summary>
internal sealed class StudySubmitCommand : Subcommand
{
    private const string DefaultTable = "results.csv";
    private const int MostShards = 100_000;

    private readonly StudyFlags flags;
    private readonly MergeFlags outputs;
    private readonly Flag<int> shards = Flags.Integer("--shards", "N", "The tasks in the job array.", 1, MostShards);
    private readonly Option<bool> dryRun = Flags.Switch("--dry-run", "Print the scripts; write and submit nothing.");

    private readonly Argument<string[]> further = new("SBATCH-OPTIONS")
    {
        Description = "After --, further options for sbatch. The merge gets those that it needs.",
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
        var options = new SbatchOptions(FurtherOptions(args));
        int count = shards.Get(args)!.Value;
        StudyFolder folder = flags.Open(args);
        Study study = folder.Study;
        string home = Path.TrimEndingDirectorySeparator(Path.GetFullPath(flags.Folder(args)));
        string table = Destination(outputs.Table(args) ?? Path.Combine(home, DefaultTable), home);
        string[] picture = outputs.Plot.Get(args) is { } plot
            ? [.. outputs.Plot.Given(args), "--plot", Destination(plot, home),
                "--plot-alpha", $"{outputs.Level(args, study)}"]
            : [];
        var jobs = new SlurmJobs(home, count, flags.Engine(args, study), ["--out", table, .. picture], options);
        if (count > study.ChunkCount)
        {
            context.Warn($"The study has {Readable.Count(study.ChunkCount, "chunk")}, so further shards will be idle.");
        }

        if (options.SkippedShards(count) is > 0 and int skipped)
        {
            context.Warn(
                $"Your own array leaves out {skipped:N0} of the {count:N0} shards. "
                + "The merge will fail unless the folder has their chunks by then.");
        }
        else if (count > Submission.UsualArrayLimit)
        {
            context.Warn(
                $"Slurm takes {Submission.UsualArrayLimit} tasks in an array, unless MaxArraySize was raised.");
        }

        if (args.GetValue(dryRun))
        {
            Print(context.Out, jobs.Array.Arguments, jobs.ArrayScript);
            Print(context.Out, jobs.Merge("ARRAY_JOB", null).Arguments, jobs.MergeScript);
            return;
        }

        var sbatch = Sbatch.Find();
        folder.Prepare(count);
        jobs.Write(study);
        new Submission(sbatch, jobs, context).Run(table);
    }

    private static void Print(TextWriter output, string[] arguments, string script) =>
        output.WriteLine($"# {SafeText.ForTerminal(Shell.Join(["sbatch", .. arguments]))}\n{script}");

    // A bad path would otherwise show only after the whole array had run.
    private static string Destination(string path, string home)
    {
        string full = Path.GetFullPath(path), parent = Path.GetDirectoryName(full)!;
        if (FileName.Fault(Path.GetFileName(full), OperatingSystem.IsWindows()) is { } fault)
        {
            throw new UsageException($"'{path}' {fault}. Choose another name.");
        }

        return !Directory.Exists(full) && (parent == home || Directory.Exists(parent))
            ? full
            : throw new UsageException($"'{path}' cannot be written. Name a file in a folder that exists.");
    }

    // The parser gives this argument every word that it does not know, a mistyped flag included.
    private string[] FurtherOptions(ParseResult args)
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
