using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Adds up rows, a row to a group. It needs no atomic operation, so the order of the sum is fixed.</summary>
internal readonly record struct RowSumKernel<T>(ArrayView<T> Rows, int RowLength, ArrayView<T> Sums) : IKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Launch(DeviceStream stream, DeviceLimits limits, int rows) =>
        stream.LaunchGroups(this, GroupSum<T>.Shape(rows, limits, (4.0 * RowLength) + (64 * limits.GroupSize)));

    public void Run(int index)
    {
        T sum = T.Zero;
        for (int i = Group.IdxX; i < RowLength; i += Group.DimX)
        {
            sum += Rows[(index * RowLength) + i];
        }

        sum = GroupSum<T>.Of(new(sum, T.Zero), GroupSum<T>.Memory()).Re;
        if (Group.IdxX == 0)
        {
            Sums[index] = sum;
        }
    }
}
