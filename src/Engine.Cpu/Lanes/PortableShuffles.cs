using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Moves of 32-bit words that <see cref="Vector{TReal}"/> lacks. Each has a form for any width, and AVX2's where one
/// instruction does it. The counts of words are constants, so the JIT keeps one branch.
/// </summary>
internal static unsafe class PortableShuffles
{
    /// <summary>Half a register from each of two places.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<double> Join(double* low, double* high) =>
        Vector<double>.Count == 2 ? Vector128.Create(*low, *high).AsVector()
        : Vector<double>.Count == 4 ? Vector256.Create(Vector128.Load(low), Vector128.Load(high)).AsVector()
        : Vector512.Create(Vector256.Load(low), Vector256.Load(high)).AsVector();

    /// <summary>Word i of the result is word i xor <paramref name="bits"/>.</summary>
    [MethodImpl(Jit.Inline)]
    public static Vector<uint> Flip(Vector<uint> a, int bits)
    {
        Vector<uint> from = Vector<uint>.Indices ^ Vector.Create((uint)bits);
        return Vector<uint>.Count == 4 ? Vector128.ShuffleNative(a.AsVector128(), from.AsVector128()).AsVector()
            : Vector<uint>.Count == 8 ? Vector256.ShuffleNative(a.AsVector256(), from.AsVector256()).AsVector()
            : Vector512.ShuffleNative(a.AsVector512(), from.AsVector512()).AsVector();
    }

    /// <summary>Trades the odd runs of a for the even runs of b.</summary>
    [MethodImpl(Jit.Inline)]
    public static void Exchange(ref Vector<uint> a, ref Vector<uint> b, int words)
    {
        Vector<ulong> x = a.As<uint, ulong>(), y = b.As<uint, ulong>();
        if (Avx2.IsSupported && Vector<uint>.Count == 8 && words == 2)
        {
            a = Avx2.UnpackLow(x.AsVector256(), y.AsVector256()).AsUInt32().AsVector();
            b = Avx2.UnpackHigh(x.AsVector256(), y.AsVector256()).AsUInt32().AsVector();
        }
        else if (Avx2.IsSupported && Vector<uint>.Count == 8)
        {
            a = Avx2.Blend(a.AsVector256(), (y << 32).AsVector256().AsUInt32(), 0xAA).AsVector();
            b = Avx2.Blend((x >>> 32).AsVector256().AsUInt32(), b.AsVector256(), 0xAA).AsVector();
        }
        else
        {
            Vector<uint> isEven = Vector.Equals(Vector<uint>.Indices & Vector.Create((uint)words), Vector<uint>.Zero);
            Vector<uint> flipped = Flip(a, words);
            a = Vector.ConditionalSelect(isEven, a, Flip(b, words));
            b = Vector.ConditionalSelect(isEven, flipped, b);
        }
    }
}
