using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>Runs jobs on one frame, and reports progress by the number of tapers done.</summary>
internal ref struct FrameRunner(
    IBackend backend,
    ReadOnlySpan<double> frame,
    TaperShelf tapers,
    int tapersInAll,
    IProgress<double>? progress = null,
    CancellationToken cancellationToken = default)
{
    // From here up a plan takes tens of megabytes, and a collection is quick beside making one.
    private const int LongTransform = 1 << 19;

    private readonly ReadOnlySpan<double> frame = frame;
    private int tapersDone;

    /// <summary>The estimate. Adaptive weights need all the tapers at once.</summary>
    public double[] Power() => Run(tapers.Job, 0, tapers.Job.Adaptive);

    /// <summary>The sum of the powers under some of the tapers, with the job's bins, detrending and scale.</summary>
    public double[] TotalPower(int first, int count) =>
        Run(tapers.Job with { Weights = Enumerable.Repeat(1.0, count).ToArray(), Adaptive = false }, first, false);

    private double[] Run(SpectrumJob job, int first, bool together)
    {
        var total = new double[job.Bins];
        int group = tapers.IsLarge && !together ? 1 : job.TaperCount;
        for (int k = 0; k < job.TaperCount; k += group)
        {
            cancellationToken.ThrowIfCancellationRequested();
            AddPower(job with { Weights = job.Weights.Slice(k, group) }, first + k, total);
            if (job.Nfft >= LongTransform)
            {
                TaperShelf.Collect();
            }

            tapersDone += group;
            progress?.Report((double)tapersDone / tapersInAll);
        }

        return total;
    }

    // Inlined, it could keep its plan reachable in the caller.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private readonly void AddPower(SpectrumJob job, int first, double[] total)
    {
        using ISpectrumPlan<double> plan =
            backend.PlanSpectrum<double>(job with { Tapers = tapers.Take(first, job.TaperCount) });
        var power = new double[job.Bins];
        plan.Execute(frame, power, cancellationToken);
        TensorPrimitives.Add<double>(total, power, total);
    }
}
