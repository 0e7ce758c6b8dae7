namespace EvoSpec.Engine.Abstractions;

/// <summary>The slowest vectors of the orthonormal DCT-II, which the calibrated test projects a table on.</summary>
internal static class SlowCosines
{
    /// <summary>Orders 1 and 2 along time, and then orders 0, 1 and 2 along frequency.</summary>
    public static double[] Table(int blocks, int bins) =>
        [.. Vector(1, blocks), .. Vector(2, blocks), .. Vector(0, bins), .. Vector(1, bins), .. Vector(2, bins)];

    // An order equal to the length gives zeros, as it should: there is no such term.
    private static double[] Vector(int order, int length)
    {
        var vector = new double[length];
        for (int i = 0; i < length; i++)
        {
            vector[i] = Math.Sqrt((order == 0 ? 1.0 : 2.0) / length) * double.CosPi(order * (i + 0.5) / length);
        }

        return vector;
    }
}
