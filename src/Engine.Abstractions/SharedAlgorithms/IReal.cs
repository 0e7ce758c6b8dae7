namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// Real numbers, one in each lane. The Monte Carlo algorithms are written once over this, and each backend brings its
/// own lanes. Every operation is correctly rounded and none is fused, so all widths give the same bits.
/// </summary>
internal interface IReal<TVector>
    where TVector : struct, IReal<TVector>
{
    /// <summary>Whether a series may stop at single precision.</summary>
    static abstract bool IsRough { get; }

    static abstract TVector operator +(TVector a, TVector b);

    static abstract TVector operator -(TVector a, TVector b);

    static abstract TVector operator *(TVector a, TVector b);

    static abstract TVector operator /(TVector a, TVector b);

    static abstract TVector Create(double value);

    /// <summary>A count that is no constant. A device without double precision cannot take it as a double.</summary>
    static virtual TVector FromCount(int value) => TVector.Create(value);

    static abstract TVector Sqrt(TVector a);

    /// <summary>The nearest whole number, ties to even.</summary>
    static abstract TVector Round(TVector a);

    /// <summary>a &lt; b ? then : otherwise, in each lane.</summary>
    static abstract TVector IfLess(TVector a, TVector b, TVector then, TVector otherwise);

    /// <summary>⌊log₂ a⌋, read from the bits of a positive number.</summary>
    static abstract TVector Exponent(TVector a);

    /// <summary>2^n, for a whole number within the range of normal exponents.</summary>
    static abstract TVector PowerOfTwo(TVector n);
}
