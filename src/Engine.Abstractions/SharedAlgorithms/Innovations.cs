using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// Turns a random stream into noise of mean 0 and variance 1, without rejection, so lanes stay in step.
/// </summary>
internal static class Innovations<V, W, TStrip>
    where V : struct, IReal<V>
    where W : struct, IWords<W, V>
    where TStrip : struct, IStrip<V>
{
    /// <summary>
    /// Writes values first … first + count − 1 of the stream's noise, from <paramref name="offset"/> on. Both
    /// <paramref name="first"/> and <paramref name="count"/> are multiples of 4.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Fill(
        NoiseKind kind, V degrees, Philox<W, V> random, int first, int count, TStrip strip, int offset)
    {
        if (kind == NoiseKind.StudentT)
        {
            StudentT(degrees, random, first, count, strip, offset);
            return;
        }

        // Two short loops overlap their iterations better than one long one.
        Uniform(random, first, count, strip, offset);
        if (kind == NoiseKind.Normal)
        {
            Normal(count, strip, offset);
        }
        else
        {
            Exponential(kind == NoiseKind.Laplace, count, strip, offset);
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Uniform(Philox<W, V> random, int first, int count, TStrip strip, int offset)
    {
        for (int i = 0; i < count; i += 4)
        {
            random.Blocks((uint)(first + i) / 2, out Philox<W, V>.Bits a, out Philox<W, V>.Bits b);
            a.Uniforms(out V u, out V v);
            strip.Set(offset + i, u);
            strip.Set(offset + i + 1, v);
            b.Uniforms(out u, out v);
            strip.Set(offset + i + 2, u);
            strip.Set(offset + i + 3, v);
        }
    }

    // Box and Muller: a radius and an angle give two independent values.
    [MethodImpl(Jit.Loop)]
    private static void Normal(int count, TStrip strip, int offset)
    {
        for (int i = offset; i < offset + count; i += 2)
        {
            strip.Set(i, V.Sqrt(V.Create(-2) * Elementary<V>.Log(strip.Get(i))));
        }

        for (int i = offset; i < offset + count; i += 2)
        {
            V radius = strip.Get(i);
            Elementary<V>.SinCos(strip.Get(i + 1), out V sin, out V cos);
            strip.Set(i, radius * cos);
            strip.Set(i + 1, radius * sin);
        }
    }

    // By inversion.
    [MethodImpl(Jit.Loop)]
    private static void Exponential(bool twoSided, int count, TStrip strip, int offset)
    {
        V half = V.Create(0.5), one = V.Create(1);
        for (int i = offset; i < offset + count; i++)
        {
            V u = strip.Get(i), nearer = V.IfLess(u, half, u, one - u);
            V log = Elementary<V>.Log(twoSided ? nearer + nearer : u);
            V sign = V.IfLess(u, half, V.Create(0.7071067811865476), V.Create(-0.7071067811865476));
            strip.Set(i, twoSided ? sign * log : V.Create(-1) - log);
        }
    }

    // Bailey's polar form, √(ν·(u^(−2/ν) − 1))·cos θ, times √((ν − 2)/ν). Its sine twin is not independent of it.
    [MethodImpl(Jit.Loop)]
    private static void StudentT(V degrees, Philox<W, V> random, int first, int count, TStrip strip, int offset)
    {
        V exponent = V.Create(-2) / degrees, variance = degrees - V.Create(2);
        for (int i = 0; i < count; i += 2)
        {
            random.Blocks((uint)(first + i), out Philox<W, V>.Bits a, out Philox<W, V>.Bits b);
            for (int n = 0; n < 2; n++, a = b)
            {
                a.Uniforms(out V u, out V v);
                Elementary<V>.SinCos(v, out _, out V cos);
                V square = variance * Elementary<V>.ExpMinusOne(exponent * Elementary<V>.Log(u));
                strip.Set(offset + i + n, V.Sqrt(square) * cos);
            }
        }
    }
}
