using System.Runtime.InteropServices;

namespace EvoSpec.Engine.IO;

/// <summary>Tells whether two paths lead to one file, through symbolic and hard links.</summary>
internal static partial class FileIdentity
{
    /// <summary>The path that stands for standard input, on Windows too.</summary>
    public const string StandardInput = "/dev/stdin";

    /// <summary>Text that is equal for two paths to the same file, or to the same place for a new one.</summary>
    public static string Of(string path)
    {
        if (path == StandardInput && OperatingSystem.IsWindows())
        {
            return WindowsFileId.OfStandardInput() ?? path;
        }

        path = Path.GetFullPath(path);
        if (Inode(path) is { } inode)
        {
            return inode;
        }

        var file = new FileInfo(path);
        path = file.LinkTarget is null ? path : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
        string place = Path.GetDirectoryName(path) is { } folder && Inode(folder) is { } parent
            ? $"{parent}/{Path.GetFileName(path)}"
            : path;
        return OperatingSystem.IsLinux() ? place : place.ToUpperInvariant();
    }

    // The layout of struct stat varies, but on 64-bit Linux and macOS its first 16 bytes hold device and inode.
    private static string? Inode(string path)
    {
        if (OperatingSystem.IsWindows())
        {
            return WindowsFileId.Of(path);
        }

        if (!Environment.Is64BitProcess)
        {
            return null;
        }

        byte[] status = new byte[512];
        try
        {
            return Stat(path, status) == 0 ? Convert.ToHexString(status, 0, 16) : null;
        }
        catch (EntryPointNotFoundException)
        {
            // Before version 2.33, glibc has no function of this name.
            return null;
        }
    }

    [LibraryImport("libc", EntryPoint = "stat", StringMarshalling = StringMarshalling.Utf8)]
    private static partial int Stat(string path, [Out] byte[] status);
}
