namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The calibrated test. Its null hypothesis is a linear process with independent, identically distributed innovations.
/// </summary>
public sealed record CalibratedResult
{
    internal CalibratedResult()
    {
    }

    /// <summary>(1 + the permutations at least as extreme as the record) / (1 + all permutations).</summary>
    public double PValue { get; internal init; }

    /// <summary>The order of the autoregression whose residuals were permuted.</summary>
    public int Order { get; internal init; }

    /// <summary>
    /// False where the autoregression ran out of orders or left a spectrum that is not flat, as after a filter with a
    /// deep stop band. The residuals are then not independent, and the test may reject far too often.
    /// </summary>
    public bool Whitened { get; internal init; }

    /// <summary>The number of permutations, R.</summary>
    public int Permutations { get; internal init; }

    /// <summary>
    /// The kind of change for which the evidence is strongest. It means little unless the test rejects.
    /// </summary>
    public ChangeKind Strongest { get; internal init; }

    /// <summary>The conclusion: non-stationary where the p-value is at most α.</summary>
    public Verdict Verdict { get; internal init; }
}
