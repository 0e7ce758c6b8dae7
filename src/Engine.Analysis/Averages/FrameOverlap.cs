using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Counts an average's frames that share samples, and tells how many independent ones they equal.</summary>
/// <remarks>
/// Where a Gaussian record's spectrum is flat across the bandwidth, the rows of two frames d samples apart have a
/// relative covariance of Σ_jk w_j·w_k·(Σ_u v_j[u]·v_k[u + d])². Frames on either side of a missing sample share none.
/// </remarks>
internal sealed class FrameOverlap
{
    // The covariance is smooth in d, so very short steps are interpolated.
    private const int MostLags = 64;

    private readonly Dictionary<long, long> runs = [];
    private readonly double[] covariances;
    private readonly int stride;
    private long run;

    public FrameOverlap(SpectrumJob job, CancellationToken cancellation)
    {
        Reach = ((job.Window - 1) / job.Step) + 1;
        stride = ((Reach - 1) / MostLags) + 1;
        covariances = new double[((Reach - 1) / stride) + 2];
        ReadOnlySpan<double> tapers = job.Tapers.Span, weights = job.Weights.Span;
        double total = TensorPrimitives.Sum(weights);
        for (int i = 0; i < covariances.Length - 1; i++)
        {
            int shift = i * stride * job.Step, shared = job.Window - shift;
            for (int j = 0; j < weights.Length; j++)
            {
                cancellation.ThrowIfCancellationRequested();
                for (int k = 0; k < weights.Length; k++)
                {
                    double product = TensorPrimitives.Dot(
                        tapers.Slice(j * job.Window, shared), tapers.Slice((k * job.Window) + shift, shared));
                    covariances[i] += weights[j] * weights[k] * product * product / (total * total);
                }
            }
        }
    }

    /// <summary>How many frames on from one lies the first that shares no sample with it.</summary>
    public int Reach { get; }

    /// <summary>One frame's degrees of freedom: 2K under uniform weights.</summary>
    public double Degrees => 2 / covariances[0];

    /// <summary>Takes the next frame.</summary>
    public void Add(bool missing)
    {
        if (missing && run > 0)
        {
            runs[run] = runs.GetValueOrDefault(run) + 1;
        }

        run = missing ? 0 : run + 1;
    }

    /// <summary>The factor by which overlap raises the variance of the average of all the frames so far.</summary>
    public double Inflation(Average average)
    {
        KeyValuePair<long, long>[] all = [.. runs, new(run, 1)];
        return all.Sum(each => each.Key * each.Value * Inflation(each.Key, average))
            / all.Sum(each => each.Key * each.Value);
    }

    /// <summary>The same for some frames in a row.</summary>
    public double Inflation(long frames, Average average)
    {
        double sum = 1;
        for (int lag = 1; lag < Math.Min(frames, Reach); lag++)
        {
            (int knot, int past) = Math.DivRem(lag, stride);
            double rho = double.Lerp(covariances[knot], covariances[knot + 1], (double)past / stride) / covariances[0];

            // A median moves with the rows' signs about it, whose correlation is Sheppard's.
            sum += 2 * (1 - ((double)lag / frames)) * (average == Average.Mean ? rho : double.AsinPi(rho) * 2);
        }

        return sum;
    }
}
