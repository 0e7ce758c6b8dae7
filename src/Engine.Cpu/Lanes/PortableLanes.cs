using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary><see cref="Vector{TReal}"/>: 256 bits with AVX2, and 128 with SSE, on Arm, or in software.</summary>
internal readonly unsafe struct PortableLanes<TReal>(Vector<TReal> value) : ILanes<PortableLanes<TReal>, TReal>
    where TReal : unmanaged
{
    private readonly Vector<TReal> value = value;

    public static bool IsRough
    {
        [MethodImpl(Jit.Inline)]
        get => typeof(TReal) == typeof(float);
    }

    public static int Count => Vector<TReal>.Count;

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> operator +(PortableLanes<TReal> a, PortableLanes<TReal> b) =>
        Unsafe.BitCast<Vector<TReal>, PortableLanes<TReal>>(a.value + b.value);

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> operator -(PortableLanes<TReal> a, PortableLanes<TReal> b) =>
        Unsafe.BitCast<Vector<TReal>, PortableLanes<TReal>>(a.value - b.value);

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> operator *(PortableLanes<TReal> a, PortableLanes<TReal> b) =>
        Unsafe.BitCast<Vector<TReal>, PortableLanes<TReal>>(a.value * b.value);

    public static PortableLanes<TReal> operator /(PortableLanes<TReal> a, PortableLanes<TReal> b) =>
        new(a.value / b.value);

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> Create(double value) => typeof(TReal) == typeof(double)
        ? new(Vector.Create(value).As<double, TReal>())
        : new(Vector.Create((float)value).As<float, TReal>());

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> Broadcast(TReal value) =>
        Unsafe.BitCast<Vector<TReal>, PortableLanes<TReal>>(Vector.Create(value));

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> Join(TReal* low, TReal* high) =>
        new(PortableShuffles.Join((double*)low, (double*)high).As<double, TReal>());

    public static TReal Sum(PortableLanes<TReal> a) => Vector.Sum(a.value);

    public static PortableLanes<TReal> Sqrt(PortableLanes<TReal> a) => new(Vector.SquareRoot(a.value));

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> MultiplyAdd(
        PortableLanes<TReal> a, PortableLanes<TReal> b, PortableLanes<TReal> c) => typeof(TReal) == typeof(double)
        ? Unsafe.BitCast<Vector<double>, PortableLanes<TReal>>(Vector.MultiplyAddEstimate(
            a.value.As<TReal, double>(), b.value.As<TReal, double>(), c.value.As<TReal, double>()))
        : Unsafe.BitCast<Vector<float>, PortableLanes<TReal>>(Vector.MultiplyAddEstimate(
            a.value.As<TReal, float>(), b.value.As<TReal, float>(), c.value.As<TReal, float>()));

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> MultiplySubtract(
        PortableLanes<TReal> a, PortableLanes<TReal> b, PortableLanes<TReal> c) => MultiplyAdd(new(-a.value), b, c);

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> IfLess(
        PortableLanes<TReal> a, PortableLanes<TReal> b, PortableLanes<TReal> then, PortableLanes<TReal> otherwise) =>
        new(Vector.ConditionalSelect(Vector.LessThan(a.value, b.value), then.value, otherwise.value));

    public static PortableLanes<TReal> Abs(PortableLanes<TReal> a) => new(Vector.Abs(a.value));

    public static PortableLanes<TReal> Max(PortableLanes<TReal> a, PortableLanes<TReal> b) =>
        new(Vector.MaxNative(a.value, b.value));

    public static bool AnyLess(PortableLanes<TReal> a, PortableLanes<TReal> b) => Vector.LessThanAny(a.value, b.value);

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> Reverse(PortableLanes<TReal> a) =>
        new(PortableShuffles.Flip(a.value.As<TReal, uint>(), (Count - 1) * (sizeof(TReal) / 4)).As<uint, TReal>());

    [MethodImpl(Jit.Inline)]
    public static void Exchange(ref PortableLanes<TReal> a, ref PortableLanes<TReal> b, int run)
    {
        Vector<uint> x = a.value.As<TReal, uint>(), y = b.value.As<TReal, uint>();
        PortableShuffles.Exchange(ref x, ref y, run * (sizeof(TReal) / 4));
        a = new(x.As<uint, TReal>());
        b = new(y.As<uint, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> Round(PortableLanes<TReal> a) => typeof(TReal) == typeof(double)
        ? new(Vector.Round(a.value.As<TReal, double>()).As<double, TReal>())
        : new(Vector.Round(a.value.As<TReal, float>()).As<float, TReal>());

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> Exponent(PortableLanes<TReal> a) => typeof(TReal) == typeof(double)
        ? new((((a.value.As<TReal, ulong>() >>> 52) | Vector.Create(FloatBits.Whole)).As<ulong, double>()
            - Vector.Create(FloatBits.BiasedWhole)).As<double, TReal>())
        : new(Vector.ConvertToSingle((a.value.As<TReal, int>() >>> 23) - Vector.Create(127)).As<float, TReal>());

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<TReal> PowerOfTwo(PortableLanes<TReal> n) => typeof(TReal) == typeof(double)
        ? new(((n + Create(FloatBits.BiasedWhole)).value.As<TReal, ulong>() << 52).As<ulong, TReal>())
        : new(((n + Create(FloatBits.BiasedWholeSingle)).value.As<TReal, uint>() << 23).As<uint, TReal>());

    [MethodImpl(Jit.Inline)]
    public static void Widen(float* source, out PortableLanes<TReal> first, out PortableLanes<TReal> second)
    {
        Vector<float> floats = Vector.Load(source);
        first = new(Vector.WidenLower(floats).As<double, TReal>());
        second = new(Vector.WidenUpper(floats).As<double, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    public static TSingles Narrow<TSingles>(PortableLanes<TReal> first, PortableLanes<TReal> second)
        where TSingles : unmanaged => Unsafe.BitCast<Vector<float>, TSingles>(
            Vector.Narrow(first.value.As<TReal, double>(), second.value.As<TReal, double>()));
}
