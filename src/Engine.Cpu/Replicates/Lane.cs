using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>Takes one record out of the lanes.</summary>
internal static unsafe class Lane
{
    [MethodImpl(Jit.Loop)]
    public static void Copy<TVector, TReal>(TVector* records, int lane, TReal mean, int length, TReal* destination)
        where TVector : unmanaged
        where TReal : unmanaged, INumberBase<TReal>
    {
        for (nint t = 0; t < length; t++)
        {
            destination[t] = ((TReal*)(records + t))[lane] - mean;
        }
    }
}
