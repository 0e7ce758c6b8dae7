namespace EvoSpec.Engine.Cpu;

/// <summary>Bit patterns that move whole numbers in and out of a double's fields, or a float's.</summary>
internal static class FloatBits
{
    /// <summary>The bits of 2^52, whose fraction field counts in ones.</summary>
    public const ulong Whole = 0x4330000000000000;

    /// <summary>2^52 plus the exponent's bias.</summary>
    public const double BiasedWhole = 4503599627370496.0 + 1023;

    /// <summary>2^23 plus a float's bias.</summary>
    public const double BiasedWholeSingle = 8388608.0 + 127;

    /// <summary>The bits of 1.</summary>
    public const ulong One = 0x3FF0000000000000;

    /// <summary>1 − 2^−53: takes 1 + m/2^52 to (m + ½)/2^52, exactly.</summary>
    public const double AlmostOne = 1 - (1.0 / 9007199254740992);
}
