using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>The word beside <see cref="OneLane"/>.</summary>
internal readonly struct OneWord(ulong value) : IWords<OneWord, OneLane>
{
    private readonly ulong value = value;

    public static OneWord operator +(OneWord a, OneWord b) => new(a.value + b.value);

    public static OneWord Xor(OneWord a, OneWord b, OneWord c) => new(a.value ^ b.value ^ c.value);

    public static OneWord Create(uint value) => new(value);

    public static OneWord High(OneWord a) => new(a.value >> 32);

    public static OneWord Multiply(OneWord a, OneWord b) => new((ulong)(uint)a.value * (uint)b.value);

    [MethodImpl(Jit.Inline)]
    public static OneLane Uniform(OneWord leading, OneWord trailing) => new(
        BitConverter.UInt64BitsToDouble((leading.value << 32 >> 12) | (trailing.value << 32 >> 44) | FloatBits.One)
        - FloatBits.AlmostOne);
}
