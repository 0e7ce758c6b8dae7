using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Gpu;

/// <summary>Draws records on the device and brings them back, a chunk at a time.</summary>
internal sealed class GpuRecordWriter<T, TFormat>(ProcessJob job, DeviceSession session, DeviceMemory tables)
    : DevicePlan<GpuRecordWriter<T, TFormat>.Workspace>(session, tables)
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    private readonly DeviceProcess<T, TFormat> process = new(job, session.Limits, tables);

    public unsafe void Draw(long firstReplicate, Span<double> records, CancellationToken cancellationToken)
    {
        int count = records.Length / process.Length;
        int batch = (int)Math.Clamp(Session.Limits.ChunkBytes / process.BytesPerRecord, 1, Math.Max(count, 1));
        fixed (double* pinned = records)
        {
            var host = new HostSpan<double>(pinned, records.Length);
            Run(batch, workspace => DrawAll(workspace, host.Span), cancellationToken);
        }

        void DrawAll(Workspace workspace, Span<double> records)
        {
            DeviceStream stream = Session.Streams[0];
            var strips = new Strips<T, TFormat>(workspace.Records.Device, process.Length, 1);
            for (int done = 0, size; done < count; done += size)
            {
                cancellationToken.ThrowIfCancellationRequested();
                size = Math.Min(batch, count - done);
                process.Launch(stream, firstReplicate + done, size, centred: false, workspace.Scratch, strips);
                stream.Download(workspace.Records, size * process.Length);
                stream.Wait();
                Span<double> target = records.Slice(done * process.Length, size * process.Length);
                TensorPrimitives.ConvertTruncating<T, double>(workspace.Records.Host[..target.Length], target);
                TensorPrimitives.Multiply(target, Math.ScaleB(1, process.Exponent), target);
            }
        }
    }

    protected override Workspace CreateWorkspace(DeviceMemory memory, int capacity) =>
        new(process.CreateScratch(memory, capacity), memory.AllocateTransfer<T>((long)capacity * process.Length));

    internal sealed record Workspace(DeviceProcess<T, TFormat>.Scratch Scratch, TransferBuffer<T> Records);
}
