namespace EvoSpec.Engine.Abstractions;

/// <summary>Unsigned 64-bit words, one for each lane of <typeparamref name="V"/>.</summary>
internal interface IWords<W, V>
    where W : struct, IWords<W, V>
{
    static abstract W operator +(W a, W b);

    static abstract W operator ^(W a, W b);

    static abstract W Create(uint value);

    /// <summary>The upper 32 bits, shifted down.</summary>
    static abstract W High(W a);

    /// <summary>The 64-bit product of the lower 32 bits of each.</summary>
    static abstract W Multiply(W a, W b);

    /// <summary>(m + ½)/2^52, where m is the 32 lower bits of one word and then bits 31 to 12 of another.</summary>
    static abstract V Uniform(W leading, W trailing);
}
