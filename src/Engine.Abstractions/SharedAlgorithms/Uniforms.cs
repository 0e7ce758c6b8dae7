using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>The streams of <see cref="Philox{TWords, TVector}"/>: block i holds numbers 2i and 2i + 1.</summary>
internal readonly struct Uniforms<TWords, TVector>(ulong seed, TWords replicate) : IUniforms<TVector>
    where TWords : struct, IWords<TWords, TVector>
{
    [MethodImpl(Jit.Loop)]
    public void Fill<TStrip>(uint stream, int first, int count, TStrip strip, int offset)
        where TStrip : struct, IStrip<TVector>
    {
        var random = new Philox<TWords, TVector>(seed, TWords.Create(stream), replicate);
        for (int i = 0; i < count; i += 4)
        {
            random.Blocks((uint)(first + i) / 2, out var a, out var b);
            a.Uniforms(out TVector u, out TVector v);
            strip.Set(offset + i, u);
            strip.Set(offset + i + 1, v);
            b.Uniforms(out u, out v);
            strip.Set(offset + i + 2, u);
            strip.Set(offset + i + 3, v);
        }
    }
}
