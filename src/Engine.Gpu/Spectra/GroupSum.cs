using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Adds up a pair of numbers from each thread of a group, by a tree whose order is fixed.</summary>
internal static class GroupSum<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    /// <summary>The launch of a kernel that needs shared memory for this alone.</summary>
    public static LaunchShape Shape(int groups, DeviceLimits limits, double operations) =>
        LaunchShape.Sharing<T>(groups, limits.GroupSize, 2 * Planes<T>.PlaneFor(limits.GroupSize), operations);

    /// <summary>That kernel's shared memory.</summary>
    public static Planes<T> Memory() => new(SharedMemory.GetDynamic<T>(), Planes<T>.PlaneFor(Group.DimX));

    /// <summary>The sum. Every thread calls this and gets it, and the memory is then free again.</summary>
    public static Complex<T> Of(Complex<T> value, Planes<T> shared)
    {
        int thread = Group.IdxX, half = Group.DimX >> 1;
        shared[thread] = value;
        do
        {
            Group.Barrier();
            if (thread < half)
            {
                shared[thread] += shared[thread + half];
            }
        }
        while ((half >>= 1) > 0);

        Group.Barrier();
        Complex<T> sum = shared[0];
        Group.Barrier();
        return sum;
    }
}
