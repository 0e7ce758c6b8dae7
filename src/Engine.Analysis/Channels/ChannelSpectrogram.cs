using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>What is kept of a channel's streamed spectrogram: its axes, and its peaks at a picture's size.</summary>
public sealed class ChannelSpectrogram
{
    private (long Frames, string Reason) limit = (long.MaxValue, "");

    internal ChannelSpectrogram(string source, Signal signal, SpectrogramSettings settings) =>
        (Source, Signal, Settings) = (source, signal, settings);

    /// <summary>The channel's name.</summary>
    public string Channel => Signal.Name;

    /// <summary>The settings used, with both axes.</summary>
    public SpectrogramSettings Settings { get; }

    /// <summary>The number of rows.</summary>
    public long Frames { get; private set; }

    /// <summary>The rows among them that are NaN, since their frames held a missing sample.</summary>
    public long MissingFrames { get; private set; }

    internal string Source { get; }

    internal Signal Signal { get; }

    internal PooledPicture? Peaks { get; set; }

    /// <summary>Takes each row as it comes, for an analysis that is built on the spectrogram.</summary>
    internal Action<ReadOnlySpan<double>>? RowTaker { get; set; }

    /// <summary>Whether any row has power above zero.</summary>
    internal bool HasPower { get; private set; }

    /// <summary>The frames that there will be, where the record's length is known.</summary>
    internal long? ExpectedFrames => Signal.Length is { } length ? Settings.FramesIn(length) : null;

    /// <summary>The times from half a step before the first frame's centre to half a step after the last's.</summary>
    internal (double Start, double End) Extent =>
        ((TimeAt(-1) + TimeAt(0)) / 2, (TimeAt(Frames - 1) + TimeAt(Frames)) / 2);

    internal string PowerUnit => Signal.PowerUnit(Settings.Scaling);

    /// <summary>The time of a frame's centre from the record's first sample, whatever was cut off.</summary>
    internal double TimeAt(long frame) => Settings.TimeAt(frame) + (Signal.Start / Settings.SampleRate);

    /// <summary>Refuses more frames than some: at once where the length is known, and else when they come.</summary>
    internal void LimitFrames(long most, string reason)
    {
        limit = (most, reason);
        CheckFrames(ExpectedFrames ?? 0);
    }

    internal SpectrogramMetadata Describe(DeviceInfo device, Precision precision) => new(
        Source, Channel, Signal.Start, Signal.Length ?? 0, Signal.Transform, Settings.SampleRate,
        Settings.Window, Settings.Step, Settings.Nfft, Settings.Taper, Settings.TimeBandwidth, Settings.Tapers,
        Settings.Weighting, Settings.Detrend, Settings.Scaling, Settings.Smooth, device, precision,
        Signal.Unit, Signal.TimeUnit, Signal.FrequencyUnit, PowerUnit,
        Frames, MissingFrames, Settings.GetFrequencies(), TimeAt);

    private void CheckFrames(long frames)
    {
        if (frames > limit.Frames)
        {
            throw new ArgumentException($"{limit.Reason}, and the record gives more. Use a longer `step`.");
        }
    }

    /// <summary>Counts and pools a channel's rows, and passes them on to be stored.</summary>
    internal sealed class Sink<T>(ChannelSpectrogram channel, IRowSink<T>? store, IProgress<double>? progress)
        : IRowSink<T>
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        private readonly PeakPooler<T>? pooler = channel.Peaks is { } peaks ? new(peaks, channel.Settings.Bins) : null;
        private readonly double[] widened = new double[channel.RowTaker is null ? 0 : channel.Settings.Bins];

        public void Write(ReadOnlySpan<T> rows)
        {
            store?.Write(rows);
            for (int bins = channel.Settings.Bins; !rows.IsEmpty; rows = rows[bins..])
            {
                pooler?.Add(rows[..bins]);
                channel.MissingFrames += T.IsNaN(rows[0]) ? 1 : 0;
                channel.CheckFrames(++channel.Frames);
                if (channel.RowTaker is { } take)
                {
                    TensorPrimitives.ConvertTruncating<T, double>(rows[..bins], widened);
                    take(widened);
                }

                for (int bin = 0; !channel.HasPower && bin < bins; bin++)
                {
                    channel.HasPower = rows[bin] > T.Zero;
                }
            }

            progress?.Report(channel.Frames / (double)channel.ExpectedFrames.GetValueOrDefault());
        }

        public void Complete() => pooler?.Flush();
    }
}
