using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>A pass over global memory, a butterfly to a thread: for blocks too long for shared memory.</summary>
internal readonly record struct PassKernel<T>(
    Planes<T> Points, ArrayView<Complex<T>> Factors, FftPass Pass, int Transposed) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
{
    public void Run(int index) => new Butterfly<T>(Points, Factors, Pass, index, Transposed != 0).Run();
}
