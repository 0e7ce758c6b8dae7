namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec study merge</c>: adds up a finished study's chunks, as a table and a picture.</summary>
internal sealed class StudyMergeCommand : Subcommand
{
    private readonly Argument<string> folder = new("D") { Description = "The folder that the study ran in." };
    private readonly MergeFlags outputs;

    public StudyMergeCommand()
        : base("merge", "Write a finished study's table, or name the shards that are missing.")
    {
        Add(folder);
        outputs = new(this, "standard output");
    }

    public override string[] Examples =>
    [
        "evospec study merge paper --out paper.csv --plot paper.png",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        StudyFolder source = StudyFolder.Open(args.GetRequiredValue(folder));
        double level = outputs.Level(args, source.Study);
        Stream? table = outputs.Table(args) is { } path ? context.Files.Create(path, "--out") : null;
        Stream? picture = outputs.Plot.Create(args, context);
        IReadOnlyList<StudyRow> rows;
        using (ProgressBar progress = context.StartProgress("Merging"))
        {
            rows = source.Merge(progress, context.Cancellation);
        }

        if (picture is not null)
        {
            outputs.Plot.Save(args, picture, Picture.Of(rows, level, context.Warn));
        }

        context.WriteTable(table, StudyTable.Of(rows));
        if (table is not null)
        {
            context.Files.OnceWritten(() => context.Out.WriteLine(
                $"Merged {Readable.Count(source.Study.ChunkCount, "chunk")} into {Readable.Count(rows.Count, "row")} "
                + $"of {Readable.Count(source.Study.Options.Replicates, "replicate")}."));
        }
    }
}
