using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>Evenly spaced frames of a spooled signal. What lies between frames is not read.</summary>
/// <param name="Source">The signal.</param>
/// <param name="Options">Those of each frame, with the rate and the window given.</param>
/// <param name="First">The first frame's first sample.</param>
/// <param name="Stride">The samples from one frame's start to the next.</param>
/// <param name="Count">The number of frames, from 1.</param>
internal sealed record FrameRange(SpooledSignal Source, SpectrogramOptions Options, long First, long Stride, long Count)
{
    /// <summary>The settings for the frames laid end to end where they do not touch.</summary>
    public SpectrogramSettings Settings =>
        (Options with { Step = (int)Math.Min(Stride, Options.Window!.Value) }).Resolve();

    /// <summary>The sample after the last frame.</summary>
    public long End => First + ((Count - 1) * Stride) + Options.Window!.Value;

    /// <summary>The time of the first frame's centre, in seconds from the record's first sample.</summary>
    public double Time => Source.TimeAt(First + ((Options.Window!.Value - 1) / 2.0));

    /// <summary>Gives each frame's row of power to a callback, in order.</summary>
    public void Run<T>(IBackend backend, Action<ReadOnlySpan<T>> takeRow, CancellationToken cancellation)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        using var plan = new SpectrogramPlan<T>(backend, Settings);
        plan.Stream(new Reader(this, plan.Settings), new Rows<T>(takeRow, plan.Settings.Bins), null, cancellation);
    }

    private sealed class Reader(FrameRange frames, SpectrogramSettings settings) : ISignalSource
    {
        private long position;

        public long? Length { get; } = ((frames.Count - 1) * settings.Step) + settings.Window;

        public int Read(Span<double> samples)
        {
            long run = frames.Stride > settings.Window ? settings.Window : Length!.Value;
            (long frame, long offset) = Math.DivRem(position, run);
            int count = position == Length ? 0 : (int)Math.Min(samples.Length, run - offset);
            frames.Source.Read(frames.First + (frame * frames.Stride) + offset, samples[..count]);
            position += count;
            return count;
        }
    }

    private sealed class Rows<T>(Action<ReadOnlySpan<T>> takeRow, int bins) : IRowSink<T>
        where T : unmanaged
    {
        public void Write(ReadOnlySpan<T> rows)
        {
            for (; !rows.IsEmpty; rows = rows[bins..])
            {
                takeRow(rows[..bins]);
            }
        }
    }
}
