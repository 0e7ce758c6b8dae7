using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test's inner loops. Each adds in an order that does not depend on the processor's vector width, and fuses
/// nothing, so that every machine gives the same bits; TensorPrimitives promises neither.
/// </summary>
internal static class VectorSums
{
    /// <summary>A loop may read this many values past its last one: four vectors of up to 512 bits.</summary>
    public const int Overrun = 32;

    [MethodImpl(Jit.Loop)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector256<double> even = default, odd = default;
        int t = 0;
        for (; t <= values.Length - 8; t += 8)
        {
            even += Vector256.LoadUnsafe(in values[t]);
            odd += Vector256.LoadUnsafe(in values[t], 4);
        }

        even += odd;
        double sum = even[0] + even[1] + (even[2] + even[3]);
        for (; t < values.Length; t++)
        {
            sum += values[t];
        }

        return sum;
    }

    /// <summary>The greatest magnitude among eight or more finite values.</summary>
    [MethodImpl(Jit.Loop)]
    public static double Peak(ReadOnlySpan<double> values)
    {
        Vector256<double> peak = default;
        for (int t = 0; t < values.Length; t += 8)
        {
            ReadOnlySpan<double> eight = values.Slice(Math.Min(t, values.Length - 8), 8);
            Vector256<double> low = Vector256.Create(eight), high = Vector256.Create(eight[4..]);
            peak = Vector256.MaxNative(peak, Vector256.MaxNative(Vector256.Abs(low), Vector256.Abs(high)));
        }

        return Math.Max(Math.Max(peak[0], peak[1]), Math.Max(peak[2], peak[3]));
    }

    /// <summary>Σ √value, over a multiple of 8 values.</summary>
    [MethodImpl(Jit.Loop)]
    public static float SumOfRoots(ReadOnlySpan<float> values)
    {
        Vector256<float> sum = default;
        foreach (Vector256<float> value in MemoryMarshal.Cast<float, Vector256<float>>(values))
        {
            sum += Vector256.Sqrt(value);
        }

        return Total(sum);
    }

    [MethodImpl(Jit.Inline)]
    public static float Total(Vector256<float> lanes)
    {
        Vector128<float> half = lanes.GetLower() + lanes.GetUpper();
        half += Vector128.Shuffle(half, Vector128.Create(2, 3, 0, 1));
        return half[0] + half[1];
    }

    /// <summary>
    /// Sets products[j] to Σ x[t]·x[t + j] for a multiple of 32 lags, over t below a count rounded up to 8.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public static void LaggedProducts(ReadOnlySpan<double> x, int count, Span<double> products)
    {
        ref double first = ref MemoryMarshal.GetReference(x[..(((count + 7) & ~7) + products.Length)]);
        for (int lag = 0; lag < products.Length; lag += 32)
        {
            Vector256<double> a = default, b = default, c = default, d = default;
            Vector256<double> e = default, f = default, g = default, h = default;
            for (int start = 0; start < count; start += 8)
            {
                // Samples four apart share all their loads but one.
                for (int t = start; t < start + 4; t++)
                {
                    Vector256<double> one = Vector256.Create(Unsafe.Add(ref first, t));
                    Vector256<double> two = Vector256.Create(Unsafe.Add(ref first, t + 4));
                    ref double late = ref Unsafe.Add(ref first, t + lag);
                    Vector256<double> v = Vector256.LoadUnsafe(ref late);
                    a += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 4)));
                    b += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 8)));
                    c += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 12)));
                    d += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 16)));
                    e += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 20)));
                    f += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 24)));
                    g += (one * v) + (two * (v = Vector256.LoadUnsafe(ref late, 28)));
                    h += (one * v) + (two * Vector256.LoadUnsafe(ref late, 32));
                }
            }

            Span<Vector256<double>> sums = MemoryMarshal.Cast<double, Vector256<double>>(products[lag..]);
            (sums[0], sums[1], sums[2], sums[3], sums[4], sums[5], sums[6], sums[7]) = (a, b, c, d, e, f, g, h);
        }
    }

    /// <summary>Sets output[t] to Σ taps[j]·x[t + p − j], where the taps number p + 1.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Convolve(ReadOnlySpan<double> x, ReadOnlySpan<double> taps, Span<float> output)
    {
        int width = Vector<double>.Count, order = taps.Length - 1;
        ref double first = ref MemoryMarshal.GetReference(x[..(output.Length + order + Overrun)]);
        Span<float> last = stackalloc float[4 * width];
        for (int t = 0; t < output.Length; t += 4 * width)
        {
            Vector<double> a = default, b = default, c = default, d = default;
            for (int j = 0; j < taps.Length; j++)
            {
                var tap = new Vector<double>(taps[j]);
                ref double sample = ref Unsafe.Add(ref first, t + order - j);
                a += tap * Vector.LoadUnsafe(ref sample);
                b += tap * Vector.LoadUnsafe(ref sample, (nuint)width);
                c += tap * Vector.LoadUnsafe(ref sample, (nuint)(2 * width));
                d += tap * Vector.LoadUnsafe(ref sample, (nuint)(3 * width));
            }

            bool whole = output.Length - t >= last.Length;
            Span<float> target = whole ? output[t..] : last;
            Vector.Narrow(a, b).CopyTo(target);
            Vector.Narrow(c, d).CopyTo(target[(2 * width)..]);
            if (!whole)
            {
                last[..(output.Length - t)].CopyTo(output[t..]);
            }
        }
    }
}
