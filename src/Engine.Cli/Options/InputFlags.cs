namespace EvoSpec.Engine.Cli;

/// <summary>The file argument, and the flags that choose what of it is analysed.</summary>
internal sealed class InputFlags
{
    private readonly Argument<string[]> file = new("FILE")
    {
        Arity = ArgumentArity.ExactlyOne,

        // The parser makes no array of an argument that takes exactly one word.
        CustomParser = result => [.. result.Tokens.Select(token => token.Value)],
        Description = "A table (text, .xlsx, Parquet), arrays (NumPy, MATLAB, HDF5), sound, EDF, BrainVision,"
            + " miniSEED or raw samples, perhaps in .gz; - for standard input.",
    };

    private readonly Option<string[]> channel = new("--channel")
    {
        HelpName = "NAME|NUMBER|all",
        Description = "Which signals, from 1: one, a list such as 1,3, or a pattern such as 'EEG*'; may repeat.",
    };

    private readonly Flag<Length> from = Flags.Length("--from", "Where to start (default: the first sample).");
    private readonly Flag<Length> to = Flags.Length("--to", "Where to stop, not included (default: the end).");

    private readonly Flag<Transform> transform = Flags.Choice<Transform>(
        "--transform",
        "Differences, natural logarithms, or differences of those (default: none).",
        "none|diff|log|logdiff");

    private readonly Option<string> folder = Flags.Text(
        "--out-dir", "D", "The folder for the outputs of several inputs: one table, and files named after each input.");

    private readonly ReadFlags reading;

    /// <summary>Adds the argument and the flags to a command.</summary>
    /// <param name="command">Gets them.</param>
    /// <param name="manyFiles">Whether it takes several files, and is then run by a <see cref="Batch"/>.</param>
    public InputFlags(Command command, bool manyFiles = false)
    {
        command.Add(file);
        if (manyFiles)
        {
            (file.Arity, ((Subcommand)command).ManyFiles) = (ArgumentArity.OneOrMore, this);
            file.Description += " Several files, or a folder.";
            command.Add(folder);
        }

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
    public Recording Open(ParseResult args, CommandContext context)
    {
        ReadOptions options = reading.Read(args);
        options.Validate();
        return Open(context.Batch?.Take() ?? args.GetRequiredValue(file)[0], options, context);
    }

    /// <summary>The files to work through, or null where the command line names one and no folder.</summary>
    public Batch? BatchOf(ParseResult args, CommandContext context)
    {
        (string[] paths, string? target) = (args.GetRequiredValue(file), args.GetValue(folder));
        if (target is null && paths is [var only] && !Directory.Exists(only)
            && (!only.Contains('*') || File.Exists(only)))
        {
            return null;
        }

        if (Array.Find(paths, path => path is ['-', _, ..] && !Path.Exists(path)) is { } flag)
        {
            string name = context.Command.Name;
            throw new UsageException($"{name} has no flag '{flag}'.\nSee `evospec {name} --help`.");
        }

        bool several = ChannelChoice.MayBeSeveral(Signals(args).Channels);
        return paths.Contains("-")
            ? throw new UsageException("Standard input, -, goes with no other file and no --out-dir. Use --out.")
            : target is "" || File.Exists(target) ? throw new UsageException($"--out-dir '{target}' is no folder.")
            : new(BatchInput.List(paths, several, context.Note), target, context);
    }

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
