using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Cli;

/// <summary>Standard output that fails once its pipe has no reader. .NET's own would carry on silently.</summary>
/// <param name="beforeWrite">Clears the terminal's last line, where there is a terminal.</param>
internal sealed partial class StandardOutput(Action? beforeWrite) : Stream
{
    private const short PollError = 0x08;
    private const short PollHangUp = 0x10;
    private const int OutputHandle = -11;
    private const int BrokenPipe = 109;
    private const int PipeClosing = 232;
    private const int PipeNotConnected = 233;

    private readonly Stream console = Console.OpenStandardOutput();

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position { get => Length; set => throw new NotSupportedException(); }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        beforeWrite?.Invoke();
        if (OperatingSystem.IsWindows() && Console.IsOutputRedirected)
        {
            WriteOnWindows(buffer);
            return;
        }

        var request = new PollRequest { Descriptor = 1 };
        if (!OperatingSystem.IsWindows() && Poll(ref request, 1, 0) > 0
            && (request.Returned & (PollError | PollHangUp)) != 0)
        {
            throw Closed();
        }

        console.Write(buffer);
    }

    public override void Flush() => console.Flush();

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    private static IOException Closed() => new("Standard output was closed before all results were written.");

    // Windows cannot be asked beforehand: only the write's own error tells.
    private static void WriteOnWindows(ReadOnlySpan<byte> buffer)
    {
        for (int written; !buffer.IsEmpty; buffer = buffer[written..])
        {
            if (WriteFile(GetStdHandle(OutputHandle), buffer, buffer.Length, out written, 0) == 0)
            {
                int status = Marshal.GetHRForLastWin32Error(), error = status & 0xFFFF;
                throw error is BrokenPipe or PipeClosing or PipeNotConnected
                    ? Closed()
                    : new IOException(Marshal.GetPInvokeErrorMessage(error), status);
            }
        }
    }

    [LibraryImport("kernel32")]
    private static partial nint GetStdHandle(int which);

    [LibraryImport("kernel32", SetLastError = true)]
    private static partial int WriteFile(nint file, ReadOnlySpan<byte> bytes, int count, out int written, nint async);

    [LibraryImport("libc", EntryPoint = "poll")]
    private static partial int Poll(ref PollRequest request, nuint count, int timeout);

    [StructLayout(LayoutKind.Sequential)]
    private struct PollRequest
    {
        public int Descriptor;
        public short Requested;
        public short Returned;
    }
}
