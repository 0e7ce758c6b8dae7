using System.Runtime.ExceptionServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>Runs one piece of work at a time in the background, in order.</summary>
/// <remarks>
/// It has a thread of its own, since the work blocks and must not starve the pool that the backend computes on. That
/// is one thread for all pieces: arrays returned to the shared pool stay with their thread, and die with it.
/// </remarks>
internal sealed class PipelineStage : IDisposable
{
    private readonly SemaphoreSlim handed = new(0);
    private readonly ManualResetEventSlim idle = new(true);
    private readonly Thread thread;
    private Action? next;
    private ExceptionDispatchInfo? failure;

    public PipelineStage() => (thread = new Thread(Serve) { IsBackground = true }).Start();

    /// <summary>Waits for the last piece, and starts the next.</summary>
    public void Start(Action work)
    {
        Finish();
        idle.Reset();
        next = work;
        handed.Release();
    }

    /// <summary>Waits for the last piece, and throws what it threw.</summary>
    public void Finish()
    {
        idle.Wait();
        failure?.Throw();
    }

    /// <summary>Waits for the last piece without throwing, so as not to hide an error already on its way.</summary>
    public void Dispose()
    {
        idle.Wait();
        next = null;
        handed.Release();
        thread.Join();
        handed.Dispose();
        idle.Dispose();
    }

    private void Serve()
    {
        for (handed.Wait(); next is { } work; handed.Wait())
        {
            try
            {
                work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }

            idle.Set();
        }
    }
}
