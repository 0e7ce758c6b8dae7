using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>512 bits, for processors with AVX-512, where .NET keeps its portable vectors at 256.</summary>
/// <remarks>
/// The operations that a butterfly repeats are wrapped by a bit cast. A constructor would spend more of the local
/// variables that the JIT allows a method, and once those run out it stops inlining.
/// </remarks>
internal readonly unsafe struct WideLanes<TReal>(Vector512<TReal> value) : ILanes<WideLanes<TReal>, TReal>
    where TReal : unmanaged
{
    private readonly Vector512<TReal> value = value;

    public static bool IsRough
    {
        [MethodImpl(Jit.Inline)]
        get => typeof(TReal) == typeof(float);
    }

    public static int Count => Vector512<TReal>.Count;

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> operator +(WideLanes<TReal> a, WideLanes<TReal> b) =>
        Unsafe.BitCast<Vector512<TReal>, WideLanes<TReal>>(a.value + b.value);

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> operator -(WideLanes<TReal> a, WideLanes<TReal> b) =>
        Unsafe.BitCast<Vector512<TReal>, WideLanes<TReal>>(a.value - b.value);

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> operator *(WideLanes<TReal> a, WideLanes<TReal> b) =>
        Unsafe.BitCast<Vector512<TReal>, WideLanes<TReal>>(a.value * b.value);

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> operator /(WideLanes<TReal> a, WideLanes<TReal> b) => new(a.value / b.value);

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Create(double value) => typeof(TReal) == typeof(double)
        ? new(Vector512.Create(value).As<double, TReal>())
        : new(Vector512.Create((float)value).As<float, TReal>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Broadcast(TReal value) =>
        Unsafe.BitCast<Vector512<TReal>, WideLanes<TReal>>(Vector512.Create(value));

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Join(TReal* low, TReal* high) => new(Avx512F.InsertVector256(
        Vector256.Load((double*)low).ToVector512Unsafe(), Vector256.Load((double*)high), 1).As<double, TReal>());

    [MethodImpl(Jit.Inline)]
    public static TReal Sum(WideLanes<TReal> a) => Vector512.Sum(a.value);

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Sqrt(WideLanes<TReal> a) => new(Vector512.Sqrt(a.value));

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> MultiplyAdd(WideLanes<TReal> a, WideLanes<TReal> b, WideLanes<TReal> c) =>
        typeof(TReal) == typeof(double)
            ? Unsafe.BitCast<Vector512<double>, WideLanes<TReal>>(
                Avx512F.FusedMultiplyAdd(a.value.AsDouble(), b.value.AsDouble(), c.value.AsDouble()))
            : Unsafe.BitCast<Vector512<float>, WideLanes<TReal>>(
                Avx512F.FusedMultiplyAdd(a.value.AsSingle(), b.value.AsSingle(), c.value.AsSingle()));

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> MultiplySubtract(WideLanes<TReal> a, WideLanes<TReal> b, WideLanes<TReal> c) =>
        typeof(TReal) == typeof(double)
            ? Unsafe.BitCast<Vector512<double>, WideLanes<TReal>>(
                Avx512F.FusedMultiplyAddNegated(a.value.AsDouble(), b.value.AsDouble(), c.value.AsDouble()))
            : Unsafe.BitCast<Vector512<float>, WideLanes<TReal>>(
                Avx512F.FusedMultiplyAddNegated(a.value.AsSingle(), b.value.AsSingle(), c.value.AsSingle()));

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> IfLess(
        WideLanes<TReal> a, WideLanes<TReal> b, WideLanes<TReal> then, WideLanes<TReal> otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.value, b.value), then.value, otherwise.value));

    public static WideLanes<TReal> Abs(WideLanes<TReal> a) => new(Vector512.Abs(a.value));

    public static WideLanes<TReal> Max(WideLanes<TReal> a, WideLanes<TReal> b) =>
        new(Vector512.MaxNative(a.value, b.value));

    [MethodImpl(Jit.Inline)]
    public static bool AnyLess(WideLanes<TReal> a, WideLanes<TReal> b) => Vector512.LessThanAny(a.value, b.value);

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Reverse(WideLanes<TReal> a) => new(Avx512F.PermuteVar16x32(
        a.value.AsInt32(), Vector512<int>.Indices ^ Vector512.Create(16 - (sizeof(TReal) / 4))).As<int, TReal>());

    [MethodImpl(Jit.Inline)]
    public static void Exchange(ref WideLanes<TReal> a, ref WideLanes<TReal> b, int run)
    {
        Vector512<double> x = a.value.AsDouble(), y = b.value.AsDouble();
        if (run * sizeof(TReal) == 8)
        {
            a = new(Avx512F.UnpackLow(x, y).As<double, TReal>());
            b = new(Avx512F.UnpackHigh(x, y).As<double, TReal>());
        }
        else
        {
            // The other runs have no instruction. Indices 0 to 15 name the 32-bit words of a, and 16 to 31 those of b.
            Vector512<int> even = EvenRuns(run * sizeof(TReal) / 4);
            Vector512<int> odd = EvenRuns(run * sizeof(TReal) / 4) | Vector512.Create(run * sizeof(TReal) / 4);
            a = new(Avx512F.PermuteVar16x32x2(x.AsInt32(), even, y.AsInt32()).As<int, TReal>());
            b = new(Avx512F.PermuteVar16x32x2(x.AsInt32(), odd, y.AsInt32()).As<int, TReal>());
        }
    }

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Round(WideLanes<TReal> a) => typeof(TReal) == typeof(double)
        ? new(Vector512.Round(a.value.As<TReal, double>()).As<double, TReal>())
        : new(Vector512.Round(a.value.As<TReal, float>()).As<float, TReal>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> Exponent(WideLanes<TReal> a) => typeof(TReal) == typeof(double)
        ? new((((a.value.As<TReal, ulong>() >>> 52) | Vector512.Create(FloatBits.Whole)).As<ulong, double>()
            - Vector512.Create(FloatBits.BiasedWhole)).As<double, TReal>())
        : new(Vector512.ConvertToSingle((a.value.As<TReal, int>() >>> 23) - Vector512.Create(127)).As<float, TReal>());

    [MethodImpl(Jit.Inline)]
    public static WideLanes<TReal> PowerOfTwo(WideLanes<TReal> n) => typeof(TReal) == typeof(double)
        ? new(((n + Create(FloatBits.BiasedWhole)).value.As<TReal, ulong>() << 52).As<ulong, TReal>())
        : new(((n + Create(FloatBits.BiasedWholeSingle)).value.As<TReal, uint>() << 23).As<uint, TReal>());

    [MethodImpl(Jit.Inline)]
    public static void Widen(float* source, out WideLanes<TReal> first, out WideLanes<TReal> second)
    {
        first = new(Avx512F.ConvertToVector512Double(Vector256.Load(source)).As<double, TReal>());
        second = new(Avx512F.ConvertToVector512Double(Vector256.Load(source + 8)).As<double, TReal>());
    }

    [MethodImpl(Jit.Inline)]
    public static TSingles Narrow<TSingles>(WideLanes<TReal> first, WideLanes<TReal> second)
        where TSingles : unmanaged => Unsafe.BitCast<Vector512<float>, TSingles>(
            Vector512.Narrow(first.value.As<TReal, double>(), second.value.As<TReal, double>()));

    [MethodImpl(Jit.Inline)]
    private static Vector512<int> EvenRuns(int words) => words == 1
        ? Vector512.Create(0, 16, 2, 18, 4, 20, 6, 22, 8, 24, 10, 26, 12, 28, 14, 30)
        : Vector512.Create(0, 1, 2, 3, 16, 17, 18, 19, 8, 9, 10, 11, 24, 25, 26, 27);
}
