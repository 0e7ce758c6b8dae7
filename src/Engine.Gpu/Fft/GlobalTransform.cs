using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Launches a <see cref="Transform{T}"/> over global memory: a kernel for each pass until the blocks fit in shared
/// memory, and one kernel for the rest.
/// </summary>
internal static class GlobalTransform
{
    public static void Launch<T>(
        DeviceStream stream, DeviceLimits limits, FftLayout layout, Transform<T> transform, Planes<T> points, int count)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        int tile = layout.Length, passes = 0;
        while (2L * Planes<T>.PlaneFor(tile) * Unsafe.SizeOf<T>() > limits.SharedBytes)
        {
            LaunchPass(layout.Passes[passes], transposed: 0);
            tile = layout.Passes[passes++].Span;
        }

        stream.LaunchGroups(
            new TileKernel<T>(transform, points, tile, passes),
            LaunchShape.Sharing<T>(count / tile, tile / 8, 2 * Planes<T>.PlaneFor(tile), transform.OperationsOn(tile)));
        while (transform.FilterLength > 0 && passes > 0)
        {
            LaunchPass(layout.Passes[--passes], transposed: 1);
        }

        void LaunchPass(FftPass pass, int transposed) => stream.LaunchThreads(
            new PassKernel<T>(points, transform.Factors, pass, transposed), count / pass.Radix, 25 * pass.Radix);
    }
}
