using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>A complex number in each lane, with the real and imaginary parts in registers of their own.</summary>
internal readonly struct Complex<TVector>(TVector re, TVector im)
    where TVector : unmanaged, IVector<TVector>
{
    public readonly TVector Re = re;

    public readonly TVector Im = im;

    [MethodImpl(Jit.Inline)]
    public static Complex<TVector> operator +(Complex<TVector> a, Complex<TVector> b) => new(a.Re + b.Re, a.Im + b.Im);

    [MethodImpl(Jit.Inline)]
    public static Complex<TVector> operator -(Complex<TVector> a, Complex<TVector> b) => new(a.Re - b.Re, a.Im - b.Im);

    [MethodImpl(Jit.Inline)]
    public static Complex<TVector> operator *(Complex<TVector> a, Complex<TVector> b) =>
        new(TVector.MultiplySubtract(a.Im, b.Im, a.Re * b.Re), TVector.MultiplyAdd(a.Im, b.Re, a.Re * b.Im));

    /// <summary>a + i·b.</summary>
    [MethodImpl(Jit.Inline)]
    public static Complex<TVector> AddI(Complex<TVector> a, Complex<TVector> b) => new(a.Re - b.Im, a.Im + b.Re);

    /// <summary>a − i·b.</summary>
    [MethodImpl(Jit.Inline)]
    public static Complex<TVector> SubtractI(Complex<TVector> a, Complex<TVector> b) => new(a.Re + b.Im, a.Im - b.Re);

    /// <summary>a + k·b.</summary>
    [MethodImpl(Jit.Inline)]
    public static Complex<TVector> AddScaled(Complex<TVector> a, TVector k, Complex<TVector> b) =>
        new(TVector.MultiplyAdd(k, b.Re, a.Re), TVector.MultiplyAdd(k, b.Im, a.Im));

    /// <summary>sum + |a|².</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector AddPower(TVector sum, Complex<TVector> a) =>
        TVector.MultiplyAdd(a.Im, a.Im, TVector.MultiplyAdd(a.Re, a.Re, sum));
}
