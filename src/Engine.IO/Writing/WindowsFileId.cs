using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace EvoSpec.Engine.IO;

/// <summary>The volume and number by which Windows knows a file or folder, whatever path leads to it.</summary>
internal static partial class WindowsFileId
{
    private const int StandardInputHandle = -10;
    private const int DiskFile = 1;
    private const int FileIdInfo = 18;
    private const int BackupSemantics = 0x02000000;

    /// <summary>The identity at a full path, or null where there is none.</summary>
    public static string? Of(string path)
    {
        // To open a named pipe is to become its client.
        if (path.StartsWith(@"\\.\pipe\", StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }

        // The prefix lifts the limit of 260 characters. Opening for no access needs no right to read.
        string extended = path switch
        {
            ['\\', '\\', '?' or '.', '\\', ..] or ['\\', '?', '?', '\\', ..] => path,
            ['\\', '\\', ..] => @"\\?\UNC" + path[1..],
            _ => @"\\?\" + path,
        };
        using SafeFileHandle file =
            CreateFile(extended, 0, FileShare.ReadWrite | FileShare.Delete, 0, FileMode.Open, BackupSemantics, 0);
        return Of(file);
    }

    /// <summary>The identity of the file that standard input was redirected from, or null.</summary>
    public static string? OfStandardInput()
    {
        using var input = new SafeFileHandle(GetStdHandle(StandardInputHandle), ownsHandle: false);
        return Of(input);
    }

    private static string? Of(SafeFileHandle file)
    {
        if (file.IsInvalid || GetFileType(file) != DiskFile)
        {
            return null;
        }

        // ReFS needs the newer call's 128 bits, and FAT has only the older call. Some network drives number all 0.
        byte[] info = new byte[52];
        (Range volume, Range number) = GetFileInformationByHandleEx(file, FileIdInfo, info, 24) != 0 ? (0..8, 8..24)
            : GetFileInformationByHandle(file, info) != 0 ? (28..32, 44..52)
            : (0..0, 0..0);
        return info.AsSpan(number).ContainsAnyExcept((byte)0)
            ? Convert.ToHexString([.. info[volume], .. info[number]])
            : null;
    }

    [LibraryImport("kernel32", EntryPoint = "CreateFileW", StringMarshalling = StringMarshalling.Utf16)]
    private static partial SafeFileHandle CreateFile(
        string path, int access, FileShare share, nint security, FileMode mode, int flags, nint template);

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32")]
    private static partial int GetFileType(SafeFileHandle file);

    [LibraryImport("kernel32")]
    private static partial int GetFileInformationByHandle(SafeFileHandle file, [Out] byte[] info);

    [LibraryImport("kernel32")]
    private static partial int GetFileInformationByHandleEx(SafeFileHandle file, int kind, [Out] byte[] info, int size);
}
