using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Native;

/// <summary>
/// The three functions that Python calls. A request and its reply are JSON, and samples and rows stay in the caller's
/// memory. The engine never calls back, so it never needs the interpreter's lock.
/// </summary>
internal static unsafe class Exports
{
    // Long calls from several threads would otherwise fill the pool, which then grows by only two threads a second.
    static Exports() => ThreadPool.SetMinThreads(4 * Environment.ProcessorCount, 1);

    /// <summary>Starts a call.</summary>
    /// <param name="name">Which call, in UTF-8 and ended by a zero.</param>
    /// <param name="request">The same for its keywords, as a JSON object.</param>
    /// <param name="samples">The first sample, or null. It must stay valid until the call ends.</param>
    /// <param name="output">The same for a spectrogram's rows.</param>
    /// <param name="onThisThread">Whether to finish before returning, which is quicker but cannot be stopped.</param>
    /// <param name="handle">Receives the call's handle, before any work is done.</param>
    [UnmanagedCallersOnly]
    public static void Begin(nint name, byte* request, nint samples, nint output, int onThisThread, nint* handle)
    {
        byte[] json = MemoryMarshal.CreateReadOnlySpanFromNullTerminated(request).ToArray();
        var call = new Call(Marshal.PtrToStringUTF8(name), json, samples, output);
        *handle = GCHandle.ToIntPtr(GCHandle.Alloc(call));
        if (onThisThread != 0)
        {
            call.Execute();
        }
        else
        {
            ThreadPool.UnsafeQueueUserWorkItem(call, preferLocal: false);
        }
    }

    /// <summary>Gives the reply, which lasts until <see cref="End"/>, or null if it is not ready in time.</summary>
    [UnmanagedCallersOnly]
    public static nint Wait(nint handle, int milliseconds) => Find(handle).Wait(milliseconds);

    /// <summary>Cancels a call if it still runs. If it ends in time, frees it and sets its handle to zero.</summary>
    [UnmanagedCallersOnly]
    public static void End(nint* handle, int milliseconds)
    {
        if (*handle != 0 && Find(*handle).TryEnd(milliseconds))
        {
            GCHandle.FromIntPtr(*handle).Free();
            *handle = 0;
        }
    }

    private static Call Find(nint handle) => (Call)GCHandle.FromIntPtr(handle).Target!;
}
