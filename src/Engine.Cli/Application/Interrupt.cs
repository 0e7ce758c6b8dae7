using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Cli;

/// <summary>
/// Turns Ctrl-C, SIGTERM and a hang-up into cancellation. Work that cannot answer, such as a read blocked on a pipe,
/// gets a moment's grace; then its unfinished files are deleted and the process ends without it.
/// </summary>
internal sealed class Interrupt : IDisposable
{
    private const int GraceMilliseconds = 400;
    private const int TidyMilliseconds = 5000;

    // SIGXFSZ has this number on Linux and macOS. Once it is handled, a write past `ulimit -f` fails like any other.
    private const PosixSignal FileTooLarge = (PosixSignal)25;

    private readonly CancellationTokenSource source = new();
    private readonly List<PosixSignalRegistration> registrations = [];

    public Interrupt()
    {
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGINT, Cancel));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGTERM, Cancel));
        registrations.Add(PosixSignalRegistration.Create(PosixSignal.SIGHUP, Cancel));
        if (!OperatingSystem.IsWindows())
        {
            registrations.Add(PosixSignalRegistration.Create(FileTooLarge, signal => signal.Cancel = true));
        }
    }

    public CancellationToken Token => source.Token;

    /// <summary>Ends the process if the command outlasts its grace.</summary>
    public IDisposable Watch(CommandContext context) =>
        Token.Register(() => new Thread(() => Abandon(context)) { IsBackground = true }.Start());

    // The source is left alone: a handler may still be running.
    public void Dispose() => registrations.ForEach(registration => registration.Dispose());

    private static void Abandon(CommandContext context)
    {
        Thread.Sleep(GraceMilliseconds);

        // An output, or standard error, may itself be a blocked pipe.
        var tidy = new Thread(() =>
        {
            context.Files.Discard();
            context.Report(Failure.Interrupted);
        });
        tidy.Start();
        tidy.Join(TidyMilliseconds);
        Environment.Exit(Failure.Interrupted.Status);
    }

    private void Cancel(PosixSignalContext signal)
    {
        signal.Cancel = true;
        source.Cancel();
    }
}
