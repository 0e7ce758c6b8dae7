using System.Numerics.Tensors;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Cuts a long record into segments that threads draw side by side. The noise of any step can be computed anywhere, and
/// a stable filter forgets its state: started early enough, from any state, it arrives at the true one to within
/// rounding. The cuts depend on the process alone, so a record is the same in any batch and on any card.
/// </summary>
/// <param name="Count">The number of segments.</param>
/// <param name="Length">The steps in each, the burn-in's among them: a multiple of 4, where there are several.</param>
/// <param name="WarmUp">The steps that each takes before its own, a multiple of 4.</param>
internal readonly record struct Segments(int Count, int Length, int WarmUp)
{
    // A batch has thousands of records as short as this, which is threads enough.
    private const int LongestUncut = 8192, Shortest = 2048;

    // 2^−80, which leaves room for the gain of a filter and for a wild value of heavy-tailed noise.
    private const double Forgotten = 8e-25;

    public static Segments Of(ProcessJob job)
    {
        int steps = job.BurnIn + job.Length;
        bool fixedFilter = job.ArSlope.IsEmpty && job.GarchAlpha == 0;
        if (steps <= LongestUncut || !fixedFilter || Memory(job.Ar.Span, steps / 8) is not { } memory)
        {
            return new(1, steps, 0);
        }

        int warmUp = (memory + job.Ma.Length + 3) & ~3, length = Math.Max(Shortest, 4 * warmUp);
        return new(((steps - 1) / length) + 1, length, warmUp);
    }

    // The steps until the last p values of the impulse response are all negligible; null if that takes too long.
    private static int? Memory(ReadOnlySpan<double> ar, int most)
    {
        if (ar.IsEmpty)
        {
            return 0;
        }

        var recent = new double[ar.Length];
        recent[0] = 1;
        for (int step = 1, quiet = 0; step <= most; step++)
        {
            double next = TensorPrimitives.Dot(ar, recent);
            recent.AsSpan(..^1).CopyTo(recent.AsSpan(1));
            recent[0] = next;
            quiet = Math.Abs(next) < Forgotten ? quiet + 1 : 0;
            if (quiet == ar.Length)
            {
                return step;
            }
        }

        return null;
    }
}
