namespace EvoSpec.Engine.Cli;

/// <summary>The flags that say what a merge writes, whether it runs now or as a Slurm job.</summary>
internal sealed class MergeFlags
{
    private readonly Option<string> table;

    private readonly Flag<double> level = Flags.Number(
        "--plot-alpha", "A", "Which of the study's levels to plot (default: the nearest to 0.05).");

    /// <summary>Adds the flags to a command.</summary>
    public MergeFlags(Command command, string defaultTable)
    {
        table = Flags.Text("--out", "X.csv", $"The table, with Wilson 95% intervals (default: {defaultTable}).");
        command.Add(table);
        Plot = new(command, "A picture of each test's size and power.");
        command.Add(level);
    }

    public PlotFlag Plot { get; }

    /// <summary>The table's path, or null. Its ending keeps it from replacing any file of a study's folder.</summary>
    public string? Table(ParseResult args) => OutputName.Csv(args.GetValue(table));

    /// <summary>The level to plot.</summary>
    public double Level(ParseResult args, Study study) => level.Get(args) switch
    {
        null => StudyTable.UsualLevel(study.Alphas),
        double chosen when study.Alphas.Contains(chosen) => chosen,
        _ => throw new UsageException(
            $"--plot-alpha needs one of the study's levels: {string.Join(", ", study.Alphas)}."),
    };
}
