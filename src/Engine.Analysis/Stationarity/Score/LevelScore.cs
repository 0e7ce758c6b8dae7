namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test's level part: the slowest cosines in the residuals' size, against the three times as many faster
/// ones that the bins hold. That ratio needs no assumption about the residuals' tails.
/// </summary>
internal static class LevelScore
{
    public static double PValue(Residuals residuals)
    {
        // Neighbouring bins must be independent. That takes longer ones where the record fills only part of the band,
        // and where a long filter spreads each innovation out: at least as long as the filter.
        int length = residuals.Length;
        int bins = CosineBasis.BinsFor(length, length * Math.Min(residuals.RecordShare, 8.0 / (residuals.Order + 1)));
        Span<double> sizes = stackalloc double[bins];
        for (int bin = 0, shift = int.Log2(residuals.Sizes.Length / bins); bin < residuals.Sizes.Length; bin++)
        {
            sizes[bin >> shift] += residuals.Sizes[bin];
        }

        int terms = bins / 4, degrees = bins - 1 - terms;
        NestedSums sums = NestedSums.For(terms, 1, degrees);
        Span<double> squares = stackalloc double[terms], cells = stackalloc double[sums.Cells];
        double total = CosineBasis.Squares(sizes, squares);

        // The cosines are in single precision, so a smaller difference would mean nothing.
        double rest = Math.Max(total - VectorSums.Sum(squares), 1e-6 * total);

        // A stop band's edge that the fit could not follow rings on, and joins neighbouring bins. Trials gave the rule.
        double spread = (1 - residuals.RecordShare) * residuals.Order * bins / residuals.Count;
        double ringing = 1 + (0.5 * residuals.Strain * residuals.Strain * spread);
        double unit = (rest * ringing / (degrees * residuals.Shrinkage)) + double.Epsilon;
        for (int term = 0; term < terms; term++)
        {
            cells[NestedSums.Octave(term)] += squares[term] / unit;
        }

        return sums.PValue(cells);
    }
}
