namespace EvoSpec.Engine.Analysis;

/// <summary>A record's power by time and frequency. It is immutable, and so thread-safe.</summary>
/// <typeparam name="T">The precision: double or float.</typeparam>
public sealed class Spectrogram<T>
    where T : unmanaged
{
    private double[]? times, frequencies;

    internal Spectrogram(SpectrogramSettings settings, DeviceInfo device, T[] power)
    {
        (Settings, Device, Power) = (settings, device, power);
    }

    /// <summary>The settings used, with any warnings about them.</summary>
    public SpectrogramSettings Settings { get; }

    /// <summary>A sentence where some frames' power left the range of single precision, and otherwise null.</summary>
    public string? PrecisionWarning { get; internal init; }

    /// <summary>The device that computed it.</summary>
    public DeviceInfo Device { get; }

    /// <summary>
    /// The power as [frames, bins] in C order, in the units of <see cref="EstimatorSettings.Scaling"/>. The whole row
    /// is NaN where any sample of its frame is not finite.
    /// </summary>
    public ReadOnlyMemory<T> Power { get; }

    /// <summary>The number of rows.</summary>
    public int Frames => Power.Length / Bins;

    /// <summary>The number of columns.</summary>
    public int Bins => Settings.Bins;

    /// <summary>Each row's time: the centre of its frame, in seconds from the first sample.</summary>
    public ReadOnlyMemory<double> Times => times ??= [.. Enumerable.Range(0, Frames).Select(m => Settings.TimeAt(m))];

    /// <summary>Each column's frequency, in Hz.</summary>
    public ReadOnlyMemory<double> Frequencies => frequencies ??= Settings.GetFrequencies();

    /// <summary>The power at one time and frequency.</summary>
    /// <param name="frame">The row, from 0.</param>
    /// <param name="bin">The column, from 0.</param>
    public T this[int frame, int bin] => Row(frame)[bin];

    /// <summary>One frame's spectrum.</summary>
    /// <param name="frame">The row, from 0.</param>
    public ReadOnlySpan<T> Row(int frame)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, Frames);
        return Power.Span.Slice(frame * Bins, Bins);
    }
}
