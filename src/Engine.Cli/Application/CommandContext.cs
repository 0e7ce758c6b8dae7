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

    private bool IsProcess { get; }

    public static CommandContext ForProcess(CancellationToken cancellation) => new(cancellation);

    public Stream OpenStandardInput()
    {
        if (IsProcess && !OperatingSystem.IsWindows())
        {
            Files.Protect("/dev/stdin");
        }

        return openInput();
    }

    /// <summary>Prints one JSON object on a line of its own; the callback writes its members.</summary>
    public void WriteJson(Action<Utf8JsonWriter> writeMembers)
    {
        Out.WriteLine(Encoding.UTF8.GetString(JsonBytes.Of(writeMembers, indented: false)));
        Out.Flush();
    }

    /// <summary>Writes a table as CSV to a file, or else to standard output.</summary>
    public void WriteTable(Stream? file, ResultTable table)
    {
        using StreamWriter? text = file is null ? null : CsvFile.Over(file);
        CsvFile.Write(text ?? Out, table, Cancellation);
    }

    /// <summary>A message from the library, with its options' names turned into the command's flags.</summary>
    public override string Reword(string message) => FlagWording.Of(message, Command);

    public override string Reword(ArgumentException error) => FlagWording.Of(error, Command);

    /// <summary>Prints a warning on standard error, from any thread.</summary>
    public override void Warn(string message) => Note("warning: " + message);

    /// <summary>Prints a line that is no result on standard error, from any thread.</summary>
    public override void Note(string message)
    {
        HideProgress();
        lock (error)
        {
            error.WriteLine(SafeText.ForTerminal(message));
        }
    }

    public override ProgressBar StartProgress(string title)
    {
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

        foreach (string line in ("error: " + failure.Message).ReplaceLineEndings("\n").TrimEnd().Split('\n', 2))
        {
            IgnoringStreamErrors(() => Note(line));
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

    private void HideProgress() => bar?.Hide();
}
