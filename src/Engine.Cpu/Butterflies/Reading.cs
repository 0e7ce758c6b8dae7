namespace EvoSpec.Engine.Cpu;

/// <summary>What a loop of butterflies reads: each value is multiplied by a factor as it comes in.</summary>
[Flags]
internal enum Reading
{
    /// <summary>Real values, each with a real factor.</summary>
    Tapered = 0,

    ComplexFactors = 1,

    ComplexValues = 2,

    /// <summary>The first value has no factor.</summary>
    PlainFirst = 4,

    /// <summary>A factor is a whole register, and not one number for all lanes.</summary>
    FactorsInLanes = 8,

    /// <summary>The outputs are not written: their power is added to sums.</summary>
    Squares = 16,

    /// <summary>Real values, each with a complex factor.</summary>
    Chirped = ComplexFactors,

    /// <summary>Complex values, each with a complex factor.</summary>
    Filtered = ComplexValues | ComplexFactors,

    /// <summary>Every pass but the first.</summary>
    Twiddled = Filtered | PlainFirst,
}
