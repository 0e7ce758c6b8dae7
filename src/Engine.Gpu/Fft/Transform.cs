using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// An FFT on the device, or for Bluestein's algorithm a cyclic convolution: FFT, filter, transposed FFT.
/// </summary>
/// <param name="Length">The points in one transform.</param>
/// <param name="Passes">The passes of its <see cref="FftLayout"/>.</param>
/// <param name="PassCount">Their number.</param>
/// <param name="Factors">Their roots and twiddles.</param>
/// <param name="Filter">The filter's spectrum, in digit-reversed order.</param>
/// <param name="FilterLength"><paramref name="Length"/> for a convolution, and otherwise 0.</param>
internal readonly record struct Transform<T>(
    int Length,
    ArrayView<FftPass> Passes,
    int PassCount,
    ArrayView<Complex<T>> Factors,
    Planes<T> Filter,
    int FilterLength)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The most operations on some points: about 25 for each in each pass.</summary>
    public double OperationsOn(int points) => 25.0 * points * ((FilterLength > 0 ? 2 * PassCount : PassCount) + 1);

    /// <summary>Runs passes in shared memory, with the whole group. It begins and ends with a barrier.</summary>
    /// <param name="points">Whole blocks of the first pass, one after another.</param>
    /// <param name="count">The number of points.</param>
    /// <param name="firstPass">The passes before this one are left to the caller, in both directions.</param>
    /// <param name="origin">The place of the first point in its transform.</param>
    public void RunInGroup(Planes<T> points, int count, int firstPass, int origin)
    {
        // The forward passes, and for a convolution the filter and the passes back.
        int step = firstPass, end = FilterLength > 0 ? (2 * PassCount) + 1 - firstPass : PassCount;
        do
        {
            Group.Barrier();
            if (step < PassCount)
            {
                RunPass(points, count, Passes[step], transposed: false);
            }
            else if (step > PassCount)
            {
                RunPass(points, count, Passes[(2 * PassCount) - step], transposed: true);
            }
            else if (FilterLength > 0)
            {
                for (int i = Group.IdxX; i < count; i += Group.DimX)
                {
                    points[i] *= Filter[(origin + i) % FilterLength];
                }
            }
        }
        while (++step < end);

        Group.Barrier();
    }

    private void RunPass(Planes<T> points, int count, FftPass pass, bool transposed)
    {
        int butterflies = count / pass.Radix;
        for (int i = Group.IdxX; i < butterflies; i += Group.DimX)
        {
            new Butterfly<T>(points, Factors, pass, i, transposed).Run();
        }
    }
}
