using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Sums a stream of rows over a few stretches of equal length, which merge in pairs as they fill.</summary>
/// <param name="most">The most stretches: an even number.</param>
/// <param name="shortest">The rows in a stretch at first.</param>
internal sealed class RowSums(int most, long shortest)
{
    private readonly List<(double[] Sum, long Count)> stretches = [];

    /// <summary>The rows in each stretch but the last.</summary>
    public long Length { get; private set; } = shortest;

    public void Add(ReadOnlySpan<double> row)
    {
        if (stretches.Count == most && stretches[^1].Count == Length)
        {
            Length *= 2;
            for (int i = 0; i < most / 2; i++)
            {
                Merge(i);
            }
        }

        if (stretches.Count == 0 || stretches[^1].Count == Length)
        {
            stretches.Add((new double[row.Length], 0));
        }

        (double[] sum, long count) = stretches[^1];
        TensorPrimitives.Add(sum, row, sum);
        stretches[^1] = (sum, count + 1);
    }

    /// <summary>All the rows' mean, and each stretch's mean and count. A short last one joins the one before.</summary>
    public (double[] Mean, double[][] Means, double[] Counts) Complete()
    {
        if (stretches.Count > 1 && 2 * stretches[^1].Count < Length)
        {
            Merge(stretches.Count - 2);
        }

        double[] counts = [.. stretches.Select(each => (double)each.Count)], mean = new double[stretches[0].Sum.Length];
        foreach ((double[] sum, long count) in stretches)
        {
            TensorPrimitives.MultiplyAdd(sum, 1 / counts.Sum(), mean, mean);
            TensorPrimitives.Divide(sum, count, sum);
        }

        return (mean, [.. stretches.Select(each => each.Sum)], counts);
    }

    private void Merge(int first)
    {
        (double[] sum, long count) = stretches[first];
        TensorPrimitives.Add(sum, stretches[first + 1].Sum, sum);
        stretches[first] = (sum, count + stretches[first + 1].Count);
        stretches.RemoveAt(first + 1);
    }
}
