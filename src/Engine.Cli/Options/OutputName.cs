namespace EvoSpec.Engine.Cli;

/// <summary>Refuses an output whose name would mislead about its format. A null path stands for no output.</summary>
internal static class OutputName
{
    public static string? Csv(string? path) => Checked(path, "--out", "a table", ".csv");

    public static string? Markdown(string? path) => Checked(path, "--report", "Markdown", ".md");

    private static string? Checked(string? path, string flag, string content, string ending) =>
        path is null || path.EndsWith(ending, StringComparison.OrdinalIgnoreCase)
            ? path
            : throw new UsageException($"{flag} writes {content}, so its name must end in {ending}, unlike '{path}'.");
}
