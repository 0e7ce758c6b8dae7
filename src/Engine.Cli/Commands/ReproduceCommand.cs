using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec reproduce</c>.</summary>
internal sealed class ReproduceCommand : Subcommand
{
    private readonly Option<string> output = Flags.Text("--out", "DIR", "The folder for the report; it is created.");

    private readonly Flag<long> replicates = Flags.Replicates(
        "Simulated records for each rate in Tables I and II (default: 10000).", 2);

    private readonly Option<string> data = Flags.Text(
        "--data", "DIR", "A folder with ecgrr.txt and ppp.csv, for Tables III to VI.");

    private readonly Flag<ulong> seed = Flags.Seed("Seeds the simulations and permutations (default: 1).");

    public ReproduceCommand()
        : base("reproduce", "Compute the paper's figures and tables, check its claims, and write a report.")
    {
        this.Add(output, replicates, data, seed);
    }

    public override string[] Examples =>
    [
        "evospec reproduce --out paper",
        "evospec reproduce --out paper --data records --replicates 100000",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        string folder = args.GetValue(output) is { Length: > 0 } named
            ? named
            : throw new UsageException("Name a folder for the report with --out, such as --out paper.");
        if (File.Exists(folder))
        {
            throw new UsageException($"--out '{folder}' is a file. Name a folder.");
        }

        using var backend = new CpuBackend();
        var run = new Reproduction(
            backend, replicates.Get(args) ?? Reproduction.DefaultReplicates, seed.Get(args) ?? 1, context);
        var records = new RecordTables(run, args.GetValue(data), path =>
        {
            context.Files.Protect(path);
            return Recording.Open(path, null, context.Cancellation);
        });

        // The folder is made first so that a bad path fails at once, and is taken away again if the work fails.
        bool existed = Directory.Exists(folder);
        Directory.CreateDirectory(folder);
        PaperReport report;
        try
        {
            report = run.Compute(records);
        }
        catch when (!existed)
        {
            Directory.Delete(folder);
            throw;
        }

        Stream Create(string name) => context.Files.Create(Path.Combine(folder, name), output.Name);
        report.Figures.ForEach(figure => Picture.Of(figure.Charts).Save(Create(figure.Name)));
        report.Tables.ForEach(table => context.WriteTable(Create(table.Name), table.Table));
        Create(PaperReport.FileName).Write(System.Text.Encoding.UTF8.GetBytes(report.Markdown));
        context.Files.OnceWritten(() =>
            context.Out.WriteLine(SafeText.ForTerminal($"Wrote {Path.Combine(folder, PaperReport.FileName)}.")));
    }
}
