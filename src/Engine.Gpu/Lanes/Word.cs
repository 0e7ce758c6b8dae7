using System.Numerics;

namespace EvoSpec.Engine.Gpu;

/// <summary>One thread's word of the random generator.</summary>
internal readonly record struct Word<T, TFormat>(ulong Value) : IWords<Word<T, TFormat>, Real<T, TFormat>>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    private const ulong Lower = uint.MaxValue;

    public static Word<T, TFormat> operator +(Word<T, TFormat> a, Word<T, TFormat> b) => new(a.Value + b.Value);

    public static Word<T, TFormat> Xor(Word<T, TFormat> a, Word<T, TFormat> b, Word<T, TFormat> c) =>
        new(a.Value ^ b.Value ^ c.Value);

    public static Word<T, TFormat> Create(uint value) => new(value & Lower);

    public static Word<T, TFormat> High(Word<T, TFormat> a) => new(a.Value >> 32);

    public static Word<T, TFormat> Multiply(Word<T, TFormat> a, Word<T, TFormat> b) =>
        new((a.Value & Lower) * (b.Value & Lower));

    public static Real<T, TFormat> Uniform(Word<T, TFormat> leading, Word<T, TFormat> trailing) =>
        new(TFormat.Uniform((long)(((leading.Value & Lower) << 21) | ((trailing.Value & Lower) >> 11) | 1)));
}
