namespace EvoSpec.Engine.Cpu;

/// <summary>A single double, for records so long that a register's worth of them would take too much memory.</summary>
internal readonly struct OneLane(double value) : IReal<OneLane>
{
    private readonly double value = value;

    public static bool IsRough => false;

    public static OneLane operator +(OneLane a, OneLane b) => new(a.value + b.value);

    public static OneLane operator -(OneLane a, OneLane b) => new(a.value - b.value);

    public static OneLane operator *(OneLane a, OneLane b) => new(a.value * b.value);

    public static OneLane operator /(OneLane a, OneLane b) => new(a.value / b.value);

    public static OneLane Create(double value) => new(value);

    public static OneLane Sqrt(OneLane a) => new(Math.Sqrt(a.value));

    public static OneLane Round(OneLane a) => new(Math.Round(a.value));

    public static OneLane IfLess(OneLane a, OneLane b, OneLane then, OneLane otherwise) =>
        a.value < b.value ? then : otherwise;

    public static OneLane Exponent(OneLane a) => new((BitConverter.DoubleToInt64Bits(a.value) >>> 52) - 1023);

    public static OneLane PowerOfTwo(OneLane n) =>
        new(BitConverter.Int64BitsToDouble(BitConverter.DoubleToInt64Bits(n.value + FloatBits.BiasedWhole) << 52));
}
