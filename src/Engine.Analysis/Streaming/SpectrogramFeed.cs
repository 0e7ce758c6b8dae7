using System.Buffers;
using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The spectrogram of a record that arrives a block at a time. Each push gives the sink every row that it completes;
/// with smoothing, a row waits for its later neighbours.
/// </summary>
/// <remarks>
/// Between pushes it holds less than a window of samples, and the rows being smoothed, so many feeds can share a plan.
/// A feed is for one thread at a time, and cannot go on after an exception.
/// </remarks>
/// <typeparam name="T">The precision of the arithmetic and of the rows: double or float.</typeparam>
public sealed class SpectrogramFeed<T>
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly SpectrogramPlan<T> plan;
    private readonly SpectrogramSettings settings;
    private readonly RowWriter<T> output;
    private readonly FrameSmoother<T>? smoother;
    private readonly double[] tail;
    private readonly RangeWatch range;

    // Where the next frame starts, counted from the next block: negative within the tail, positive in a gap.
    private long nextStart;
    private bool closed;

    internal SpectrogramFeed(SpectrogramPlan<T> plan, IRowSink<T> sink, PipelineStage? writer)
    {
        (this.plan, this.output, settings) = (plan, new(plan.RowPool, sink, writer), plan.Settings);
        smoother = settings.Smooth > 1 ? new FrameSmoother<T>(settings.Smooth, settings.Bins) : null;
        tail = new double[settings.Window - 1];
        range = new RangeWatch(settings);
    }

    /// <summary>The number of samples pushed so far.</summary>
    public long Samples { get; private set; }

    /// <summary>The number of rows written so far.</summary>
    public long Frames { get; private set; }

    /// <inheritdoc cref="Spectrogram{T}.PrecisionWarning"/>
    public string? PrecisionWarning => range.Warning;

    private Span<double> Held => tail.AsSpan(0, (int)Math.Max(0, -nextStart));

    /// <summary>Takes the next samples, however few or many.</summary>
    /// <param name="samples">The block. <see cref="SpectrogramPlan{T}.BlockLength"/> or more is fastest.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="InvalidOperationException">The feed is complete, or an earlier call failed.</exception>
    public void Push(ReadOnlySpan<double> samples, CancellationToken cancellationToken = default)
    {
        Close();
        cancellationToken.ThrowIfCancellationRequested();
        while (settings.FramesIn(samples.Length - nextStart) is > 0 and long ready)
        {
            int frames = (int)Math.Min(ready, plan.ChunkFrames), length = plan.SamplesIn(frames);
            if (nextStart >= 0)
            {
                Emit(samples.Slice((int)nextStart, length), frames, cancellationToken);
            }
            else
            {
                using IMemoryOwner<double> room = plan.SamplePool.Rent(length);
                Span<double> joined = room.Memory.Span[..length];
                Held.CopyTo(joined);
                samples[..(length - Held.Length)].CopyTo(joined[Held.Length..]);
                Emit(joined, frames, cancellationToken);
            }

            long advance = (long)frames * settings.Step;
            Held[(int)Math.Min(advance, Held.Length)..].CopyTo(tail);
            nextStart += advance;
        }

        samples[(int)Math.Clamp(nextStart, 0, samples.Length)..].CopyTo(tail.AsSpan(Held.Length));
        nextStart -= samples.Length;
        Samples += samples.Length;
        closed = false;
    }

    /// <summary>Ends the record, and writes the rows that smoothing held back.</summary>
    /// <exception cref="ArgumentException">
    /// The record was shorter than the window, or most of its power left the range of single precision.
    /// </exception>
    /// <exception cref="InvalidOperationException">The feed is complete, or an earlier call failed.</exception>
    public void Complete()
    {
        Close();
        SpectrogramSettings.CheckRecord(Samples, settings.Window);
        range.Complete();
        while (settings.FramesIn(Samples) - Frames is > 0 and long left)
        {
            Give(smoother!.Drain(output.Borrow((int)Math.Min(left, plan.ChunkFrames) * settings.Bins)));
        }
    }

    // Only a push that ends well opens the feed again: after a failure its rows would be out of step with its samples.
    private void Close()
    {
        if (closed)
        {
            throw new InvalidOperationException("The feed is complete, or an earlier call failed. Open a new one.");
        }

        closed = true;
    }

    private void Emit(ReadOnlySpan<double> samples, int frames, CancellationToken cancellationToken)
    {
        Span<T> rows = output.Borrow(frames * settings.Bins);
        plan.Estimate(samples, rows, range, cancellationToken);
        Give(smoother?.Smooth(rows, cancellationToken) ?? rows.Length);
    }

    private void Give(int values)
    {
        output.Write(values);
        Frames += values / settings.Bins;
    }
}
