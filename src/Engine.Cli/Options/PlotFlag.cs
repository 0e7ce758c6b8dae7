namespace EvoSpec.Engine.Cli;

/// <summary>The flag <c>--plot</c>.</summary>
internal sealed class PlotFlag : Option<string>
{
    /// <summary>Adds the flag to a command.</summary>
    public PlotFlag(Command command, string description)
        : base("--plot")
    {
        HelpName = "X.png";
        Description = description;
        command.Add(this);
    }

    /// <summary>Draws a picture into each of some files.</summary>
    public static void Save(Stream[] files, Func<int, Picture> picture, CommandContext context)
    {
        using ProgressBar bar = context.StartProgress("Drawing");
        for (int i = 0; i < files.Length; bar.Report(++i / (double)files.Length))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            picture(i).Save(files[i]);
        }
    }

    /// <summary>The picture's path, or null if none is wanted.</summary>
    public string? Get(ParseResult args) => OutputName.Png(args.GetValue(this));

    /// <summary>Starts the picture's file, before the work; null if none is wanted.</summary>
    public Stream? Create(ParseResult args, CommandContext context) =>
        Get(args) is { } path ? context.Files.Create(path, Name) : null;
}
