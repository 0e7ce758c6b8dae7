using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.Arm;
using System.Runtime.Intrinsics.X86;

namespace EvoSpec.Engine.Cpu;

/// <summary>The words beside <see cref="PortableLanes{TReal}"/> of doubles.</summary>
internal readonly struct PortableWords(Vector<ulong> value) : IWords<PortableWords, PortableLanes<double>>
{
    private readonly Vector<ulong> value = value;

    public static PortableWords operator +(PortableWords a, PortableWords b) => new(a.value + b.value);

    [MethodImpl(Jit.Inline)]
    public static PortableWords Xor(PortableWords a, PortableWords b, PortableWords c) =>
        new(a.value ^ (b.value ^ c.value));

    public static PortableWords Create(uint value) => new(Vector.Create((ulong)value));

    public static PortableWords High(PortableWords a) => new(a.value >>> 32);

    [MethodImpl(Jit.Inline)]
    public static PortableWords Multiply(PortableWords a, PortableWords b) =>
        Avx2.IsSupported && Vector<ulong>.Count == 4
            ? new(Avx2.Multiply(a.value.AsVector256().AsUInt32(), b.value.AsVector256().AsUInt32()).AsVector())
        : Sse2.IsSupported && Vector<ulong>.Count == 2
            ? new(Sse2.Multiply(a.value.AsVector128().AsUInt32(), b.value.AsVector128().AsUInt32()).AsVector())
        : AdvSimd.IsSupported && Vector<ulong>.Count == 2
            ? new(AdvSimd.MultiplyWideningLower(
                AdvSimd.ExtractNarrowingLower(a.value.AsVector128()),
                AdvSimd.ExtractNarrowingLower(b.value.AsVector128())).AsVector())
        : new((a.value << 32 >>> 32) * (b.value << 32 >>> 32));

    [MethodImpl(Jit.Inline)]
    public static PortableLanes<double> Uniform(PortableWords leading, PortableWords trailing) => new(
        ((((leading.value << 32) | (trailing.value & Vector.Create((ulong)uint.MaxValue))) >>> 12)
            | Vector.Create(FloatBits.One))
        .As<ulong, double>() - Vector.Create(FloatBits.AlmostOne));
}
