namespace EvoSpec.Engine.Analysis;

/// <summary>Tells whether a record's mean wanders: a trend, a step or a near unit root.</summary>
internal static class Drift
{
    private const int Terms = 4;
    private const double Share = 0.4;

    /// <summary>Whether DCT terms 1 to 4 hold over 40% of the variance of a centred record.</summary>
    public static bool IsIn(ReadOnlySpan<double> centred)
    {
        int bins = 1 << int.Log2(Math.Min(centred.Length, 256));
        Span<double> means = stackalloc double[bins], squares = stackalloc double[Terms];
        for (int bin = 0; bin < bins; bin++)
        {
            ReadOnlySpan<double> part =
                centred[CosineBasis.Start(bin, bins, centred.Length)..CosineBasis.Start(bin + 1, bins, centred.Length)];
            means[bin] = VectorSums.Sum(part) / part.Length;
        }

        CosineBasis.Squares(means, squares);
        return VectorSums.Sum(squares) / bins
            > Share * System.Numerics.Tensors.TensorPrimitives.SumOfSquares(centred) / centred.Length;
    }
}
