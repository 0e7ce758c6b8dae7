using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Draws, estimates, tests and counts on the device, a batch at a time. Only the counts come back.</summary>
internal sealed class GpuSimulationPlan<T, TFormat>(SimulationJob job, DeviceSession session, DeviceMemory tables)
    : DevicePlan<GpuSimulationPlan<T, TFormat>.Workspace>(session, tables), ISimulationPlan
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    private readonly SimulationJob job = job;
    private readonly DeviceTable<T, TFormat> table = new(job.Table, job.Process.Length, session, tables);
    private readonly DeviceProcess<T, TFormat> process = new(job.Process, session.Limits, tables);
    private readonly ArrayView<T> limits = tables.Rounded<T>(
        [.. job.Levels.ToArray().SelectMany(level => new[] { level.Time, level.Interaction, level.Rank })]);

    private int Levels => job.Levels.Length;

    public void Count(
        long firstReplicate, long count, Span<long> psr, Span<long> rank, CancellationToken cancellationToken = default)
    {
        job.ValidateCall(firstReplicate, count, psr.Length, rank.Length);
        long bytes = process.BytesPerRecord + table.BytesPerTable + (2L * Levels * Unsafe.SizeOf<T>());
        int batch = VerdictCounter<T>.BatchSize(Session.Limits, bytes, count);
        var totals = new long[2 * Levels];
        Run(batch, CountAll, cancellationToken);
        for (int level = 0; level < Levels; level++)
        {
            (psr[level], rank[level]) = (totals[2 * level], totals[(2 * level) + 1]);
        }

        void CountAll(Workspace workspace)
        {
            for (long done = 0, size; done < count; done += size)
            {
                cancellationToken.ThrowIfCancellationRequested();
                size = Math.Min(batch, count - done);
                ReadOnlySpan<T> counts = CountBatch(workspace, firstReplicate + done, (int)size);
                for (int row = 0; row < totals.Length; row++)
                {
                    totals[row] += long.CreateChecked(counts[row]);
                }
            }
        }
    }

    protected override Workspace CreateWorkspace(DeviceMemory memory, int capacity) => new(
        process.CreateScratch(memory, capacity),
        table.CreateBatch(memory, capacity),
        new(memory, 2L * Levels * capacity, 2 * Levels));

    private ReadOnlySpan<T> CountBatch(Workspace workspace, long first, int count)
    {
        DeviceStream stream = Session.Streams[0];
        process.Launch(stream, first, count, centred: true, workspace.Scratch, workspace.Batch.Records);
        TableSums<T, TFormat> sums = table.Launch(stream, workspace.Batch, count, cosines: null);
        stream.LaunchThreads(
            new RejectionKernel<T, TFormat>(sums, limits, Levels, workspace.Counter.Verdicts),
            count,
            sums.Operations + (8.0 * Levels));
        return workspace.Counter.Count(stream, Session.Limits, 2 * Levels, count);
    }

    internal sealed record Workspace(
        DeviceProcess<T, TFormat>.Scratch Scratch, DeviceTable<T, TFormat>.Batch Batch, VerdictCounter<T> Counter);
}
