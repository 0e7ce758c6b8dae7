using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// Logarithm, exponential, sine and cosine by Taylor series, to a few units in the last place. A platform's own
/// functions differ from width to width and from device to device; these do not.
/// </summary>
internal static class Elementary<TVector>
    where TVector : struct, IReal<TVector>
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>ln x for a positive x, as e·ln 2 + 2·atanh((m − 1)/(m + 1)) with m between √½ and √2.</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector Log(TVector x) => LogOfReduced(Reduce(x, out TVector exponent), exponent);

    /// <summary>The first half of <see cref="Log"/>: e, and (m − 1)/(m + 1).</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector Reduce(TVector x, out TVector exponent)
    {
        exponent = TVector.Exponent(x * TVector.Create(1.4142135623730951));
        TVector power = TVector.PowerOfTwo(exponent);
        return (x - power) / (x + power);
    }

    /// <summary>The second half of <see cref="Log"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector LogOfReduced(TVector s, TVector exponent)
    {
        TVector z = s * s, z2 = z * z, z4 = z2 * z2;
        TVector tail = TVector.IsRough
            ? TVector.Create(2.0 / 9)
            : Cubic(z, z2, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15) + (z4 * Line(z, 2.0 / 17, 2.0 / 19));
        return (exponent * TVector.Create(Ln2)) + (s * (Cubic(z, z2, 2, 2.0 / 3, 2.0 / 5, 2.0 / 7) + (z4 * tail)));
    }

    /// <summary>e^x − 1, as 2^n·(e^r − 1) + (2^n − 1) with |r| at most ½·ln 2.</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector ExpMinusOne(TVector x)
    {
        TVector n = TVector.Round(x * TVector.Create(1 / Ln2));
        TVector r = x - (n * TVector.Create(Ln2)), r2 = r * r, r4 = r2 * r2;
        TVector tail = Cubic(r, r2, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600);
        TVector middle = Cubic(r, r2, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320) + (r4 * tail);
        TVector series = r * (Cubic(r, r2, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24) + (r4 * middle));
        TVector power = TVector.PowerOfTwo(n);
        return (power * series) + (power - TVector.Create(1));
    }

    /// <summary>
    /// The sine and cosine of 2π·(u − ½), for u from 0 to 1: those of a quarter of it, doubled twice.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void SinCos(TVector u, out TVector sin, out TVector cos) =>
        DoubleTwice(QuarterSine(u), out sin, out cos);

    /// <summary>The first half of <see cref="SinCos"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector QuarterSine(TVector u)
    {
        TVector x = (u - TVector.Create(0.5)) * TVector.Create(Math.PI / 2);
        TVector z = x * x, z2 = z * z, z4 = z2 * z2;
        TVector tail = TVector.IsRough
            ? TVector.Create(1.0 / 362880)
            : Cubic(z, z2, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000);
        return x * (Cubic(z, z2, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040) + (z4 * tail));
    }

    /// <summary>The second half of <see cref="SinCos"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static void DoubleTwice(TVector quarter, out TVector sin, out TVector cos)
    {
        TVector twice = quarter + quarter, one = TVector.Create(1);
        TVector halfSin = twice * TVector.Sqrt(one - (quarter * quarter)), halfCos = one - (twice * quarter);
        sin = (halfSin + halfSin) * halfCos;
        cos = (halfCos - halfSin) * (halfCos + halfSin);
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Line(TVector x, double c0, double c1) => TVector.Create(c0) + (x * TVector.Create(c1));

    [MethodImpl(Jit.Inline)]
    private static TVector Cubic(TVector x, TVector x2, double c0, double c1, double c2, double c3) =>
        Line(x, c0, c1) + (x2 * Line(x, c2, c3));
}
