namespace EvoSpec.Engine.Native;

/// <summary>One call from Python, from its request to its reply, on whichever thread runs it.</summary>
internal sealed class Call(string? name, byte[] json, nint samples, nint output) : IThreadPoolWorkItem, IDisposable
{
    private readonly CancellationTokenSource stop = new();
    private readonly ManualResetEventSlim done = new();
    private readonly Reply reply = new();

    public void Execute()
    {
        Request? request = null;
        try
        {
            request = new(json, samples, output, reply, stop.Token);
            Find(name)(request, reply);
            reply.Complete();
        }
        catch (Exception error)
        {
            while (error is AggregateException or TypeInitializationException && error.InnerException is { } inner)
            {
                error = inner;
            }

            reply.Fail(PythonName(error), request is null ? error.Message : error switch
            {
                ArgumentException bad => request.Reword(bad),
                InvalidDataException or NotSupportedException => request.Reword(error.Message),
                _ => error.Message,
            });
        }

        done.Set();
    }

    public nint Wait(int milliseconds) => done.Wait(milliseconds) ? reply.Address : 0;

    public bool TryEnd(int milliseconds)
    {
        if (!done.IsSet)
        {
            stop.Cancel();
        }

        bool ended = done.Wait(milliseconds);
        if (ended)
        {
            Dispose();
        }

        return ended;
    }

    // The event is left to the collector: the worker may still be inside Set, and it owns no handle.
    public void Dispose()
    {
        reply.Dispose();
        stop.Dispose();
    }

    private static Action<Request, Reply> Find(string? name) => name switch
    {
        "layout" => SpectrogramCalls.Layout,
        "spectrogram" => SpectrogramCalls.Spectrogram,
        "spectrum" => SpectrumCalls.Spectrum,
        "bands" => BandCalls.Bands,
        "coherence" => CoherenceCalls.Coherence,
        "dpss" => SpectrumCalls.Dpss,
        "test" => StationarityCalls.Test,
        "changes" => StationarityCalls.Changes,
        "generate" => SimulationCalls.Generate,
        "simulate" => SimulationCalls.Simulate,
        "simulation" => SimulationCalls.Describe,
        "read" => FileCalls.Read,
        "devices" => Backends.List,
        _ => throw new InvalidOperationException($"The engine has no call '{name}'."),
    };

    private static string PythonName(Exception error) => error switch
    {
        ArgumentException or InvalidDataException or NotSupportedException => "ValueError",
        FileNotFoundException or DirectoryNotFoundException => "FileNotFoundError",
        UnauthorizedAccessException => "PermissionError",
        IOException => "OSError",
        OutOfMemoryException => "MemoryError",
        _ => "RuntimeError",
    };
}
