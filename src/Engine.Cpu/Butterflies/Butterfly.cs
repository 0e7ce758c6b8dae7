namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A short DFT in each lane, of consecutive values times consecutive factors. It writes output k at k strides on, or
/// adds its power to the k-th of consecutive sums.
/// </summary>
/// <param name="Reading">What the values and the factors are.</param>
/// <param name="Radix">The DFT's length, R.</param>
/// <param name="Filled">The values that are read. The others are zero.</param>
/// <param name="Kept">The outputs that are wanted, from the first on.</param>
internal sealed record Butterfly(Reading Reading, int Radix, int Filled, int Kept)
{
    /// <summary>The registers in a value.</summary>
    public int ValueParts => Has(Reading.ComplexValues) ? 2 : 1;

    /// <summary>The numbers, or the registers, in a factor.</summary>
    public int FactorParts => Has(Reading.ComplexFactors) ? 2 : 1;

    public bool Has(Reading flag) => (Reading & flag) != 0;
}
