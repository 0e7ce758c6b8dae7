namespace EvoSpec.Engine.Analysis;

/// <summary>How the spectra of a record's frames become one.</summary>
public enum Average
{
    /// <summary>The mean: Welch's estimate, with any tapers.</summary>
    Mean,

    /// <summary>The median over that of χ² on 2K degrees of freedom over 2K. Short artefacts barely move it.</summary>
    Median,
}
