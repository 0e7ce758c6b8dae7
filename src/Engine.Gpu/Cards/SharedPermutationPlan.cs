namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Permutations on several cards, which share the records, or where those are few each record's permutations.
/// </summary>
internal sealed class SharedPermutationPlan(PermutationJob job, IPermutationPlan[] plans) : IPermutationPlan
{
    public unsafe void Count(
        ReadOnlySpan<double> records,
        ReadOnlySpan<PermutationTarget> targets,
        int firstPermutation,
        int count,
        Span<int> extreme,
        CancellationToken cancellationToken = default)
    {
        job.ValidateCall(records.Length, targets.Length, firstPermutation, count, extreme.Length);
        extreme.Clear();
        int rows = targets.Length;
        bool byRecord = rows >= count;
        fixed (double* pinnedRecords = records)
        fixed (PermutationTarget* pinnedTargets = targets)
        fixed (int* pinnedExtreme = extreme)
        {
            var call = new PermutationCall(new(records), new(targets), new(extreme));
            SharedWork.Run(plans, byRecord ? rows : count, filling: int.MaxValue, CountShare, cancellationToken);

            void CountShare(IPermutationPlan plan, long first, long size, CancellationToken token)
            {
                (int row, int height) = byRecord ? ((int)first, (int)size) : (0, rows);
                (int skip, int take) = byRecord ? (0, count) : ((int)first, (int)size);
                var counts = new int[height];
                ReadOnlySpan<double> share = call.Records.Slice(row * job.Length, height * job.Length);
                plan.Count(share, call.Targets.Slice(row, height), firstPermutation + skip, take, counts, token);
                for (int i = 0; i < height; i++)
                {
                    Interlocked.Add(ref call.Extreme[row + i], counts[i]);
                }
            }
        }
    }

    public void Dispose() => Array.ForEach(plans, plan => plan.Dispose());
}
