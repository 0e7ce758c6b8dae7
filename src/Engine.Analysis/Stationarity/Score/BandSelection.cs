using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Moves one band of a nearly white series down to zero and resamples it, so that the band fills the new series'
/// whole spectrum. The cut is sharp and loses no samples at the ends; the whiteness keeps its leakage small.
/// </summary>
internal sealed class BandSelection
{
    // Longer series go in blocks, each of which gives at least this many values.
    private const int LeastValues = 1 << 12;

    private readonly int block;
    private readonly int firstBin;
    private readonly int bins;

    /// <param name="length">The most samples in a series.</param>
    /// <param name="low">The band's lower edge, in cycles a sample.</param>
    /// <param name="high">Its upper edge.</param>
    public BandSelection(int length, double low, double high)
    {
        block = (int)BitOperations.RoundUpToPowerOf2((uint)Math.Min(length, LeastValues / (high - low)));
        firstBin = (int)Math.Ceiling(low * block);
        bins = (int)Math.Floor(high * block) - firstBin;
    }

    /// <summary>The values that some samples give.</summary>
    public int Count(int samples) => (int)(2L * bins * samples / block);

    public void Apply(float[] series, double[] selected, Workers workers) =>
        workers.ForEach(((series.Length - 1) / block) + 1, index =>
        {
            Complex[] whole = new Complex[block], band = new Complex[2 * bins];
            int count = Math.Min(block, series.Length - (index * block));
            for (int t = 0; t < count; t++)
            {
                whole[t] = series[(index * block) + t];
            }

            Fourier.Forward(whole);
            whole.AsSpan(firstBin, bins).CopyTo(band);
            Fourier.Inverse(band);
            for (int t = 0; t < Count(count); t++)
            {
                selected[(index * band.Length) + t] = band[t].Real;
            }
        });
}
