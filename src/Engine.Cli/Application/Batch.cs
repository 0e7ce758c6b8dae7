namespace EvoSpec.Engine.Cli;

/// <summary>
/// Runs a command once for each of several files. The command need not know: its <see cref="CommandContext"/> gives
/// it the file, names its outputs after that, and joins its tables. A file's outputs appear as soon as it is done.
/// </summary>
internal sealed class Batch : IProgress<double>
{
    private readonly CommandContext context;
    private readonly BatchInput[] inputs;
    private readonly string? folder;
    private readonly double[] ends;
    private ProgressBar? bar;
    private JoinedTable? table;
    private int index;
    private double share;

    // Whether the file is what the command is busy with. A failure at another time would be every file's.
    private bool isFileAtWork;

    /// <param name="inputs">At least one.</param>
    /// <param name="folder">Takes the outputs; null where none was named.</param>
    /// <param name="context">The command's.</param>
    public Batch(BatchInput[] inputs, string? folder, CommandContext context)
    {
        (this.inputs, this.folder, this.context) = (inputs, folder, context);

        // Even an empty file costs something.
        double total = 0;
        ends = Array.ConvertAll(
            inputs, input => total += 1e4 + (new FileInfo(input.FilePath) is { Exists: true } file ? file.Length : 0));
    }

    public string Label => inputs[index].Label;

    public bool HasFolder => folder is not null;

    /// <summary>The path of the file whose turn it is.</summary>
    public string Take()
    {
        isFileAtWork = true;
        return inputs[index].FilePath;
    }

    public void Run(Action command)
    {
        Array.ForEach(inputs, input => context.Files.Protect(input.FilePath));
        var failures = new List<(string Label, int Status)>();
        using (bar = context.StartProgress(Readable.Count(inputs.Length, "file")))
        {
            (context.Batch, context.Files.Placement) = (this, Place);
            try
            {
                for (index = 0; index < inputs.Length; index++)
                {
                    (share, isFileAtWork) = (0, false);
                    Report(0);
                    if (RunOne(command) is { } status)
                    {
                        failures.Add((Label, status));
                    }
                }
            }
            finally
            {
                context.Batch = null;
            }
        }

        if (failures.Count == 0)
        {
            return;
        }

        if (failures.Count < inputs.Length)
        {
            context.Files.Commit();
        }

        string summary = $"{failures.Count:N0} of {Readable.Count(inputs.Length, "file")} failed: "
            + string.Join(", ", failures.Take(5).Select(failure => SafeText.Quote(failure.Label)))
            + (failures.Count > 5 ? " and more." : ".");
        throw failures.TrueForAll(failure => failure.Status == Failure.BadInput)
            ? new UsageException(summary)
            : new InvalidOperationException(summary);
    }

    /// <summary>Starts the one table's file at the first call, and tells whether there is one.</summary>
    /// <param name="path">The user's name for it. A bare name, or none, goes in the folder.</param>
    public bool OpenTable(string? path)
    {
        if (table is null && (path ?? folder) is not null)
        {
            isFileAtWork = false;
            path ??= context.Command.Name + ".csv";
            path = folder is not null && Path.GetFileName(path) == path ? Path.Combine(MadeFolder(), path) : path;
            table = new JoinedTable(CsvFile.Over(context.Files.CreateShared(path, "--out")));
            isFileAtWork = true;
        }

        return (path ?? folder) is not null;
    }

    /// <summary>Adds to the one table, which goes to standard output unless a file was opened for it.</summary>
    public void AddTable(string? channel, ResultTable rows) => (table ??= new(context.Out)).Add(Label, channel, rows);

    /// <summary>Takes the share of any stage of the file's work, and lets the one bar only grow.</summary>
    public void Report(double value)
    {
        share = double.MaxNumber(share, value);
        double start = index > 0 ? ends[index - 1] : 0;
        bar?.Report((start + (share * (ends[index] - start))) / ends[^1]);
    }

    /// <returns>The exit status of a failure, or null.</returns>
    private int? RunOne(Action command)
    {
        try
        {
            command();
            isFileAtWork = false;
            context.Cancellation.ThrowIfCancellationRequested();
            context.Files.EndPart(keep: true);
            table?.EndFile(keep: true, context.Cancellation);
            return null;
        }
        catch (Exception error) when (isFileAtWork && !context.Cancellation.IsCancellationRequested
            && error is not (IOException and not (FileNotFoundException or DirectoryNotFoundException)))
        {
            // Other trouble with input and output, such as a full disk or a closed pipe, ends the run.
            context.Files.EndPart(keep: false);
            table?.EndFile(keep: false, context.Cancellation);
            var failure = Failure.Of(error, context.Command);
            context.PrintError(failure.Message);
            return failure.Status;
        }
    }

    private string Place(string name)
    {
        if (folder is null || Path.GetFileName(name) != name)
        {
            isFileAtWork = false;
            throw new UsageException(
                $"Each input needs its own '{name}'. Give the folder with --out-dir, and here only the name.");
        }

        return inputs[index].Place(MadeFolder(), name);
    }

    private string MadeFolder()
    {
        bool wasAtWork = isFileAtWork;
        isFileAtWork = false;
        Directory.CreateDirectory(folder!);
        isFileAtWork = wasAtWork;
        return folder!;
    }
}
