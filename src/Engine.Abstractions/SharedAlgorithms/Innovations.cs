using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// Turns a random stream into noise of mean 0 and variance 1, without rejection, so lanes stay in step.
/// </summary>
internal static class Innovations<TVector, TUniforms, TStrip>
    where TVector : struct, IReal<TVector>
    where TUniforms : struct, IUniforms<TVector>
    where TStrip : struct, IStrip<TVector>
{
    /// <summary>
    /// Writes values first … first + count − 1 of a stream's noise to the scratch's run of Z, and may use its run of Y.
    /// Both <paramref name="first"/> and <paramref name="count"/> are multiples of 4.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void Fill(
        ProcessShape shape, TVector degrees, TUniforms random, uint stream, int first, int count, TStrip scratch)
    {
        int y = shape.P, z = shape.P + shape.Run + shape.Q;
        if (shape.Noise == NoiseKind.StudentT)
        {
            // A value takes two uniform numbers.
            for (int done = 0; done < count; done += count / 2)
            {
                random.Fill(stream, 2 * (first + done), count, scratch, y);
                StudentT(degrees, count / 2, scratch, y, z + done);
            }

            return;
        }

        // Several short loops overlap their iterations better than one long one.
        random.Fill(stream, first, count, scratch, z);
        if (shape.Noise == NoiseKind.Normal)
        {
            Normal(count, scratch, y, z);
        }
        else
        {
            Exponential(shape.Noise == NoiseKind.Laplace, count, scratch, z);
        }
    }

    // Box and Muller: a radius and an angle give two independent values. Each loop waits for one division or root.
    [MethodImpl(Jit.Loop)]
    private static void Normal(int count, TStrip strip, int spare, int offset)
    {
        for (int i = 0; i < count; i += 2)
        {
            strip.Set(offset + i, Elementary<TVector>.Reduce(strip.Get(offset + i), out TVector exponent));
            strip.Set(spare + i, exponent);
            strip.Set(offset + i + 1, Elementary<TVector>.QuarterSine(strip.Get(offset + i + 1)));
        }

        for (int i = 0; i < count; i += 2)
        {
            TVector log = Elementary<TVector>.LogOfReduced(strip.Get(offset + i), strip.Get(spare + i));
            strip.Set(offset + i, TVector.Sqrt(TVector.Create(-2) * log));
        }

        for (int i = offset; i < offset + count; i += 2)
        {
            TVector radius = strip.Get(i);
            Elementary<TVector>.DoubleTwice(strip.Get(i + 1), out TVector sin, out TVector cos);
            strip.Set(i, radius * cos);
            strip.Set(i + 1, radius * sin);
        }
    }

    // By inversion.
    [MethodImpl(Jit.Loop)]
    private static void Exponential(bool twoSided, int count, TStrip strip, int offset)
    {
        TVector half = TVector.Create(0.5), one = TVector.Create(1);
        for (int i = offset; i < offset + count; i++)
        {
            TVector u = strip.Get(i), nearer = TVector.IfLess(u, half, u, one - u);
            TVector log = Elementary<TVector>.Log(twoSided ? nearer + nearer : u);
            TVector sign =
                TVector.IfLess(u, half, TVector.Create(0.7071067811865476), TVector.Create(-0.7071067811865476));
            strip.Set(i, twoSided ? sign * log : TVector.Create(-1) - log);
        }
    }

    // Bailey's polar form, √(ν·(u^(−2/ν) − 1))·cos θ, times √((ν − 2)/ν). Its sine twin is not independent of it.
    [MethodImpl(Jit.Loop)]
    private static void StudentT(TVector degrees, int count, TStrip strip, int uniforms, int offset)
    {
        TVector exponent = TVector.Create(-2) / degrees, variance = degrees - TVector.Create(2);
        for (int i = 0; i < count; i++)
        {
            strip.Set(offset + i, exponent * Elementary<TVector>.Log(strip.Get(uniforms + (2 * i))));
        }

        for (int i = 0; i < count; i++)
        {
            Elementary<TVector>.SinCos(strip.Get(uniforms + (2 * i) + 1), out _, out TVector cos);
            TVector square = variance * Elementary<TVector>.ExpMinusOne(strip.Get(offset + i));
            strip.Set(offset + i, TVector.Sqrt(square) * cos);
        }
    }
}
