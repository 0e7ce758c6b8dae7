namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// Real numbers, one in each lane. The Monte Carlo algorithms are written once over this, and each backend brings its
/// own lanes. Every operation is correctly rounded and none is fused, so all widths give the same bits.
/// </summary>
internal interface IReal<V>
    where V : struct, IReal<V>
{
    static abstract V operator +(V a, V b);

    static abstract V operator -(V a, V b);

    static abstract V operator *(V a, V b);

    static abstract V operator /(V a, V b);

    static abstract V Create(double value);

    /// <summary>A count that is no constant. A device without double precision cannot take it as a double.</summary>
    static virtual V FromCount(int value) => V.Create(value);

    static abstract V Sqrt(V a);

    /// <summary>The nearest whole number, ties to even.</summary>
    static abstract V Round(V a);

    /// <summary>a &lt; b ? then : otherwise, in each lane.</summary>
    static abstract V IfLess(V a, V b, V then, V otherwise);

    /// <summary>⌊log₂ a⌋, read from the bits of a positive number.</summary>
    static abstract V Exponent(V a);

    /// <summary>2^n, for a whole number within the range of normal exponents.</summary>
    static abstract V PowerOfTwo(V n);
}
