using System.Numerics;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// The vectors on which a block is projected: a taper times a frequency's wave, with the weight, the scale and the
/// detrending folded in, since all are linear.
/// </summary>
internal static class Projections
{
    public const int TapersPerSweep = 3;

    /// <summary>A projection costs 4·N·J operations a taper, and Bluestein's FFT about 200·N.</summary>
    /// <remarks>One thread does a cell, so that too must be small.</remarks>
    public static bool AreCheaper(SpectrumJob job) =>
        job.Bins <= 48 && job.Window <= 4096 && Operations(job) <= 1 << 18;

    /// <summary>The operations for one cell.</summary>
    public static double Operations(SpectrumJob job) => 4.0 * job.Window * Sweeps(job) * TapersPerSweep;

    public static int Sweeps(SpectrumJob job) => (job.TaperCount + TapersPerSweep - 1) / TapersPerSweep;

    /// <summary>The coefficients as [column, sweep, sample, taper of the sweep], padded with zeros.</summary>
    public static Complex<T>[] Table<T>(SpectrumJob job)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        var table = new Complex<T>[job.Bins * Sweeps(job) * job.Window * TapersPerSweep];
        double[] ramp = UnitRamp.Of(job);
        for (int column = 0; column < job.Bins; column++)
        {
            for (int k = 0; k < job.TaperCount; k++)
            {
                Complex[] vector = Vector(job, column, k, ramp);
                int start = ((column * Sweeps(job)) + (k / TapersPerSweep)) * job.Window;
                for (int u = 0; u < job.Window; u++)
                {
                    table[((start + u) * TapersPerSweep) + (k % TapersPerSweep)] = Complex<T>.From(vector[u]);
                }
            }
        }

        return table;
    }

    private static Complex[] Vector(SpectrumJob job, int column, int taper, double[] ramp)
    {
        double bin = job.FirstBin + ((double)column * job.BinStride);
        double gain = Math.Sqrt(job.Weights.Span[taper] * job.ScaleAt(column));
        var vector = new Complex[job.Window];
        Complex mean = 0, slope = 0;
        for (int u = 0; u < vector.Length; u++)
        {
            vector[u] = gain * job.Tapers.Span[(taper * job.Window) + u] * UnitCircle.Root(bin * u, job.Nfft);
            mean += job.Detrend == Detrend.None ? 0 : vector[u] / job.Window;
            slope += u < ramp.Length ? vector[u] * ramp[u] : 0;
        }

        return [.. vector.Select((value, u) => value - mean - (u < ramp.Length ? slope * ramp[u] : 0))];
    }
}
