using System.Numerics;

namespace EvoSpec.Engine.Gpu;

/// <summary>One thread's number: the lane with which the shared Monte Carlo algorithms run on a device.</summary>
internal readonly record struct Real<T, TFormat>(T Value) : IReal<Real<T, TFormat>>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public static bool IsRough => false;

    public static Real<T, TFormat> operator +(Real<T, TFormat> a, Real<T, TFormat> b) => new(a.Value + b.Value);

    public static Real<T, TFormat> operator -(Real<T, TFormat> a, Real<T, TFormat> b) => new(a.Value - b.Value);

    public static Real<T, TFormat> operator *(Real<T, TFormat> a, Real<T, TFormat> b) => new(a.Value * b.Value);

    public static Real<T, TFormat> operator /(Real<T, TFormat> a, Real<T, TFormat> b) => new(a.Value / b.Value);

    public static Real<T, TFormat> Create(double value) => new(TFormat.From(value));

    public static Real<T, TFormat> FromCount(int value) => new(TFormat.From(value));

    public static Real<T, TFormat> Sqrt(Real<T, TFormat> a) => new(TFormat.Sqrt(a.Value));

    // ILGPU has no rounding to even. A tie goes up, which the exponential's range reduction does not mind.
    public static Real<T, TFormat> Round(Real<T, TFormat> a) => new(TFormat.Floor(a.Value + TFormat.From(0.5)));

    public static Real<T, TFormat> IfLess(
        Real<T, TFormat> a, Real<T, TFormat> b, Real<T, TFormat> then, Real<T, TFormat> otherwise) =>
        a.Value < b.Value ? then : otherwise;

    public static Real<T, TFormat> Exponent(Real<T, TFormat> a) => FromCount(TFormat.Exponent(a.Value));

    public static Real<T, TFormat> PowerOfTwo(Real<T, TFormat> n) => new(TFormat.PowerOfTwo(n.Value));
}
