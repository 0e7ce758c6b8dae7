using System.Buffers;
using System.Numerics;
using System.Runtime.InteropServices;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Sends a record through the device in chunks. Two streams take the chunks in turn, so that one's transfers and the
/// host's copying overlap the other's kernels. The host copies only what is in memory that the device cannot reach.
/// </summary>
internal sealed unsafe class GpuSpectrumPlan<T>(SpectrumJob whole, DeviceSession session, DeviceMemory tables)
    : DevicePlan<GpuSpectrumPlan<T>.Slot[]>(session, tables), ISpectrumPlan<T>, IChunkMemory<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly DeviceSpectrum<T> spectrum = new(whole, session, tables);
    private readonly SpectrumJob job = whole with { Tapers = default, Weights = default };

    public MemoryPool<double> Samples { get; } = new PageLockedPool<double>(session);

    public MemoryPool<T> Rows { get; } = new PageLockedPool<T>(session);

    // In single precision a detrended sample is kept as two floats, and the device takes the offset out first.
    private int ValuesPerSample => typeof(T) == typeof(float) && job.Detrend != Detrend.None ? 2 : 1;

    public int Execute(ReadOnlySpan<double> samples, Span<T> power, CancellationToken cancellationToken = default) =>
        Execute<double>(samples, power, cancellationToken);

    public int Execute(ReadOnlySpan<float> samples, Span<T> power, CancellationToken cancellationToken = default) =>
        Execute<float>(samples, power, cancellationToken);

    public override void Dispose()
    {
        Samples.Dispose();
        Rows.Dispose();
        base.Dispose();
    }

    protected override Slot[] CreateWorkspace(DeviceMemory memory, int capacity) =>
    [
        .. Session.Streams.Select(stream => new Slot(
            stream,
            memory,
            SamplesOf(capacity),
            memory.Allocate<T>((long)SamplesOf(capacity) * ValuesPerSample),
            memory.Allocate<T>((long)capacity * job.Bins),
            spectrum.CreateScratch(memory, capacity))),
    ];

    private int Execute<TSample>(ReadOnlySpan<TSample> samples, Span<T> power, CancellationToken cancellationToken)
        where TSample : unmanaged
    {
        int frames = job.FramesOfCall(samples.Length, power.Length);
        long frameBytes = ((long)job.Step * sizeof(TSample)) + ((long)job.Bins * sizeof(T));
        int chunk = (int)Math.Clamp(Session.Limits.ChunkBytes / frameBytes, 1, Math.Max((frames + 1) / 2, 1));
        fixed (TSample* pinnedSamples = samples)
        fixed (T* pinnedPower = power)
        {
            var source = new HostSpan<TSample>(pinnedSamples, samples.Length);
            var target = new HostSpan<T>(pinnedPower, frames * job.Bins);
            Run(chunk, slots => Pipe(slots, source, target, frames, chunk), cancellationToken);
        }

        return frames;
    }

    private void Pipe<TSample>(Slot[] slots, HostSpan<TSample> samples, HostSpan<T> power, int frames, int chunk)
        where TSample : unmanaged
    {
        bool readsDirectly = Session.Pages.Reach(samples.Address, samples.Bytes);
        bool writesDirectly = Session.Pages.Reach(power.Address, power.Bytes);
        int chunks = (int)(((long)frames + chunk - 1) / chunk);
        for (int i = 0; i < chunks + slots.Length; i++)
        {
            Session.Cancellation.ThrowIfCancellationRequested();
            Slot slot = slots[i % slots.Length];
            if (i >= slots.Length)
            {
                slot.Stream.Wait();
                if (!writesDirectly)
                {
                    HostSpan<T> rows = RowsOf(i - slots.Length);
                    slot.HostRows(rows.Span.Length).CopyTo(rows, Session.Threads);
                }
            }

            if (i < chunks)
            {
                HostSpan<TSample> source = samples.Slice(i * chunk * job.Step, SamplesOf(FramesOf(i)));
                if (!readsDirectly)
                {
                    HostSpan<TSample> staged = slot.HostSamples<TSample>(source.Span.Length);
                    source.CopyTo(staged, Session.Threads);
                    source = staged;
                }

                var onDevice = new Frames<T>(slot.Samples, Upload(slot, source), job.Step, FramesOf(i), 0);
                spectrum.Launch(slot.Stream, onDevice, FramesOf(i), slot.Rows, slot.Scratch);
                slot.Stream.Download(slot.Rows, writesDirectly ? RowsOf(i) : slot.HostRows(FramesOf(i) * job.Bins));
            }
        }

        int FramesOf(int i) => Math.Min(chunk, frames - (i * chunk));

        HostSpan<T> RowsOf(int i) => power.Slice(i * chunk * job.Bins, FramesOf(i) * job.Bins);
    }

    // Returns where the remainders start among the slot's samples, or 0.
    private int Upload<TSample>(Slot slot, HostSpan<TSample> source)
        where TSample : unmanaged
    {
        int length = source.Span.Length, remainders = 0;
        switch (source, slot.Samples)
        {
            case (HostSpan<T> same, _):
                slot.Stream.Upload(same, slot.Samples);
                break;
            case (HostSpan<float> floats, ArrayView<double> wide):
                slot.Stream.Upload(floats, slot.Floats);
                slot.Stream.LaunchThreads(new WidenKernel(slot.Floats, wide), length, 4);
                break;
            case (_, ArrayView<float> narrow):
                remainders = ValuesPerSample == 2 ? length : 0;
                slot.Stream.Upload(new HostSpan<long>((long*)source.Address, length), slot.Doubles);
                slot.Stream.LaunchThreads(new NarrowKernel(slot.Doubles, narrow, remainders), length, 30);
                break;
        }

        return remainders;
    }

    private int SamplesOf(int frames) => ((frames - 1) * job.Step) + job.Window;

    /// <summary>A stream, and the buffers of the chunk that it has in hand. Some are made at their first use.</summary>
    internal sealed record Slot(
        DeviceStream Stream,
        DeviceMemory Memory,
        int Length,
        ArrayView<T> Samples,
        ArrayView<T> Rows,
        DeviceSpectrum<T>.Scratch? Scratch)
    {
        private ArrayView<float>? floats;
        private ArrayView<long>? doubles;
        private Memory<double>? hostSamples;
        private Memory<T>? hostRows;

        public ArrayView<float> Floats => floats ??= Memory.Allocate<float>(Length);

        public ArrayView<long> Doubles => doubles ??= Memory.Allocate<long>(Length);

        public HostSpan<TSample> HostSamples<TSample>(int length)
            where TSample : unmanaged
        {
            hostSamples ??= Memory.AllocateHost<double>(Length);
            return new(MemoryMarshal.Cast<double, TSample>(hostSamples.Value.Span)[..length]);
        }

        public HostSpan<T> HostRows(int length) =>
            new((hostRows ??= Memory.AllocateHost<T>(Rows.IntLength)).Span[..length]);
    }
}
