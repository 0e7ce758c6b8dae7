namespace EvoSpec.Engine.Abstractions;

/// <summary>
/// A random process, in plain numbers: X[t] = Scale·Envelope[t]·Y[t] for t = 0 … Length − 1, where
/// Y[t] = Σ_i a_i(t)·Y[t−i] + Z[t] + Σ_j Ma_j·Z[t−j] and a_i(t) = Ar_i + max(t, 0)·ArSlope_i.
/// </summary>
/// <remarks>
/// The seed and a replicate's number fix two sequences of noise. One makes the starting state. The other drives
/// <see cref="BurnIn"/> steps that are thrown away, and then the record.
/// </remarks>
public sealed record ProcessJob
{
    /// <summary>The samples in a record, T.</summary>
    public required int Length { get; init; }

    /// <summary>The key of the random generator.</summary>
    public required ulong Seed { get; init; }

    /// <summary>The distribution of Z.</summary>
    public NoiseKind Noise { get; init; }

    /// <summary>The degrees of freedom of <see cref="NoiseKind.StudentT"/>, above 2.</summary>
    public double NoiseDegrees { get; init; }

    /// <summary>The p autoregressive coefficients at the first sample, lag 1 first.</summary>
    public ReadOnlyMemory<double> Ar { get; init; }

    /// <summary>The change of each autoregressive coefficient from one sample to the next; empty for none.</summary>
    public ReadOnlyMemory<double> ArSlope { get; init; }

    /// <summary>
    /// The sample, counted from 0, from which a_i = Ar_i + ArSlope_i: a step in place of a slope. 0 for no step.
    /// </summary>
    public int Break { get; init; }

    /// <summary>
    /// The α of GARCH(1, 1): Z[t] is the noise times σ[t], with σ²[t] = 1 − α − β + α·Z[t−1]² + β·σ²[t−1] and σ = 1 at
    /// the first step. 0 for independent noise.
    /// </summary>
    public double GarchAlpha { get; init; }

    /// <summary>The β that goes with <see cref="GarchAlpha"/>. Neither is negative, and their sum is below 1.</summary>
    public double GarchBeta { get; init; }

    /// <summary>The q moving-average coefficients, lag 1 first.</summary>
    public ReadOnlyMemory<double> Ma { get; init; }

    /// <summary>
    /// A square matrix of order p + q, row by row. Its product with p + q values of noise is the state before
    /// the first step: the last p values of Y and then the last q of Z, each with the latest first.
    /// </summary>
    public ReadOnlyMemory<double> Start { get; init; }

    /// <summary>The steps run and thrown away before the first sample.</summary>
    public int BurnIn { get; init; }

    /// <summary>The modulation c(t), a factor for each sample; empty for none.</summary>
    public ReadOnlyMemory<double> Envelope { get; init; }

    /// <summary>The standard deviation of the innovations, in the record's units.</summary>
    public double Scale { get; init; } = 1;

    internal int StateSize => Ar.Length + Ma.Length;

    internal void Validate()
    {
        Require.That(Length >= 1, nameof(Length), "A record needs at least one sample.");
        Require.That(Enum.IsDefined(Noise), nameof(Noise), "There is no such noise.");
        Require.That(
            Noise != NoiseKind.StudentT || (NoiseDegrees > 2 && double.IsFinite(NoiseDegrees)),
            nameof(NoiseDegrees),
            "Student's t needs finite degrees of freedom above 2.");
        Require.That(
            ArSlope.IsEmpty || ArSlope.Length == Ar.Length, nameof(ArSlope), "Each coefficient needs one slope.");
        Require.That(Break >= 0, nameof(Break), "Samples are numbered from 0.");
        Require.That(
            GarchAlpha >= 0 && GarchBeta >= 0 && GarchAlpha + GarchBeta < 1,
            nameof(GarchAlpha),
            "GARCH's weights must not be negative, and their sum must be below 1.");
        Require.That(
            Start.Length == (long)StateSize * StateSize, nameof(Start), "The matrix must be square, of order p + q.");
        Require.That(
            BurnIn >= 0 && (long)BurnIn + Length + StateSize < Array.MaxLength,
            nameof(BurnIn),
            "The burn-in must not be negative, and with the record must be under 2^31 steps.");
        Require.That(Envelope.IsEmpty || Envelope.Length == Length, nameof(Envelope), "Each sample needs one factor.");
    }

    /// <summary>The records of a call to <see cref="IBackend.Draw"/>, after checking its arguments.</summary>
    internal int RecordsOfCall(long firstReplicate, int records)
    {
        Validate();
        Require.That(records % Length == 0, nameof(records), "The destination must hold a whole number of records.");
        Require.Replicates(firstReplicate, records / Length);
        return records / Length;
    }
}
