namespace EvoSpec.Engine.Cpu;

/// <summary>A SIMD register of real numbers: what the FFT's arithmetic needs, whatever the precision.</summary>
internal interface IVector<TVector> : IReal<TVector>
    where TVector : unmanaged, IVector<TVector>
{
    /// <summary>The number of lanes, L: a power of two up to 16.</summary>
    static abstract int Count { get; }

    /// <summary>a·b + c, fused where the processor can.</summary>
    static abstract TVector MultiplyAdd(TVector a, TVector b, TVector c);

    /// <summary>c − a·b, fused where the processor can.</summary>
    static abstract TVector MultiplySubtract(TVector a, TVector b, TVector c);

    static abstract TVector Abs(TVector a);

    /// <summary>The greater of two numbers, or b where that is a NaN.</summary>
    static abstract TVector Max(TVector a, TVector b);

    /// <summary>Whether a &lt; b in any lane.</summary>
    static abstract bool AnyLess(TVector a, TVector b);

    /// <summary>The lanes in the opposite order.</summary>
    static abstract TVector Reverse(TVector a);

    /// <summary>
    /// Cuts both into runs of <paramref name="run"/> lanes, and trades the odd runs of a for the even runs of b: one
    /// round of a transposition. The run is a constant power of two below half of <see cref="Count"/>.
    /// </summary>
    static abstract void Exchange(ref TVector a, ref TVector b, int run);
}
