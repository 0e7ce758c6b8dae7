namespace EvoSpec.Engine.Abstractions;

/// <summary>A private temporary file that leaves nothing behind, even when the process is killed.</summary>
internal static class ScratchFile
{
    public static FileStream Create()
    {
        string path = Path.GetTempFileName();
        bool windows = OperatingSystem.IsWindows();
        FileOptions options = windows ? FileOptions.DeleteOnClose : FileOptions.None;
        var file = new FileStream(path, FileMode.Open, FileAccess.ReadWrite, FileShare.None, 1 << 16, options);
        if (!windows)
        {
            File.Delete(path);
        }

        return file;
    }
}
