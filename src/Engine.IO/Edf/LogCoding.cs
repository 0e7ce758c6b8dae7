namespace EvoSpec.Engine.IO;

/// <summary>EDF's coding of floats: a stored N stands for sign(N) · Least · exp(Step · |N|).</summary>
/// <param name="Unit">The physical dimension of the decoded samples.</param>
/// <param name="Least">Ymin, below which a size is stored as zero.</param>
/// <param name="Step">a, the relative distance between neighbouring values.</param>
internal sealed record LogCoding(string Unit, double Least, double Step)
{
    /// <summary>Reads <c>sign*LN[sign*(uV)/(0.01)]/(0.002)</c>; null where the field has no such formula.</summary>
    public static LogCoding? Parse(string prefiltering)
    {
        const string Start = "sign*LN[sign*(";
        int at = prefiltering.IndexOf(Start, StringComparison.OrdinalIgnoreCase);
        string[] parts = at < 0 ? [] : prefiltering[(at + Start.Length)..].Split([")/(", ")]/("], 3, default);
        return parts is [var unit, var y, var a]
            && EdfHeader.Number(y) is > 0 and var least && EdfHeader.Number(a.Split(')')[0]) is > 0 and var step
            ? new(unit.Trim(), least, step)
            : null;
    }

    public void Expand(Span<double> samples)
    {
        foreach (ref double sample in samples)
        {
            sample = sample == 0 ? 0 : Math.CopySign(Least * Math.Exp(Step * Math.Abs(sample)), sample);
        }
    }
}
