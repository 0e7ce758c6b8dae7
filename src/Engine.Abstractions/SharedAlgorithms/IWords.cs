namespace EvoSpec.Engine.Abstractions;

/// <summary>Unsigned 64-bit words, one for each lane of <typeparamref name="TVector"/>.</summary>
internal interface IWords<TWords, TVector>
    where TWords : struct, IWords<TWords, TVector>
{
    static abstract TWords operator +(TWords a, TWords b);

    /// <summary>a xor b xor c, which some processors do in one instruction.</summary>
    static abstract TWords Xor(TWords a, TWords b, TWords c);

    static abstract TWords Create(uint value);

    /// <summary>The upper 32 bits, shifted down.</summary>
    static abstract TWords High(TWords a);

    /// <summary>The 64-bit product of the lower 32 bits of each.</summary>
    static abstract TWords Multiply(TWords a, TWords b);

    /// <summary>(m + ½)/2^52, where m is the 32 lower bits of one word and then bits 31 to 12 of another.</summary>
    static abstract TVector Uniform(TWords leading, TWords trailing);
}
