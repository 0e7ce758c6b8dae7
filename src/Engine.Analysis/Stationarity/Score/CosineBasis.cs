using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace EvoSpec.Engine.Analysis;

/// <summary>The slow changes that the score test looks for, over a record cut into nearly equal bins.</summary>
internal static class CosineBasis
{
    private static readonly float[]?[] Tables = new float[11][];

    /// <summary>
    /// Four bins for each term. The terms, A, are the greatest power of two up to 256, √T and a 32nd of the independent
    /// values, and at least 2.
    /// </summary>
    public static int BinsFor(int length, double independent) =>
        4 << int.Log2((int)Math.Clamp(Math.Min(independent / 32, Math.Sqrt(length)), 2, 256));

    /// <summary>The first sample of a bin, of a power of two of them.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Start(int bin, int bins, int samples) => (int)(((long)bin * samples) >> int.Log2(bins));

    /// <summary>Squares terms 1, 2 … of the orthonormal DCT-II of a series, up to a quarter of its bins.</summary>
    /// <returns>The sum of the squares of all terms but the mean.</returns>
    [MethodImpl(Jit.Loop)]
    public static double Squares(ReadOnlySpan<double> values, Span<double> squares)
    {
        double mean = VectorSums.Sum(values) / values.Length, total = 0;
        ReadOnlySpan<Vector256<float>> table = MemoryMarshal.Cast<float, Vector256<float>>(Table(values.Length));
        for (int first = 0, half = values.Length / 2; first < squares.Length; first += 8)
        {
            // Eight terms at a time. They are odd and even about the middle in turn.
            Vector256<float> early = default, late = default;
            total = 0;
            for (int bin = 0; bin < half; bin++)
            {
                (double a, double b) = (values[bin] - mean, values[^(bin + 1)] - mean);
                Vector256<float> cosines = table[(first / 8 * half) + bin];
                (early, late) = (early + ((float)a * cosines), late + ((float)b * cosines));
                total += (a * a) + (b * b);
            }

            Vector256<float> terms = early + (Vector256.Create(-1f, 1, -1, 1, -1, 1, -1, 1) * late);
            for (int lane = 0; lane < Math.Min(8, squares.Length - first); lane++)
            {
                squares[first + lane] = (double)terms[lane] * terms[lane];
            }
        }

        return total;
    }

    /// <summary>The same of eight series side by side, whose means are 0. Their values are overwritten.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Squares(Span<Vector256<float>> values, Span<Vector256<float>> squares)
    {
        int half = values.Length / 2;
        for (int bin = 0; bin < half; bin++)
        {
            (Vector256<float> early, Vector256<float> late) = (values[bin], values[^(bin + 1)]);
            (values[bin], values[^(bin + 1)]) = (early - late, early + late);
        }

        float[] table = Table(values.Length);
        for (int term = 0; term < squares.Length; term += 4)
        {
            Vector256<float> a = default, b = default, c = default, d = default;
            ref float first = ref table.AsSpan(term / 8 * half * 8, half * 8)[term % 8];
            for (int bin = 0; bin < half; bin++)
            {
                ref float cosine = ref Unsafe.Add(ref first, 8 * bin);
                (Vector256<float> odd, Vector256<float> even) = (values[bin], values[^(bin + 1)]);
                (a, b) = (a + (cosine * odd), b + (Unsafe.Add(ref cosine, 1) * even));
                (c, d) = (c + (Unsafe.Add(ref cosine, 2) * odd), d + (Unsafe.Add(ref cosine, 3) * even));
            }

            ReadOnlySpan<Vector256<float>> four = [a * a, b * b, c * c, d * d];
            four[..Math.Min(4, squares.Length)].CopyTo(squares[term..]);
        }
    }

    /// <summary>The cosines over the first half of the bins, as [terms / 8, bins / 2, 8].</summary>
    private static float[] Table(int bins) => Volatile.Read(ref Tables[int.Log2(bins)]) ?? Tabulate(bins);

    private static float[] Tabulate(int bins)
    {
        var table = new float[Math.Max(8, bins / 4) * bins / 2];
        for (int index = 0; index < table.Length; index++)
        {
            int term = 1 + (index / (4 * bins) * 8) + (index % 8), bin = index / 8 % (bins / 2);
            table[index] = (float)(Math.Sqrt(2.0 / bins) * double.CosPi(term * (bin + 0.5) / bins));
        }

        Volatile.Write(ref Tables[int.Log2(bins)], table);
        return table;
    }
}
