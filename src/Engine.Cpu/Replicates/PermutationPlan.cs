using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>Shuffles a record L ways at a time, and counts the shuffles whose tables are extreme.</summary>
internal sealed unsafe class PermutationPlan<TVector, TWords> : IPermutationPlan
    where TVector : unmanaged, IReal<TVector>
    where TWords : unmanaged, IWords<TWords, TVector>
{
    // The places are drawn this many at a time, ahead of the moves that wait on memory.
    private const int Run = 64;

    private readonly PermutationJob job;
    private readonly TableEstimator<TVector> estimator;
    private readonly AlignedBuffer<double> cosines;
    private readonly Crew<TableWorker<TVector>> crew;

    public PermutationPlan(PermutationJob job, TableEstimator<TVector> estimator, int threads)
    {
        this.job = job;
        this.estimator = estimator;
        cosines = AlignedBuffer<double>.CopyOf(SlowCosines.Table(estimator.Blocks, estimator.Bins));
        crew = new(threads, () => new(estimator, (long)job.Length + Run));
    }

    private static int Lanes => sizeof(TVector) / sizeof(double);

    public void Count(
        ReadOnlySpan<double> records,
        ReadOnlySpan<PermutationTarget> targets,
        int firstPermutation,
        int count,
        Span<int> extreme,
        CancellationToken cancellationToken = default)
    {
        job.ValidateCall(records.Length, targets.Length, firstPermutation, count, extreme.Length);
        PermutationTarget[] limits = targets.ToArray();
        var totals = new int[targets.Length];
        long batches = ((long)count + Lanes - 1) / Lanes;
        fixed (double* pinned = records)
        {
            double* start = pinned;
            crew.Run(
                batches * targets.Length,
                TableWorker<TVector>.Share(job.Length),
                (worker, first, share) =>
                {
                    for (long batch = first; batch < first + share; batch++)
                    {
                        int record = (int)(batch / batches), done = (int)(batch % batches) * Lanes;
                        double* samples = start + ((long)record * job.Length);
                        int found = Count(worker, samples, limits[record], firstPermutation + done, count - done);
                        Interlocked.Add(ref totals[record], found);
                    }
                },
                cancellationToken);
        }

        totals.CopyTo(extreme);
    }

    public void Dispose() => crew.Dispose();

    [MethodImpl(Jit.Loop)]
    private static void Shuffle(Philox<TWords, TVector> random, double* samples, int length, TVector* shuffled)
    {
        TWords* places = (TWords*)(shuffled + length);
        for (int first = 0; first < length; first += Run)
        {
            int count = Math.Min(Run, length - first);
            for (int i = 0; i < count; i += 4)
            {
                random.Blocks((uint)(first + i) / 2, out var a, out var b);
                a.Places(first + i, out places[i], out places[i + 1]);
                b.Places(first + i + 2, out places[i + 2], out places[i + 3]);
            }

            for (nint i = 0; i < count; i++)
            {
                double sample = samples[first + i];
                double* last = (double*)(shuffled + first + i);
                for (nint lane = 0; lane < Lanes; lane++)
                {
                    double* place = (double*)(shuffled + ((long*)(places + i))[lane]) + lane;
                    last[lane] = *place;
                    *place = sample;
                }
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private int Count(TableWorker<TVector> worker, double* samples, PermutationTarget target, int first, int left)
    {
        var random = new Philox<TWords, TVector>(
            job.Seed, Consecutive.Words<TWords>(first + 1L, 1), Consecutive.Words<TWords>(target.Replicate, 0));
        Shuffle(random, samples, job.Length, worker.Records);
        Strip<TVector> table = worker.LogTable(TVector.Create(0));
        TableStatistics<TVector, Strip<TVector>>.Psr(
            table, estimator.Blocks, estimator.Bins, out TVector time, out TVector interaction);
        var slow = new Numbers<TVector>(cosines.Start);
        TableStatistics<TVector, Strip<TVector>>.Slow(
            table, estimator.Blocks, estimator.Bins, slow, out TVector smooth, out TVector drift);

        int extreme = 0;
        for (int lane = 0; lane < Math.Min(Lanes, left); lane++)
        {
            bool ordinary = ((double*)&time)[lane] < target.Time && ((double*)&interaction)[lane] < target.Interaction
                && ((double*)&smooth)[lane] < target.Smooth && ((double*)&drift)[lane] < target.Drift;
            extreme += ordinary ? 0 : 1;
        }

        return extreme;
    }
}
