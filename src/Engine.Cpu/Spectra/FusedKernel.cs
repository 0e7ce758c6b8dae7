using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// The sliding spectrum, a register's worth of frames at a time: detrend, lay out in lanes, add up the tapers' power,
/// and write the rows. Only the samples and the finished rows ever leave the thread's own scratch.
/// </summary>
internal sealed unsafe class FusedKernel<TVector, TDoubles, TReal> : SpectrumKernel<TReal>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
    where TReal : unmanaged, IFloatingPointIeee754<TReal>
{
    private readonly TaperedTransform transform;
    private readonly Layout layout;
    private readonly AdaptiveWeights<TVector, TReal>? adaptive;
    private readonly Detrending<TDoubles> detrending;
    private readonly Detrend detrend;
    private readonly int window, step, bins, rowLength, rounds, batch, steps;
    private readonly double scale;
    private readonly TReal firstScale, lastScale;
    private readonly bool squares, prefetches;

    // The scratch starts with the samples' slots. These are the places and sizes of its other parts, in numbers. The
    // transform's part also holds the detrended frames before it runs, and the work on the power after.
    private readonly nint frameRow, powerSize, powerAt, meanSquareAt, transformAt;

    /// <param name="job">What to compute.</param>
    /// <param name="squares">False for the rows of <see cref="IPhaseBackend.PlanTransforms"/>.</param>
    public FusedKernel(SpectrumJob job, bool squares = true)
    {
        var register = new Register<TVector, TReal>();
        transform = SpectrumPlanner.Plan(job, register, squares);
        layout = new Layout(job, register, transform, squares);
        (detrend, window, step, bins, rounds) = (job.Detrend, job.Window, job.Step, job.Bins, transform.Rounds);
        (batch, steps) = (layout.Frames, (int)Math.Min(int.MaxValue, (long)rounds * transform.Steps));
        (this.squares, rowLength) = (squares, squares ? bins : checked(2 * rounds * bins));
        detrending = new Detrending<TDoubles>(window, detrend);
        scale = job.Scale;
        firstScale = TReal.CreateTruncating(job.ScaleAt(0) / scale);
        lastScale = bins > 1 ? TReal.CreateTruncating(job.ScaleAt(bins - 1) / scale) : TReal.One;

        // The processor follows longer rows by itself, and fetching them would push the FFT's data out of the cache.
        prefetches = (long)batch * rowLength * sizeof(TReal) <= Processor.MiddleCacheBytes;
        frameRow = Padded(Math.Max(window, bins));
        powerSize = Padded(layout.PowerNumbers);
        powerAt = Padded(layout.SlotNumbers);
        meanSquareAt = powerAt + (powerSize * (job.Adaptive ? rounds : 1));
        transformAt = meanSquareAt + Padded(TVector.Count);
        adaptive = job.Adaptive ? new(job.Weights.Span, layout.WantedRegisters(), powerSize / TVector.Count) : null;
    }

    public override int Batch => batch;

    public override int RowLength => rowLength;

    public override long Scratch => transformAt + Padded(Math.Max(
        Math.Max(transform.ScratchBytes / sizeof(TReal), (long)frameRow * batch), adaptive?.Scratch ?? 0));

    public override void Run(double* samples, int frames, TReal* rows, TReal* scratch) =>
        Run<double>(samples, frames, rows, scratch);

    public override void Run(float* samples, int frames, TReal* rows, TReal* scratch) =>
        Run<float>(samples, frames, rows, scratch);

    private static nint Padded(long numbers) => (nint)AlignedBuffer<TReal>.Padded(numbers);

    [MethodImpl(Jit.Loop)]
    private void Run<TSample>(TSample* samples, int frames, TReal* rows, TReal* scratch)
        where TSample : unmanaged, INumberBase<TSample>
    {
        nint newBytes = (nint)batch * Math.Min(step, window) * sizeof(TSample);
        nint rowBytes = (nint)batch * rowLength * sizeof(TReal);
        for (nint first = 0; first < frames; first += batch)
        {
            int count = (int)Math.Min(batch, frames - first);
            Read(samples + (first * step), count, scratch);

            // The samples that the next frames add, and the rows of these ones, arrive while the FFTs run.
            TSample* unread = samples + ((first + count - 1) * step) + Math.Max(window, step);
            TReal* row = rows + (first * rowLength);
            Prefetch ahead = prefetches ? new(unread, newBytes, row, rowBytes, steps) : default;
            if (squares)
            {
                WritePower(scratch, count, row, ref ahead);
            }
            else
            {
                WriteTransforms(scratch, count, row, ref ahead);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Read<TSample>(TSample* samples, int count, TReal* scratch)
        where TSample : unmanaged, INumberBase<TSample>
    {
        var frames = (TReal*)samples;
        nint stride = step;
        bool isFull = count == batch && window >= batch;
        if (!isFull || typeof(TSample) != typeof(TReal) || detrend != Detrend.None)
        {
            frames = scratch + transformAt;
            stride = frameRow;
            if (!isFull)
            {
                new Span<TReal>(frames, (int)frameRow * batch).Clear();
            }

            detrending.Copy(samples, step, count, frames, frameRow);
        }

        for (nint frame = 0; frame < count && adaptive is not null; frame++)
        {
            double meanSquare = detrending.MeanSquare(frames + (frame * stride));
            scratch[meanSquareAt + frame] = TReal.CreateTruncating(meanSquare * scale);
        }

        if (batch == 1)
        {
            Reordering<TVector, TReal>.PointsToLanes(layout, frames, scratch);
        }
        else
        {
            Reordering<TVector, TReal>.FramesToLanes(layout, frames, stride, scratch);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void WritePower(TReal* scratch, int count, TReal* rows, ref Prefetch ahead)
    {
        TReal* power = scratch + powerAt, room = scratch + transformAt;
        for (int k = 0; k < rounds; k++)
        {
            TReal* target = adaptive is null ? power : power + (k * powerSize);
            transform.Power(k, (byte*)scratch, (byte*)target, adaptive is null && k > 0, (byte*)room, ref ahead);
        }

        if (transform.Folds)
        {
            Reordering<TVector, TReal>.Fold(layout, power);
        }

        adaptive?.Combine(
            (TVector*)power,
            batch == 1 ? TVector.Broadcast(scratch[meanSquareAt]) : *(TVector*)(scratch + meanSquareAt),
            (byte*)room);
        WriteColumns(power, count, rows, room);
        TReal* first = power + layout.ColumnPlaces.Start[0], last = power + layout.ColumnPlaces.Start[bins - 1];
        for (int frame = 0; frame < count; frame++, rows += bins)
        {
            // Every sample reaches every bin, so one bin tells whether the frame held a NaN or an infinity.
            rows[bins - 1] = last[frame] * lastScale;
            rows[0] = first[frame] * firstScale;
            if (!TReal.IsFinite(first[frame]))
            {
                new Span<TReal>(rows, bins).Fill(TReal.NaN);
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private void WriteTransforms(TReal* scratch, int count, TReal* rows, ref Prefetch ahead)
    {
        TReal* spectrum = scratch + powerAt, room = scratch + transformAt;
        for (int k = 0; k < rounds; k++, rows += 2 * bins)
        {
            transform.Power(k, (byte*)scratch, (byte*)spectrum, false, (byte*)room, ref ahead);
            foreach (int register in layout.Conjugates)
            {
                ((TVector*)spectrum)[register + 1] *= TVector.Create(-1);
            }

            WriteColumns(spectrum, count, rows, room);
            WriteColumns(spectrum + TVector.Count, count, rows + bins, room);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void WriteColumns(TReal* values, int count, TReal* rows, TReal* room)
    {
        if (batch == 1)
        {
            Reordering<TVector, TReal>.LanesToRow(layout, values, rows);
        }
        else if (count == batch && bins >= batch)
        {
            Reordering<TVector, TReal>.LanesToRows(layout, values, rows, rowLength);
        }
        else
        {
            Reordering<TVector, TReal>.LanesToRows(layout, values, room, frameRow);
            for (nint frame = 0; frame < count; frame++)
            {
                Unsafe.CopyBlock(rows + (frame * rowLength), room + (frame * frameRow), (uint)(bins * sizeof(TReal)));
            }
        }
    }
}
