namespace EvoSpec.Engine.IO;

/// <summary>
/// The files that a run writes. Each is opened before the work, so that a bad path fails at once, and is written
/// under a temporary name. They take their real names together when the run succeeds. Thread-safe.
/// </summary>
internal sealed class OutputFiles
{
    private readonly Lock gate = new();
    private readonly HashSet<string> inputs = [];
    private readonly Dictionary<string, string> claims = [];
    private readonly List<(OutputFile File, string Path, bool IsShared)> pending = [];
    private Action? reports;
    private bool discarded;

    /// <summary>Where a run has several inputs, turns an output's name into the path of the present one's.</summary>
    public Func<string, string>? Placement { get; set; }

    /// <summary>Names a file for each channel: X.csv where there is one, else X-NAME.csv.</summary>
    public static string[] ForChannels(string path, string[] channels) => channels.Length == 1
        ? [path]
        : [.. SafeText.ForFileNames(channels)
            .Select(name => $"{Path.ChangeExtension(path, null)}-{name}{Path.GetExtension(path)}")];

    /// <summary>Marks a file as an input, which no output may replace, whether created before or after.</summary>
    public void Protect(string path)
    {
        string identity = FileIdentity.Of(path);
        lock (gate)
        {
            inputs.Add(identity);
            if (claims.TryGetValue(identity, out string? claim))
            {
                throw ReplacesInput(claim);
            }
        }
    }

    /// <summary>Starts an output. Flush any writer on the stream, but leave the stream open.</summary>
    /// <param name="path">The file's name once the run has succeeded.</param>
    /// <param name="flag">The flag or parameter that named it, for messages.</param>
    public Stream Create(string path, string flag) => Start(Place(path), flag, isShared: false);

    /// <summary>Starts an output that all inputs add to, which <see cref="EndPart"/> leaves open.</summary>
    public Stream CreateShared(string path, string flag) => Start(path, flag, isShared: true);

    /// <summary>The path at which an output of this name is written.</summary>
    public string Place(string path) => Placement?.Invoke(path) ?? path;

    /// <summary>Starts an output for each channel, or none for a null path.</summary>
    public Stream[] CreateEach(string? path, string[] channels, string flag) =>
        path is null ? [] : Array.ConvertAll(ForChannels(path, channels), each => Create(each, flag));

    /// <summary>Holds back a report of success until the outputs so far have their real names.</summary>
    public void OnceWritten(Action report) => reports += report;

    /// <summary>Gives the outputs their real names.</summary>
    public void Commit()
    {
        lock (gate)
        {
            // A full disk must show before any earlier file is replaced.
            pending.ForEach(each => each.File.Flush());
            pending.ForEach(each => each.File.Commit());
            pending.Clear();
        }

        Interlocked.Exchange(ref reports, null)?.Invoke();
    }

    /// <summary>Gives one input's outputs their real names, or deletes them.</summary>
    public void EndPart(bool keep)
    {
        lock (gate)
        {
            var part = pending.FindAll(each => !each.IsShared);
            if (keep)
            {
                part.ForEach(each => each.File.Flush());
                part.ForEach(each => each.File.Commit());

                // A file has another identity once it exists, and no later input may take its place.
                part.ForEach(each => claims.TryAdd(FileIdentity.Of(each.Path), $"An earlier output, '{each.Path}',"));
            }

            part.ForEach(each => each.File.Dispose());
            pending.RemoveAll(each => !each.IsShared);
        }

        if (Interlocked.Exchange(ref reports, null) is { } report && keep)
        {
            report();
        }
    }

    /// <summary>Deletes the unfinished outputs, and refuses new ones.</summary>
    public void Discard()
    {
        lock (gate)
        {
            discarded = true;
            pending.ForEach(each => each.File.Dispose());
            pending.Clear();
        }
    }

    private static ArgumentException ReplacesInput(string claim) =>
        new($"{claim} would replace the input. Choose another name.");

    private FileStream Start(string path, string flag, bool isShared)
    {
        string claim = $"{flag} '{path}'";
        if (FileName.Fault(Path.GetFileName(path), OperatingSystem.IsWindows()) is { } fault)
        {
            throw new ArgumentException($"{claim} {fault}. Choose another name.");
        }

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
            pending.Add((file, path, isShared));
            if (discarded)
            {
                Discard();
                throw new OperationCanceledException();
            }
        }

        return file.Stream;
    }

    private void Claim(string identity, string claim)
    {
        lock (gate)
        {
            if (inputs.Contains(identity))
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
