namespace EvoSpec.Engine.Gpu;

/// <summary>A simulation on several cards. A replicate is the same wherever it runs, so the counts add up.</summary>
internal sealed class SharedSimulationPlan(SimulationJob job, ISimulationPlan[] plans) : ISimulationPlan
{
    private const int FillingSamples = 1 << 24;

    public void Count(
        long firstReplicate, long count, Span<long> psr, Span<long> rank, CancellationToken cancellationToken = default)
    {
        job.ValidateCall(firstReplicate, count, psr.Length, rank.Length);
        int levels = psr.Length;
        var totals = new long[2 * levels];
        SharedWork.Run(plans, count, FillingSamples / job.Process.Length, CountShare, cancellationToken);
        totals.AsSpan(..levels).CopyTo(psr);
        totals.AsSpan(levels..).CopyTo(rank);

        void CountShare(ISimulationPlan plan, long first, long size, CancellationToken token)
        {
            var counts = new long[2 * levels];
            plan.Count(firstReplicate + first, size, counts.AsSpan(..levels), counts.AsSpan(levels..), token);
            for (int i = 0; i < counts.Length; i++)
            {
                Interlocked.Add(ref totals[i], counts[i]);
            }
        }
    }

    public void Dispose() => Array.ForEach(plans, plan => plan.Dispose());
}
