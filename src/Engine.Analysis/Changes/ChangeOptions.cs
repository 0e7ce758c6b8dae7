namespace EvoSpec.Engine.Analysis;

/// <summary>How to look for the places where a record's spectrum changes.</summary>
public sealed record ChangeOptions
{
    /// <summary>The fewest samples in a piece: at least 16, and by default 32.</summary>
    public int MinLength { get; init; } = 32;

    /// <summary>Checks the options against a record's length, without reading the record.</summary>
    /// <param name="recordLength">The samples in the record: from twice <see cref="MinLength"/> to 2^27.</param>
    /// <exception cref="ArgumentException">An option is impossible; the exception names its property.</exception>
    internal void Check(long recordLength)
    {
        const int Least = 16;
        if (MinLength < Least)
        {
            throw Refusal.Of(
                nameof(MinLength), $"A piece needs at least {Least} samples to have a spectrum, not {MinLength}.");
        }

        if (recordLength < 2L * MinLength)
        {
            throw Refusal.Of(
                nameof(MinLength),
                $"The record of {recordLength} samples cannot hold two pieces of at least {MinLength}.");
        }

        if (recordLength > Stationarity.MaxLength)
        {
            throw Refusal.Of(
                "samples",
                $"A record may have at most {Stationarity.MaxLength} samples, not {recordLength}. Take a stretch.");
        }
    }
}
