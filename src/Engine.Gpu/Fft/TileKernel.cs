using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// The passes of a long transform whose blocks fit in shared memory, a block to a group: one trip through global memory
/// for them all.
/// </summary>
internal readonly record struct TileKernel<T>(Transform<T> Transform, Planes<T> Points, int Tile, int FirstPass)
    : IKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index)
    {
        var tile = new Planes<T>(SharedMemory.GetDynamic<T>(), Planes<T>.PlaneFor(Tile));
        Planes<T> points = Points;
        int start = index * Tile;
        for (int i = Group.IdxX; i < Tile; i += Group.DimX)
        {
            tile[i] = points[start + i];
        }

        Transform.RunInGroup(tile, Tile, FirstPass, start);
        for (int i = Group.IdxX; i < Tile; i += Group.DimX)
        {
            points[start + i] = tile[i];
        }
    }
}
