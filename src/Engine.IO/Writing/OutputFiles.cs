namespace EvoSpec.Engine.IO;

/// <summary>
/// The files that a run writes. Each is opened before the work, so that a bad path fails at once, and is written
/// under a temporary name. They take their real names together when the run succeeds. Thread-safe.
/// </summary>
internal sealed class OutputFiles
{
    private readonly Lock gate = new();
    private readonly List<string> inputs = [];
    private readonly Dictionary<string, string> claims = [];
    private readonly List<OutputFile> pending = [];
    private bool discarded;

    /// <summary>Names a file for each channel: X.csv where there is one, else X-NAME.csv.</summary>
    public static string[] ForChannels(string path, string[] channels) => channels.Length == 1
        ? [path]
        : [.. SafeText.ForFileNames(channels)
            .Select(name => $"{Path.ChangeExtension(path, null)}-{name}{Path.GetExtension(path)}")];

    /// <summary>Marks a file as an input, which no output may replace, whether created before or after.</summary>
    public void Protect(string path)
    {
        lock (gate)
        {
            inputs.Add(path);
            if (claims.Count > 0 && claims.TryGetValue(FileIdentity.Of(path), out string? claim))
            {
                throw ReplacesInput(claim);
            }
        }
    }

    /// <summary>Starts an output. Flush any writer on the stream, but leave the stream open.</summary>
    /// <param name="path">The file's name once the run has succeeded.</param>
    /// <param name="flag">The flag or parameter that named it, for messages.</param>
    public Stream Create(string path, string flag)
    {
        string claim = $"{flag} '{path}'";
        if (Directory.Exists(path) || Path.GetFileName(path).Length == 0)
        {
            throw new ArgumentException($"{claim} is a folder. Name a file.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
        {
            throw new ArgumentException($"{claim} is in a folder that does not exist. Create the folder first.");
        }

        Claim(FileIdentity.Of(path), claim);

        // Outside the lock: opening a named pipe waits for its reader.
        var file = OutputFile.Create(path);
        lock (gate)
        {
            pending.Add(file);
            if (discarded)
            {
                Discard();
                throw new OperationCanceledException();
            }
        }

        return file.Stream;
    }

    /// <summary>Starts an output for each channel, or none for a null path.</summary>
    public Stream[] CreateEach(string? path, string[] channels, string flag) =>
        path is null ? [] : Array.ConvertAll(ForChannels(path, channels), each => Create(each, flag));

    /// <summary>Gives the outputs their real names.</summary>
    public void Commit()
    {
        lock (gate)
        {
            // A full disk must show before any earlier file is replaced.
            pending.ForEach(file => file.Stream.Flush());
            pending.ForEach(file => file.Commit());
            pending.Clear();
        }
    }

    /// <summary>Deletes the unfinished outputs, and refuses new ones.</summary>
    public void Discard()
    {
        lock (gate)
        {
            discarded = true;
            pending.ForEach(file => file.Dispose());
            pending.Clear();
        }
    }

    private static ArgumentException ReplacesInput(string claim) =>
        new($"{claim} would replace the input. Choose another name.");

    private void Claim(string identity, string claim)
    {
        lock (gate)
        {
            if (inputs.Exists(input => FileIdentity.Of(input) == identity))
            {
                throw ReplacesInput(claim);
            }

            if (!claims.TryAdd(identity, claim))
            {
                throw new ArgumentException(
                    $"{claims[identity]} and {claim} are the same file. Give each its own name.");
            }
        }
    }
}
