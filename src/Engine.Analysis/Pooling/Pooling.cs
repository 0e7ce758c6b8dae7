namespace EvoSpec.Engine.Analysis;

/// <summary>What a picture shows where several powers fall in one pixel.</summary>
public enum Pooling
{
    /// <summary>The greatest, so that a short event or a narrow line stays visible.</summary>
    Peak,

    /// <summary>Their mean, taken before the logarithm, so that the level of noise is true.</summary>
    Mean,
}
