namespace EvoSpec.Engine.IO;

/// <summary>A file that appears whole or not at all.</summary>
/// <remarks>
/// The bytes go to a temporary file beside the target, and <see cref="Commit"/> renames it. Disposing of it without
/// that deletes the temporary file, and keeps any earlier file. A symbolic link is followed and stays a link. A
/// device, a pipe or an open descriptor such as /dev/stdout is written directly. The bytes reach the disk before
/// the rename, so a power cut leaves the earlier file or the whole new one. It is for one thread at a time.
/// </remarks>
internal sealed class OutputFile : IDisposable
{
    private const int BufferSize = 1 << 14;
    private const int LongestLinkChain = 40;

    private readonly string target;
    private string? temporary;

    private OutputFile(FileStream stream, string target, string? temporary) =>
        (Stream, this.target, this.temporary) = (stream, target, temporary);

    /// <summary>Takes the bytes.</summary>
    public FileStream Stream { get; }

    /// <summary>Begins a file. The target is not touched until <see cref="Commit"/>.</summary>
    /// <param name="path">The target, in a folder that exists.</param>
    /// <exception cref="ArgumentException">The path is a folder, or no file can have its name.</exception>
    /// <exception cref="DirectoryNotFoundException">Its folder does not exist.</exception>
    /// <exception cref="UnauthorizedAccessException">The file or its folder may not be written.</exception>
    public static OutputFile Create(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path) || Path.EndsInDirectorySeparator(path))
        {
            throw new ArgumentException($"{SafeText.Quote(path)} is a folder. Name a file in it.", nameof(path));
        }

        if (FileName.Fault(Path.GetFileName(path), OperatingSystem.IsWindows()) is { } fault)
        {
            throw new ArgumentException($"{SafeText.Quote(path)} {fault}. Choose another name.", nameof(path));
        }

        string target = FollowLinks(Path.GetFullPath(path));
        bool exists = File.Exists(target);
        if (exists && OpenIfSpecial(target) is { } special)
        {
            return new OutputFile(special, target, temporary: null);
        }

        string folder = Path.GetDirectoryName(target)!;
        if (!Directory.Exists(folder))
        {
            throw new DirectoryNotFoundException(
                $"The folder '{SafeText.ForTerminal(folder)}' does not exist. Make it first.");
        }

        string temporary = Path.Combine(folder, $".evospec-{Random.Shared.NextInt64():x16}.tmp");
        var options =
            new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write, BufferSize = BufferSize };
        if (exists && !OperatingSystem.IsWindows())
        {
            // A private file stays private when it is replaced.
            options.UnixCreateMode = File.GetUnixFileMode(target);
        }

        try
        {
            return new OutputFile(new FileStream(temporary, options), target, temporary);
        }
        catch (UnauthorizedAccessException error)
        {
            throw new UnauthorizedAccessException(
                $"The folder '{SafeText.ForTerminal(folder)}' may not be written to. Choose another.", error);
        }
    }

    /// <summary>Forces the bytes to the disk. Do so for a set of files before committing any.</summary>
    public void Flush() => Stream.Flush(flushToDisk: temporary is not null);

    /// <summary>Closes the file and puts it in place of any earlier one.</summary>
    public void Commit()
    {
        Flush();
        Stream.Dispose();
        if (temporary is not null)
        {
            File.Move(temporary, target, overwrite: true);
            temporary = null;
        }
    }

    /// <summary>Discards the file, unless it was committed.</summary>
    public void Dispose()
    {
        try
        {
            Stream.Dispose();
        }
        catch (IOException)
        {
            // The bytes that could not be flushed are being discarded, and the first error is on its way up.
        }
        finally
        {
            if (temporary is not null && File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            temporary = null;
        }
    }

    private static bool IsDescriptor(string path) =>
        path.StartsWith("/proc/", StringComparison.Ordinal) || path.StartsWith("/dev/fd/", StringComparison.Ordinal);

    private static string FollowLinks(string path)
    {
        for (int links = 0; !IsDescriptor(path) && new FileInfo(path).LinkTarget is { } next; links++)
        {
            // A relative link starts from its real folder, which may itself be reached through a link.
            string folder = Path.GetDirectoryName(path)!;
            path = links < LongestLinkChain
                ? Path.GetFullPath(next, RealFolder(folder))
                : throw new IOException($"The link '{SafeText.ForTerminal(path)}' leads in a circle.");
        }

        return path;
    }

    private static string RealFolder(string folder) =>
        Path.GetDirectoryName(folder) is { } parent
            ? FollowLinks(Path.Combine(RealFolder(parent), Path.GetFileName(folder)))
            : folder;

    /// <summary>Opens what a rename would destroy, or returns null for an ordinary file that may be written.</summary>
    private static FileStream? OpenIfSpecial(string path)
    {
        var file = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, BufferSize);
        if (!file.CanSeek)
        {
            return file;
        }

        if (IsDescriptor(path))
        {
            file.Seek(0, SeekOrigin.End);
            return file;
        }

        try
        {
            // .NET does not tell a file's type, but devices report no length and refuse to be given one.
            if (file.Length == 0)
            {
                file.SetLength(0);
            }
        }
        catch (Exception error) when (error is IOException or ArgumentException)
        {
            return file;
        }

        file.Dispose();
        return null;
    }
}
