namespace EvoSpec.Engine.Cpu;

/// <summary>Shares a call's frames out among the threads.</summary>
internal sealed unsafe class SpectrumPlan<TReal> : ISpectrumPlan<TReal>
    where TReal : unmanaged
{
    // A thread's share is from about 50 to 400 µs of work. Long shares keep the threads' streams of memory apart, and
    // short ones let them end together.
    private const long LeastPoints = 1 << 17;
    private const int MostMultiple = 8, SharesPerThread = 64;

    private readonly SpectrumJob job;
    private readonly SpectrumKernel<TReal> kernel;
    private readonly Crew<AlignedBuffer<TReal>> crew;
    private readonly int leastShare;
    private readonly int threads;

    public SpectrumPlan(SpectrumJob job, SpectrumKernel<TReal> kernel, int threads)
    {
        this.job = job with { Tapers = default };
        this.kernel = kernel;
        crew = new(threads, () => AlignedBuffer<TReal>.Scratch(kernel.Scratch));
        this.threads = threads;
        leastShare = kernel.Batch * (int)Math.Max(1, LeastPoints / ((long)kernel.Batch * job.TaperCount * job.Nfft));
    }

    private delegate void Rows(long firstSample, int frames, TReal* rows, TReal* scratch);

    public int Execute(ReadOnlySpan<double> samples, Span<TReal> power, CancellationToken cancellationToken = default)
    {
        fixed (double* pinned = samples)
        {
            double* start = pinned;
            return Execute(
                samples.Length,
                power,
                (first, frames, rows, scratch) => kernel.Run(start + first, frames, rows, scratch),
                cancellationToken);
        }
    }

    public int Execute(ReadOnlySpan<float> samples, Span<TReal> power, CancellationToken cancellationToken = default)
    {
        fixed (float* pinned = samples)
        {
            float* start = pinned;
            return Execute(
                samples.Length,
                power,
                (first, frames, rows, scratch) => kernel.Run(start + first, frames, rows, scratch),
                cancellationToken);
        }
    }

    public void Dispose() => crew.Dispose();

    private int Execute(int samples, Span<TReal> power, Rows run, CancellationToken cancellationToken)
    {
        int frames = job.FramesOfCall(samples, power.Length / (kernel.RowLength / job.Bins));
        fixed (TReal* pinned = power)
        {
            TReal* rows = pinned;
            crew.Run(
                frames,
                leastShare * Math.Clamp(frames / leastShare / threads / SharesPerThread, 1, MostMultiple),
                (scratch, first, count) =>
                    run(first * job.Step, (int)count, rows + (first * kernel.RowLength), scratch.Start),
                cancellationToken);
        }

        return frames;
    }
}
