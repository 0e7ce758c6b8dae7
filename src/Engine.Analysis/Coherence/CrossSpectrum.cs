using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The arithmetic on a pair's sums: four rows of bins, the real and imaginary parts of S_xy = Σ conj(x_k)·y_k, then
/// S_xx and S_yy.
/// </summary>
internal static class CrossSpectrum
{
    public const int Rows = 4;

    /// <summary>Adds a frame, given as <see cref="IPhaseBackend.PlanTransforms"/> leaves it for each channel.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Add(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> sums)
    {
        int bins = sums.Length / Rows, bin = 0;
        Require.That(x.Length == y.Length && x.Length % (2 * bins) == 0, nameof(x), "The frames must fit the sums.");
        ref double first = ref MemoryMarshal.GetReference(x), second = ref MemoryMarshal.GetReference(y);
        for (nuint row = (nuint)bins; bin <= bins - Vector<double>.Count; bin += Vector<double>.Count)
        {
            Vector<double> re = default, im = default, xx = default, yy = default;
            for (nuint at = (nuint)bin; at < (nuint)x.Length; at += 2 * row)
            {
                Vector<double> a = Vector.LoadUnsafe(ref first, at), b = Vector.LoadUnsafe(ref first, at + row);
                Vector<double> c = Vector.LoadUnsafe(ref second, at), d = Vector.LoadUnsafe(ref second, at + row);
                re += Vector.MultiplyAddEstimate(a, c, b * d);
                im += (a * d) - (b * c);
                xx = Vector.MultiplyAddEstimate(a, a, Vector.MultiplyAddEstimate(b, b, xx));
                yy = Vector.MultiplyAddEstimate(c, c, Vector.MultiplyAddEstimate(d, d, yy));
            }

            ref double sum = ref sums[bin];
            (Vector.LoadUnsafe(ref sum) + re).StoreUnsafe(ref sum);
            (Vector.LoadUnsafe(ref sum, row) + im).StoreUnsafe(ref sum, row);
            (Vector.LoadUnsafe(ref sum, 2 * row) + xx).StoreUnsafe(ref sum, 2 * row);
            (Vector.LoadUnsafe(ref sum, 3 * row) + yy).StoreUnsafe(ref sum, 3 * row);
        }

        for (; bin < bins; bin++)
        {
            for (int at = bin; at < x.Length; at += 2 * bins)
            {
                (double a, double b, double c, double d) = (x[at], x[at + bins], y[at], y[at + bins]);
                sums[bin] += (a * c) + (b * d);
                sums[bins + bin] += (a * d) - (b * c);
                sums[(2 * bins) + bin] += (a * a) + (b * b);
                sums[(3 * bins) + bin] += (c * c) + (d * d);
            }
        }
    }

    /// <summary>Whether a frame held no missing sample.</summary>
    public static bool IsWhole(ReadOnlySpan<double> frame, int bins) => double.IsFinite(frame[0] + frame[bins]);

    /// <summary>|S_xy|² / (S_xx·S_yy), which is NaN where a channel has no power.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Coherence(ReadOnlySpan<double> sums, Span<double> coherence)
    {
        for (int bin = 0, bins = coherence.Length; bin < bins; bin++)
        {
            // In this order no product leaves the range of the powers themselves.
            (double re, double im) = (sums[bin], sums[bins + bin]);
            (double xx, double yy) = (sums[(2 * bins) + bin], sums[(3 * bins) + bin]);
            coherence[bin] = Math.Min(1, (re / xx * (re / yy)) + (im / xx * (im / yy)));
        }
    }

    /// <summary>The angle of S_xy, which is NaN where it is zero.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Phase(ReadOnlySpan<double> sums, Span<double> phase)
    {
        for (int bin = 0, bins = phase.Length; bin < bins; bin++)
        {
            (double re, double im) = (sums[bin], sums[bins + bin]);
            phase[bin] = re == 0 && im == 0 ? double.NaN : Math.Atan2(im, re);
        }
    }
}
