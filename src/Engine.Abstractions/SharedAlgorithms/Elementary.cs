using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// Logarithm, exponential, sine and cosine by Taylor series, to a few units in the last place. A platform's own
/// functions differ from width to width and from device to device; these do not.
/// </summary>
internal static class Elementary<V>
    where V : struct, IReal<V>
{
    private const double Ln2 = 0.6931471805599453;

    /// <summary>ln x for a positive x, as e·ln 2 + 2·atanh((m − 1)/(m + 1)) with m between √½ and √2.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Log(V x)
    {
        V exponent = V.Exponent(x * V.Create(1.4142135623730951));
        V power = V.PowerOfTwo(exponent);
        V s = (x - power) / (x + power);
        V z = s * s, z2 = z * z, z4 = z2 * z2;
        V tail = Cubic(z, z2, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15) + (z4 * Line(z, 2.0 / 17, 2.0 / 19));
        return (exponent * V.Create(Ln2)) + (s * (Cubic(z, z2, 2, 2.0 / 3, 2.0 / 5, 2.0 / 7) + (z4 * tail)));
    }

    /// <summary>e^x − 1, as 2^n·(e^r − 1) + (2^n − 1) with |r| at most ½·ln 2.</summary>
    [MethodImpl(Jit.Inline)]
    public static V ExpMinusOne(V x)
    {
        V n = V.Round(x * V.Create(1 / Ln2));
        V r = x - (n * V.Create(Ln2)), r2 = r * r, r4 = r2 * r2;
        V tail = Cubic(r, r2, 1.0 / 362880, 1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600);
        V middle = Cubic(r, r2, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320) + (r4 * tail);
        V series = r * (Cubic(r, r2, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24) + (r4 * middle));
        V power = V.PowerOfTwo(n);
        return (power * series) + (power - V.Create(1));
    }

    /// <summary>
    /// The sine and cosine of 2π·(u − ½), for u from 0 to 1: those of a quarter of it, doubled twice.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public static void SinCos(V u, out V sin, out V cos)
    {
        V x = (u - V.Create(0.5)) * V.Create(Math.PI / 2);
        V z = x * x, z2 = z * z, z4 = z2 * z2;
        V tail = Cubic(z, z2, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800, -1.0 / 1307674368000);
        V quarter = x * (Cubic(z, z2, 1, -1.0 / 6, 1.0 / 120, -1.0 / 5040) + (z4 * tail));
        V twice = quarter + quarter;
        V halfSin = twice * V.Sqrt(V.Create(1) - (quarter * quarter)), halfCos = V.Create(1) - (twice * quarter);
        sin = (halfSin + halfSin) * halfCos;
        cos = (halfCos - halfSin) * (halfCos + halfSin);
    }

    [MethodImpl(Jit.Inline)]
    private static V Line(V x, double c0, double c1) => V.Create(c0) + (x * V.Create(c1));

    [MethodImpl(Jit.Inline)]
    private static V Cubic(V x, V x2, double c0, double c1, double c2, double c3) =>
        Line(x, c0, c1) + (x2 * Line(x, c2, c3));
}
