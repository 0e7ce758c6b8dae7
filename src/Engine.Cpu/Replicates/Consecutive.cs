using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>Numbers the lanes' replicates or permutations.</summary>
internal static unsafe class Consecutive
{
    /// <summary>first, first + step, first + 2·step and so on, across the lanes.</summary>
    [MethodImpl(Jit.Loop)]
    public static TWords Words<TWords>(long first, int step)
        where TWords : unmanaged
    {
        TWords words = default;
        for (int lane = 0; lane < sizeof(TWords) / sizeof(long); lane++)
        {
            ((long*)&words)[lane] = first + (lane * step);
        }

        return words;
    }
}
