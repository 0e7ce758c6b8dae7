using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Burg's reflection coefficients from a record's lagged products and its two ends, by Vos's recursion, in 5p² steps.
/// Each lane holds a record. The products square the problem's condition, so they need a floor.
/// </summary>
internal static class FastBurg
{
    /// <summary>
    /// With R the sum of the forward and backward covariance matrices over the samples that an order can use, g is R·a
    /// and r is R's last column. Each order takes one sample from each end of those sums.
    /// </summary>
    /// <param name="products">Σ x[t]·x[t + j], for j from 0 to the highest order.</param>
    /// <param name="head">As many samples from the start.</param>
    /// <param name="tail">As many from the end, the last one first.</param>
    /// <param name="reflections">Receives the coefficient of each order from 1.</param>
    [MethodImpl(Jit.Loop)]
    public static void Solve(
        ReadOnlySpan<Vector<double>> products,
        ReadOnlySpan<Vector<double>> head,
        ReadOnlySpan<Vector<double>> tail,
        Span<Vector<double>> reflections)
    {
        Span<Vector<double>> a = stackalloc Vector<double>[products.Length];
        Span<Vector<double>> g = stackalloc Vector<double>[products.Length];
        Span<Vector<double>> r = stackalloc Vector<double>[products.Length];
        a[0] = Vector<double>.One;
        Vector<double> energy = g[0] = (2 * products[0]) - (head[0] * head[0]) - (tail[0] * tail[0]);
        Vector<double> cross = g[1] = r[1] = 2 * products[1];
        for (int p = 1; ; p++)
        {
            // Rounding can leave a record that is exactly predictable with no energy.
            Vector<double> k = reflections[p - 1] = Vector.ConditionalSelect(
                Vector.LessThan(Vector.Abs(cross), energy), -cross / energy, Vector<double>.Zero);
            if (p == reflections.Length)
            {
                return;
            }

            for (int low = 0, high = p; low <= high; low++, high--)
            {
                (a[low], a[high]) = (a[low] + (k * a[high]), a[high] + (k * a[low]));
                (g[low], g[high]) = (g[low] + (k * g[high]), g[high] + (k * g[low]));
            }

            Vector<double> early = head[p], late = tail[p], first = early, last = late;
            Vector<double> next = r[p + 1] = 2 * products[p + 1];
            for (int j = 1; j <= p; j++)
            {
                first += a[j] * head[p - j];
                last += a[j] * tail[p - j];
                next += a[j] * (r[p + 1 - j] -= (head[j - 1] * early) + (tail[j - 1] * late));
            }

            (g[p + 1], cross, energy) = (next, next, default);
            for (int j = 0; j <= p; j++)
            {
                Vector<double> entry = g[j] -= (first * head[p - j]) + (last * tail[p - j]);
                energy += a[j] * entry;
                cross += a[p + 1 - j] * entry;
            }
        }
    }
}
