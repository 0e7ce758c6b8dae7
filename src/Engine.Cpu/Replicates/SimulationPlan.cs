using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Draws, estimates, tests and counts L replicates at a time. Only the counts outlive a thread's scratch.
/// </summary>
internal sealed unsafe class SimulationPlan<TVector, TUniforms, TReal> : ISimulationPlan
    where TVector : unmanaged, IReal<TVector>
    where TUniforms : struct, ILaneUniforms<TUniforms, TVector>
    where TReal : unmanaged, INumberBase<TReal>
{
    private readonly SimulationJob job;
    private readonly CriticalValues[] levels;
    private readonly RecordSource<TVector, TUniforms> source;
    private readonly TableEstimator<TVector> estimator;
    private readonly Crew<TableWorker<TVector>> crew;

    public SimulationPlan(SimulationJob job, TableEstimator<TVector> estimator, int threads)
    {
        this.job = job;
        this.estimator = estimator;
        levels = job.Levels.ToArray();
        source = new RecordSource<TVector, TUniforms>(job.Process);
        crew = new(threads, () => new(estimator, source.Size));
    }

    private static int Lanes => sizeof(TVector) / sizeof(TReal);

    public void Count(
        long firstReplicate, long count, Span<long> psr, Span<long> rank, CancellationToken cancellationToken = default)
    {
        job.ValidateCall(firstReplicate, count, psr.Length, rank.Length);
        var totals = new long[2 * levels.Length];
        crew.Run(
            count,
            Lanes * TableWorker<TVector>.Share((long)job.Process.Length + job.Process.BurnIn),
            (worker, first, share) => Count(worker, firstReplicate + first, (int)share, totals),
            cancellationToken);
        totals.AsSpan(0, levels.Length).CopyTo(psr);
        totals.AsSpan(levels.Length).CopyTo(rank);
    }

    public void Dispose() => crew.Dispose();

    [MethodImpl(Jit.Inline)]
    private static double Of(TVector* values, int lane) => double.CreateTruncating(((TReal*)values)[lane]);

    [MethodImpl(Jit.Loop)]
    private void Count(TableWorker<TVector> worker, long firstReplicate, int count, long[] totals)
    {
        Span<int> counts = totals.Length <= 256 ? stackalloc int[totals.Length] : new int[totals.Length];
        for (int done = 0; done < count; done += Lanes)
        {
            Strip<TVector> table = worker.LogTable(source.Draw(firstReplicate + done, worker.Records));
            TableStatistics<TVector, Strip<TVector>>.Psr(
                table, estimator.Blocks, estimator.Bins, out TVector time, out TVector interaction);
            TVector rank = TableStatistics<TVector, Strip<TVector>>.Rank(table, estimator.Blocks, estimator.Bins);
            for (int level = 0; level < levels.Length; level++)
            {
                CriticalValues limit = levels[level];
                for (int lane = 0; lane < Math.Min(Lanes, count - done); lane++)
                {
                    bool psr = Of(&time, lane) > limit.Time | Of(&interaction, lane) > limit.Interaction;
                    counts[level] += psr ? 1 : 0;
                    counts[levels.Length + level] += Of(&rank, lane) > limit.Rank ? 1 : 0;
                }
            }
        }

        for (int i = 0; i < totals.Length; i++)
        {
            Interlocked.Add(ref totals[i], counts[i]);
        }
    }
}
