using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>The uniform numbers of consecutive replicates, one in each lane.</summary>
internal interface ILaneUniforms<TSelf, TVector> : IUniforms<TVector>
{
    static abstract TSelf Create(ulong seed, long firstReplicate);
}

/// <summary>The numbers in double precision.</summary>
internal readonly struct DoubleUniforms<TWords, TDoubles>(Uniforms<TWords, TDoubles> random)
    : ILaneUniforms<DoubleUniforms<TWords, TDoubles>, TDoubles>
    where TWords : unmanaged, IWords<TWords, TDoubles>
{
    [MethodImpl(Jit.Inline)]
    public static DoubleUniforms<TWords, TDoubles> Create(ulong seed, long firstReplicate) =>
        new(new(seed, Consecutive.Words<TWords>(firstReplicate, 1)));

    [MethodImpl(Jit.Inline)]
    public void Fill<TStrip>(uint stream, int first, int count, TStrip strip, int offset)
        where TStrip : struct, IStrip<TDoubles> => random.Fill(stream, first, count, strip, offset);
}

/// <summary>Two registers of those, rounded, so that a seed gives the same records as in double, to rounding.</summary>
[SkipLocalsInit]
internal readonly unsafe struct SingleUniforms<TWords, TDoubles, TSingles>(ulong seed, long firstReplicate)
    : ILaneUniforms<SingleUniforms<TWords, TDoubles, TSingles>, TSingles>
    where TWords : unmanaged, IWords<TWords, TDoubles>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
    where TSingles : unmanaged, ILanes<TSingles, float>
{
    private const int Run = 64;
    private const double BelowOne = 1 - (1.0 / (1 << 24));

    private readonly DoubleUniforms<TWords, TDoubles> low =
        DoubleUniforms<TWords, TDoubles>.Create(seed, firstReplicate);
    private readonly DoubleUniforms<TWords, TDoubles> high =
        DoubleUniforms<TWords, TDoubles>.Create(seed, firstReplicate + TDoubles.Count);

    [MethodImpl(Jit.Inline)]
    public static SingleUniforms<TWords, TDoubles, TSingles> Create(ulong seed, long firstReplicate) =>
        new(seed, firstReplicate);

    [MethodImpl(Jit.Loop)]
    public void Fill<TStrip>(uint stream, int first, int count, TStrip strip, int offset)
        where TStrip : struct, IStrip<TSingles>
    {
        byte* room = stackalloc byte[((2 * Run) + 1) * sizeof(TDoubles)];
        var doubles = (TDoubles*)(((nint)room + sizeof(TDoubles) - 1) & -sizeof(TDoubles));
        for (int done = 0; done < count; done += Run)
        {
            int size = Math.Min(Run, count - done);
            low.Fill(stream, first + done, size, new Strip<TDoubles>(doubles), 0);
            high.Fill(stream, first + done, size, new Strip<TDoubles>(doubles), Run);
            TSingles most = TSingles.Create(BelowOne);
            for (int i = 0; i < size; i++)
            {
                TSingles u = TDoubles.Narrow<TSingles>(doubles[i], doubles[Run + i]);
                strip.Set(offset + done + i, TSingles.IfLess(u, most, u, most));
            }
        }
    }
}
