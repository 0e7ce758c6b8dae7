using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>An array for each of a batch of threads.</summary>
/// <param name="Memory">All of them.</param>
/// <param name="LaneStride">The values from one thread's start to the next one's.</param>
/// <param name="Stride">The values from one element of an array to the next.</param>
internal readonly record struct Strips<T, TFormat>(ArrayView<T> Memory, int LaneStride, int Stride)
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    /// <summary>
    /// Makes the arrays. Interleaved ones make the accesses of neighbouring threads coalesce; the others lie one after
    /// another, as the spectrum kernels and the host want them.
    /// </summary>
    public static Strips<T, TFormat> Allocate(DeviceMemory memory, int lanes, int length, bool interleaved) =>
        new(memory.Allocate<T>((long)lanes * length), interleaved ? 1 : length, interleaved ? lanes : 1);

    public Strip<T, TFormat> Of(int lane) => new(Memory, lane * LaneStride, Stride);

    /// <summary>Numbers the elements of some arrays so that neighbouring threads get neighbours in memory.</summary>
    public void Locate(int index, int lanes, int length, out int lane, out int element)
    {
        lane = Stride > 1 ? index % lanes : index / length;
        element = Stride > 1 ? index / lanes : index % length;
    }
}
