using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Shuffles, estimates, compares and counts on the device. A batch is some permutations of one record, or all those of
/// several. Only the records go to the device, and only the counts come back.
/// </summary>
internal sealed class GpuPermutationPlan<T, TFormat>(PermutationJob job, DeviceSession session, DeviceMemory tables)
    : DevicePlan<GpuPermutationPlan<T, TFormat>.Workspace>(session, tables), IPermutationPlan
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    private readonly PermutationJob job = job;
    private readonly DeviceTable<T, TFormat> table = new(job.Table, job.Length, session, tables);
    private readonly ArrayView<T> cosines =
        tables.Rounded<T>(SlowCosines.Table(job.Table.Blocks, job.Table.Spectrum.Bins));

    private long RecordBytes => (long)job.Length * Unsafe.SizeOf<T>();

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
        int batch = VerdictCounter<T>.BatchSize(
            Session.Limits, RecordBytes + table.BytesPerTable, (long)targets.Length * count);
        fixed (double* pinnedRecords = records)
        fixed (PermutationTarget* pinnedTargets = targets)
        fixed (int* pinnedExtreme = extreme)
        {
            var call = new PermutationCall(new(records), new(targets), new(extreme));
            Run(batch, workspace => CountAll(workspace, call), cancellationToken);
        }

        void CountAll(Workspace workspace, PermutationCall call)
        {
            int together = Math.Clamp(batch / Math.Max(count, 1), 1, OriginalsFor(batch));
            for (int record = 0, rows; record < call.Targets.Length; record += rows)
            {
                rows = Math.Min(together, call.Targets.Length - record);
                Upload(workspace, call.Records[(record * job.Length)..], call.Targets.Slice(record, rows));
                for (int done = 0, size; done < count; done += size)
                {
                    cancellationToken.ThrowIfCancellationRequested();
                    size = Math.Min(batch, count - done);
                    CountBatch(workspace, firstPermutation + done, size, call.Extreme.Slice(record, rows));
                }

                Session.Streams[0].Wait();
            }
        }
    }

    protected override Workspace CreateWorkspace(DeviceMemory memory, int capacity) => new(
        memory.AllocateTransfer<T>((long)OriginalsFor(capacity) * job.Length),
        memory.AllocateTransfer<long>(OriginalsFor(capacity)),
        memory.AllocateTransfer<T>(4 * OriginalsFor(capacity)),
        table.CreateBatch(memory, capacity),
        new(memory, capacity, OriginalsFor(capacity)));

    private int OriginalsFor(int batch) => (int)Math.Clamp(Session.Limits.ChunkBytes / RecordBytes, 1, batch);

    private void Upload(Workspace workspace, ReadOnlySpan<double> records, ReadOnlySpan<PermutationTarget> targets)
    {
        var record = new double[job.Length];
        for (int i = 0; i < targets.Length; i++)
        {
            records.Slice(i * job.Length, job.Length).CopyTo(record);
            UnitScale.Apply(record);
            TensorPrimitives.ConvertTruncating<double, T>(record, workspace.Originals.Host[(i * job.Length)..]);
            (workspace.Replicates.Host[i], double time, double interaction, double smooth, double drift) = targets[i];
            TensorPrimitives.ConvertTruncating<double, T>(
                [time, interaction, smooth, drift], workspace.Limits.Host[(4 * i)..]);
        }

        DeviceStream stream = Session.Streams[0];
        stream.Upload(workspace.Originals, targets.Length * job.Length);
        stream.Upload(workspace.Replicates, targets.Length);
        stream.Upload(workspace.Limits, 4 * targets.Length);
    }

    private void CountBatch(Workspace workspace, int first, int perRecord, Span<int> extreme)
    {
        DeviceStream stream = Session.Streams[0];
        (var originals, var replicates, var limits, var batch, var counter) = workspace;
        int count = extreme.Length * perRecord;
        const int SampleOperations = ShuffleKernel<T, TFormat>.SampleOperations;
        var shuffle = new ShuffleKernel<T, TFormat>(
            originals.Device, job.Length, replicates.Device, job.Seed, first, perRecord, 0, 0, batch.Records);
        int slice = Math.Max(4, (Session.Limits.ThreadOperations / SampleOperations) & ~3);
        for (int from = 0, to; from < job.Length; from = to)
        {
            to = from + Math.Min(slice, job.Length - from);
            stream.LaunchThreads(shuffle with { From = from, To = to }, count, SampleOperations * (to - from));
        }

        TableSums<T, TFormat> sums = table.Launch(stream, batch, count, cosines);
        stream.LaunchThreads(
            new ExtremeKernel<T, TFormat>(sums, cosines, perRecord, limits.Device, counter.Verdicts),
            count,
            sums.Operations);
        ReadOnlySpan<T> counts = counter.Count(stream, Session.Limits, extreme.Length, perRecord);
        for (int i = 0; i < extreme.Length; i++)
        {
            extreme[i] += int.CreateChecked(counts[i]);
        }
    }

    internal sealed record Workspace(
        TransferBuffer<T> Originals,
        TransferBuffer<long> Replicates,
        TransferBuffer<T> Limits,
        DeviceTable<T, TFormat>.Batch Batch,
        VerdictCounter<T> Counter);
}
