using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>The words beside <see cref="WideLanes{TReal}"/> of doubles.</summary>
internal readonly struct WideWords(Vector512<ulong> value) : IWords<WideWords, WideLanes<double>>
{
    private readonly Vector512<ulong> value = value;

    public static WideWords operator +(WideWords a, WideWords b) => new(a.value + b.value);

    [MethodImpl(Jit.Inline)]
    public static WideWords Xor(WideWords a, WideWords b, WideWords c) =>
        new(Avx512F.TernaryLogic(a.value, b.value, c.value, 0x96));

    public static WideWords Create(uint value) => new(Vector512.Create((ulong)value));

    public static WideWords High(WideWords a) => new(a.value >>> 32);

    [MethodImpl(Jit.Inline)]
    public static WideWords Multiply(WideWords a, WideWords b) =>
        new(Avx512F.Multiply(a.value.AsUInt32(), b.value.AsUInt32()));

    [MethodImpl(Jit.Inline)]
    public static WideLanes<double> Uniform(WideWords leading, WideWords trailing) => new(
        ((((leading.value << 32) | (trailing.value & Vector512.Create((ulong)uint.MaxValue))) >>> 12)
            | Vector512.Create(FloatBits.One)).AsDouble()
        - Vector512.Create(FloatBits.AlmostOne));
}
