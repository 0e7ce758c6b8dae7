namespace EvoSpec.Engine.Cli;

/// <summary>The file argument, and the flags that choose what of it is analysed.</summary>
internal sealed class InputFlags
{
    private readonly Argument<string> file = new("FILE")
    {
        Description = "Text, CSV, .xlsx, NPY, WAV, EDF, BDF or raw samples; - for standard input.",
    };

    private readonly Option<string[]> channel = new("--channel")
    {
        HelpName = "NAME|NUMBER|all",
        Description = "Which signal, counted from 1; may repeat. Not needed where the file has one.",
    };

    private readonly Flag<Length> from = Flags.Length("--from", "Where to start (default: the first sample).");
    private readonly Flag<Length> to = Flags.Length("--to", "Where to stop, not included (default: the end).");

    private readonly Flag<Transform> transform = Flags.Choice<Transform>(
        "--transform",
        "Differences, natural logarithms, or differences of those (default: none).",
        "none|diff|log|logdiff");

    private readonly ReadFlags reading;

    /// <summary>Adds the argument and the flags to a command.</summary>
    public InputFlags(Command command)
    {
        command.Add(file);
        command.Add(channel, from, to, transform);
        reading = new ReadFlags(command);
    }

    public SignalOptions Signals(ParseResult args) => new()
    {
        Channels = args.GetValue(channel) ?? [],
        From = from.Get(args),
        To = to.Get(args),
        Transform = transform.Get(args) ?? default,
    };

    /// <summary>Opens the input, and guards it against being replaced.</summary>
    public Recording Open(ParseResult args, CommandContext context) =>
        Open(args.GetRequiredValue(file), reading.Read(args), context);

    private static Recording Open(string path, ReadOptions options, CommandContext context)
    {
        string name = path == "-" ? "standard input" : Path.GetFileName(path);
        try
        {
            Recording recording = path == "-"
                ? Recording.Open(context.OpenStandardInput(), options, context.Cancellation)
                : Recording.Open(Protected(path, context), options, context.Cancellation);
            recording.Name = name;
            return recording;
        }
        catch (InvalidDataException error)
        {
            throw new UsageException($"{name}: {context.Reword(error.Message)}");
        }
    }

    private static string Protected(string path, CommandContext context)
    {
        if (!File.Exists(path))
        {
            throw new UsageException(
                Directory.Exists(path) ? $"'{path}' is a folder. Name a file in it."
                : path.StartsWith("--", StringComparison.Ordinal) ? $"There is no flag or file '{path}'. See --help."
                : $"The file '{path}' does not exist. Check its name and folder.");
        }

        context.Files.Protect(path);
        return path;
    }
}
