using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Faint seeded noise, which fills the empty stop bands that no autoregression could whiten.</summary>
internal static class Dither
{
    // Of the standard deviation: 50 dB down, which is lower than the score test's, so that hum hides fewer changes.
    private const double Share = 0.003;

    /// <summary>A copy of the samples with no offset, a peak near 1, and the noise added.</summary>
    public static double[] AddedTo(ReadOnlySpan<double> samples)
    {
        double[] result = samples.ToArray();
        Standardisation.Apply(result);

        // Measured against the steps from sample to sample, it does not drown a record that wanders far.
        double steps = TensorPrimitives.Distance<double>(result.AsSpan(1), result.AsSpan(..^1));
        double size = steps > 0 ? Math.Min(steps, TensorPrimitives.Norm<double>(result)) : 1;
        double width = Share * size * Math.Sqrt(12.0 / result.Length);

        // Under one fixed seed, a chance feature of the noise would be a break in every filtered record of a length.
        int seed = 0;
        for (int t = 1; t < Math.Min(samples.Length, 1024); t++)
        {
            seed = unchecked((seed * 1_000_003) + (samples[t] > samples[t - 1] ? 1 : 0));
        }

        var random = new Random(seed);
        foreach (ref double sample in result.AsSpan())
        {
            sample += width * (random.NextDouble() - 0.5);
        }

        return result;
    }
}
