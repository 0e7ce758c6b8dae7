using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>Finds what is wrong with an output's name before the work, where the rename would find it after.</summary>
internal static class FileName
{
    private const int Longest = 255;

    /// <summary>Why no file can have this name, as the rest of a sentence about it; or null.</summary>
    /// <param name="name">The name, without its folder.</param>
    /// <param name="windows">Whether Windows' rules apply.</param>
    public static string? Fault(string name, bool windows)
    {
        // Linux counts bytes, and the others characters.
        if ((OperatingSystem.IsLinux() && !windows ? Encoding.UTF8.GetByteCount(name) : name.Length) > Longest)
        {
            return $"is longer than the {Longest} characters that a file's name may have";
        }

        string stem = name.Split('.')[0].TrimEnd();
        return !windows ? null
            : name.Any(letter => letter < ' ' || "<>:\"|?*".Contains(letter, StringComparison.Ordinal))
                ? "has one of < > : \" | ? * or a control character, which Windows does not allow in a file's name"
            : SafeText.IsWindowsDevice(stem) ? $"is the device {stem.ToUpperInvariant()} on Windows"
            : null;
    }
}
