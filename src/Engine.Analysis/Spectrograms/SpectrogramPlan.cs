using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A spectrogram made ready on a device. It takes records in memory, streams and live feeds, which all give the same
/// rows to the last bit.
/// </summary>
/// <remarks>
/// It is thread-safe and reusable. Dispose of it once no call or feed is running. In single precision, a record ends in
/// an <see cref="ArgumentException"/> if the power of most of its frames underflows or overflows.
/// </remarks>
/// <typeparam name="T">The precision of the arithmetic and of the rows: double or float.</typeparam>
public sealed class SpectrogramPlan<T> : IDisposable
    where T : unmanaged, IFloatingPointIeee754<T>
{
    // A chunk of samples or rows should stay in the last cache, and yet give each thread whole vectors of frames.
    private const int UsualChunkBytes = 4 << 20, LargestChunkBytes = 16 << 20, FramesPerGroup = 32;

    private readonly ISpectrumPlan<T> device;

    internal SpectrogramPlan(IBackend backend, SpectrogramSettings settings)
    {
        ArgumentNullException.ThrowIfNull(backend);
        Settings = settings;
        int usual = FramesWithin(UsualChunkBytes);
        ChunkFrames = usual >= FramesPerGroup
            ? usual - (usual % FramesPerGroup)
            : Math.Clamp(FramesWithin(LargestChunkBytes), 1, FramesPerGroup);
        device = backend.PlanSpectrum<T>(settings.ToJob(settings.DesignTapers(), settings.Step));
        Device = backend.Device;
    }

    /// <summary>The settings with their defaults filled in, both axes, and any warnings.</summary>
    public SpectrogramSettings Settings { get; }

    /// <summary>The device that does the work.</summary>
    public DeviceInfo Device { get; }

    /// <summary>The samples to push to a feed at once so that every thread is kept busy: a few megabytes.</summary>
    public int BlockLength => (int)Math.Min((long)ChunkFrames * Settings.Step, LargestChunkBytes / sizeof(double));

    /// <summary>The most frames in one call to the backend while streaming.</summary>
    internal int ChunkFrames { get; }

    /// <summary>Memory for a chunk's samples, which a GPU reads without a copy.</summary>
    internal MemoryPool<double> SamplePool => (device as IChunkMemory<T>)?.Samples ?? MemoryPool<double>.Shared;

    /// <summary>The same for its rows.</summary>
    internal MemoryPool<T> RowPool => (device as IChunkMemory<T>)?.Rows ?? MemoryPool<T>.Shared;

    /// <summary>Writes the spectrogram of a whole record.</summary>
    /// <param name="samples">The record, at least a window long. A missing sample is NaN.</param>
    /// <param name="power">Receives the rows, as [frames, bins] in C order.</param>
    /// <param name="cancellationToken">Stops the work, and leaves the rows undefined.</param>
    /// <returns>The number of rows written, which is <see cref="SpectrogramSettings.FramesIn"/>.</returns>
    /// <exception cref="ArgumentException">The record or the destination is too short.</exception>
    public int Execute(ReadOnlySpan<double> samples, Span<T> power, CancellationToken cancellationToken = default) =>
        Run(samples, power, new(Settings), null, cancellationToken);

    /// <inheritdoc cref="Execute(ReadOnlySpan{double}, Span{T}, CancellationToken)"/>
    public int Execute(ReadOnlySpan<float> samples, Span<T> power, CancellationToken cancellationToken = default) =>
        Run(samples, power, new(Settings), null, cancellationToken);

    /// <summary>
    /// Streams a record of any length in bounded memory. The source is read on the calling thread while other threads
    /// compute and write; neither source nor sink is touched once the call has ended.
    /// </summary>
    /// <param name="source">The record.</param>
    /// <param name="sink">Receives the rows.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1; only the end if the length is unknown.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The number of rows written.</returns>
    /// <exception cref="ArgumentException">The record is shorter than the window.</exception>
    public long Stream(
        ISignalSource source,
        IRowSink<T> sink,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(source);
        ArgumentNullException.ThrowIfNull(sink);
        return SpectrogramPipeline.Run(this, source, sink, progress, cancellationToken).Frames;
    }

    /// <summary>Starts a record that arrives a block at a time.</summary>
    /// <param name="sink">Receives the rows, on the thread that pushes the samples.</param>
    public SpectrogramFeed<T> OpenFeed(IRowSink<T> sink)
    {
        ArgumentNullException.ThrowIfNull(sink);
        return new SpectrogramFeed<T>(this, sink, writer: null);
    }

    /// <summary>Frees the device's tables.</summary>
    public void Dispose() => device.Dispose();

    internal int Run<TSample>(
        ReadOnlySpan<TSample> samples, Span<T> power, RangeWatch range, IProgress<double>? progress,
        CancellationToken cancellationToken)
        where TSample : unmanaged, IFloatingPointIeee754<TSample>
    {
        SpectrogramSettings.CheckRecord(samples.Length, Settings.Window);
        int frames = (int)Settings.FramesIn(samples.Length), bins = Settings.Bins;
        Require.That(power.Length >= (long)frames * bins, nameof(power), "The destination is too short for the rows.");
        int chunk = progress is null ? frames : Math.Max(ChunkFrames, frames / 100);
        for (int done = 0; done < frames;)
        {
            ReadOnlySpan<TSample> part = samples.Slice(done * Settings.Step, SamplesIn(Math.Min(chunk, frames - done)));
            done += Estimate(part, power[(done * bins)..], range, cancellationToken);
            progress?.Report((double)done / frames);
        }

        range.Complete();
        if (Settings.Smooth > 1)
        {
            var smoother = new FrameSmoother<T>(Settings.Smooth, bins);
            Span<T> rows = power[..(frames * bins)];
            smoother.Drain(rows[smoother.Smooth(rows, cancellationToken)..]);
        }

        return frames;
    }

    /// <summary>The rows of a chunk's whole frames, before any smoothing.</summary>
    internal int Estimate<TSample>(
        ReadOnlySpan<TSample> samples, Span<T> power, RangeWatch range, CancellationToken cancellationToken)
        where TSample : unmanaged, IFloatingPointIeee754<TSample>
    {
        int frames = typeof(TSample) == typeof(double)
            ? device.Execute(MemoryMarshal.Cast<TSample, double>(samples), power, cancellationToken)
            : device.Execute(MemoryMarshal.Cast<TSample, float>(samples), power, cancellationToken);
        range.Check<TSample, T>(samples, power, frames);
        return frames;
    }

    /// <summary>The samples that a run of frames covers.</summary>
    internal int SamplesIn(int frames) => ((frames - 1) * Settings.Step) + Settings.Window;

    private int FramesWithin(int bytes) =>
        Math.Min(bytes / Unsafe.SizeOf<T>() / Settings.Bins, bytes / sizeof(double) / Settings.Step);
}
