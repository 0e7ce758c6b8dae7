namespace EvoSpec.Engine.Analysis;

/// <summary>The tests of a record's lines so far, joined by Bonferroni's rule.</summary>
internal struct LineEvidence
{
    private double leastLogP;

    public int Tests { get; private set; }

    /// <summary>The line with the least p-value, in cycles a sample.</summary>
    public double Frequency { get; private set; }

    public readonly double PValue => Tests == 0 ? 1 : Math.Min(1, Tests * Math.Exp(leastLogP));

    public void Add(double logP, double frequency)
    {
        if (Tests++ == 0 || logP < leastLogP)
        {
            (leastLogP, Frequency) = (logP, frequency);
        }
    }
}
