namespace EvoSpec.Engine.Abstractions;

/// <summary>Keeps the spectrograms of a recording's channels. Only EvoSpec implements it.</summary>
public interface ISpectrogramStore
{
    /// <summary>Makes room before the work, so that a bad place fails at once.</summary>
    internal void Prepare(IRecording recording, string[] channels);

    /// <summary>Where a channel's rows go. Only the description's settings and axes are settled.</summary>
    internal IRowSink<T> Begin<T>(int channel, SpectrogramMetadata metadata, CancellationToken cancellation)
        where T : unmanaged, ISpanFormattable;

    /// <summary>Follows the last row of all.</summary>
    internal void Complete(SpectrogramMetadata[] channels, CancellationToken cancellation);
}

/// <summary>A spectrogram's source, settings, units and axes, under the names that they are stored by.</summary>
internal sealed record SpectrogramMetadata(
    string Source, string Channel, long Start, long Length, Enum Transform, double SampleRate,
    int Window, int Step, int Nfft, Enum Taper, double Nw, int Tapers, Enum Weights, Enum Detrend, Enum Scaling,
    int Smooth, DeviceInfo Device, Precision Precision,
    string? SignalUnit, string TimeUnit, string FrequencyUnit, string PowerUnit,
    long Frames, long MissingFrames, double[] Frequencies, Func<long, double> TimeAt);
