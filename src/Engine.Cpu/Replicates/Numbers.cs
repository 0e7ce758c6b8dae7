using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>A plan's table of numbers, each read into all lanes.</summary>
internal readonly unsafe struct Numbers<TVector>(double* start) : INumbers<TVector>
    where TVector : struct, IReal<TVector>
{
    [MethodImpl(Jit.Inline)]
    public TVector Get(int index) => TVector.Create(start[(uint)index]);
}
