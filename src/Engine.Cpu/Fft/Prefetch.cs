using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Asks for the next samples and rows a few lines at each step of the FFTs, so that the memory works while the
/// arithmetic does. Asked for at once, they would stall it. The ranges need not be readable. The default does nothing.
/// </summary>
internal unsafe struct Prefetch(void* samples, nint sampleBytes, void* rows, nint rowBytes, int steps)
{
    private const int Line = 64;

    private readonly nint sampleStep = (sampleBytes / steps) + 1, rowStep = (rowBytes / steps) + 1;
    private byte* samples = (byte*)samples, rows = (byte*)rows;

    /// <summary>Asks for the lines that begin within a range, into the second-level cache.</summary>
    [MethodImpl(Jit.Inline)]
    public static byte* Range(void* start, nint bytes)
    {
        byte* end = (byte*)start + bytes;
        for (var line = (byte*)(((nint)start + Line - 1) & -Line); Sse.IsSupported && line < end; line += Line)
        {
            Sse.Prefetch1(line);
        }

        return end;
    }

    [MethodImpl(Jit.Inline)]
    public void Step()
    {
        samples = Range(samples, sampleStep);
        rows = Range(rows, rowStep);
    }
}
