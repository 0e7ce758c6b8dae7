using System.Text;
using System.Text.Json;

namespace EvoSpec.Engine.Cli;

/// <summary>All that a command touches outside itself, so that tests can run it in process.</summary>
internal sealed class CommandContext : RunContext, IDisposable
{
    private readonly Func<Stream> openInput;
    private readonly TextWriter error;
    private ProgressBar? bar;
    private int reported;

    public CommandContext(Func<Stream> openInput, TextWriter output, TextWriter error, CancellationToken cancellation)
        : base(null, null, cancellation)
    {
        this.openInput = openInput;
        this.error = error;
        Out = output;
    }

    private CommandContext(CancellationToken cancellation)
        : base(null, null, cancellation)
    {
        IsProcess = true;
        openInput = Console.OpenStandardInput;
        error = new StreamWriter(Console.OpenStandardError()) { AutoFlush = true };
        bool terminal = !Console.IsOutputRedirected;
        Out = new StreamWriter(new StandardOutput(terminal ? HideProgress : null), bufferSize: 1 << 14)
        {
            AutoFlush = terminal,
            NewLine = "\n",
        };
    }

    /// <summary>Standard output, for results: buffered, and for one thread at a time.</summary>
    public TextWriter Out { get; }

    /// <summary>The files that the command reads and writes.</summary>
    public OutputFiles Files { get; } = new();

    /// <summary>The command that is running.</summary>
    public Command Command { get; set; } = new("evospec");

    /// <summary>The files that the command is working through, or null where it has one input.</summary>
    public Batch? Batch { get; set; }

    private bool IsProcess { get; }

    public static CommandContext ForProcess(CancellationToken cancellation) => new(cancellation);

    public Stream OpenStandardInput()
    {
        if (IsProcess)
        {
            Files.Protect(FileIdentity.StandardInput);
        }

        return openInput();
    }

    /// <summary>Prints one JSON object on a line of its own; the callback writes its members.</summary>
    public void WriteJson(Action<Utf8JsonWriter> writeMembers)
    {
        if (Batch is { Label: var file })
        {
            writeMembers = (json => json.WriteString("file", file)) + writeMembers;
        }

        Out.WriteLine(Encoding.UTF8.GetString(JsonBytes.Of(writeMembers, indented: false)));
        Out.Flush();
    }

    /// <summary>
    /// Starts the file of <c>--out X.csv</c>, or one for each of several channels; none where no table is wanted. With
    /// several inputs, all go into one table.
    /// </summary>
    public Stream[] CreateTables(string? path, params string[] channels)
    {
        (path, channels) = (OutputName.Csv(path), channels.Length == 0 ? [""] : channels);
        return Batch is null ? Files.CreateEach(path, channels, "--out")
            : Batch.OpenTable(path) ? Array.ConvertAll(channels, _ => Stream.Null)
            : [];
    }

    /// <summary>Names the input above a readable report, where there are several.</summary>
    public void WriteHeading()
    {
        if (Batch is not null)
        {
            Out.WriteLine($"== {SafeText.ForTerminal(Batch.Label)} ==");
        }
    }

    /// <summary>Writes a table as CSV to a file, or else to standard output.</summary>
    /// <param name="file">From <see cref="CreateTables"/>, or null.</param>
    /// <param name="table">The rows.</param>
    /// <param name="channel">Whose they are, where the table does not say and is joined with others.</param>
    public void WriteTable(Stream? file, ResultTable table, string? channel = null)
    {
        if (Batch is not null)
        {
            Batch.AddTable(channel, table);
            return;
        }

        using StreamWriter? text = file is null ? null : CsvFile.Over(file);
        CsvFile.Write(text ?? Out, table, Cancellation);
    }

    /// <summary>A message from the library, with its options' names turned into the command's flags.</summary>
    public override string Reword(string message) => FlagWording.Of(message, Command);

    public override string Reword(ArgumentException error) => FlagWording.Of(error, Command);

    /// <summary>Prints a warning on standard error, from any thread.</summary>
    public override void Warn(string message) => Print("warning: " + AboutFile(message));

    /// <summary>Prints a line that is no result on standard error, from any thread.</summary>
    public override void Note(string message) => Print(AboutFile(message));

    public override ProgressBar StartProgress(string title)
    {
        if (Batch is not null)
        {
            return new ProgressBar(title, null, Batch);
        }

        bar?.Dispose();
        bool visible = IsProcess && !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return bar = new ProgressBar(title, visible ? error : null);
    }

    /// <summary>Prints why the command failed, once, after the results that it did reach.</summary>
    public void Report(Failure failure)
    {
        bar?.Dispose();
        if (Interlocked.Exchange(ref reported, 1) != 0)
        {
            return;
        }

        if (failure != Failure.Interrupted)
        {
            IgnoringStreamErrors(Out.Flush);
        }

        PrintError(failure.Message);
    }

    /// <summary>Prints an error in one or two lines.</summary>
    public void PrintError(string message)
    {
        foreach (string line in ("error: " + AboutFile(message)).ReplaceLineEndings("\n").TrimEnd().Split('\n', 2))
        {
            IgnoringStreamErrors(() => Print(line));
        }
    }

    public void Dispose() => bar?.Dispose();

    // The failure that is being reported may be that of these very streams.
    private static void IgnoringStreamErrors(Action write)
    {
        try
        {
            write();
        }
        catch (Exception closed) when (closed is IOException or UnauthorizedAccessException)
        {
        }
    }

    private string AboutFile(string message) =>
        Batch is { Label: var file } && !message.StartsWith(file, StringComparison.Ordinal)
            ? $"{file}: {message}"
            : message;

    private void Print(string line)
    {
        HideProgress();
        lock (error)
        {
            error.WriteLine(SafeText.ForTerminal(line));
        }
    }

    private void HideProgress() => bar?.Hide();
}
