namespace EvoSpec.Engine.Analysis;

/// <summary>A sinusoid that the harmonic F test found.</summary>
public sealed record SpectralLine
{
    internal SpectralLine(double frequency, int index, double statistic, double pValue) =>
        (Frequency, Index, FStatistic, PValue) = (frequency, index, statistic, pValue);

    /// <summary>The frequency in Hz. That of a line which stands above the spectrum may lie between two bins.</summary>
    public double Frequency { get; }

    /// <summary>The index of the nearest of <see cref="Spectrum.Frequencies"/>.</summary>
    public int Index { get; }

    /// <summary>The F statistic at the line's own frequency.</summary>
    public double FStatistic { get; }

    /// <summary>The p-value for one bin. It allows for the search between bins, but not for their number.</summary>
    public double PValue { get; }
}
