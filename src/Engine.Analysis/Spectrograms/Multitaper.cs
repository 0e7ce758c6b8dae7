using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>Multitaper estimates of a record's spectrum. Its methods are thread-safe.</summary>
public static class Multitaper
{
    /// <summary>Estimates the spectrum of each frame of a record, in the precision of its samples.</summary>
    /// <param name="backend">The device that does the work.</param>
    /// <param name="samples">The record. A missing sample is NaN.</param>
    /// <param name="options">The settings; by default, ones that suit the record.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// An option is impossible, the record is shorter than the window, or the result would not fit in an array or,
    /// for the most part, in the range of single precision.
    /// </exception>
    public static Spectrogram<double> Spectrogram(
        IBackend backend,
        ReadOnlySpan<double> samples,
        SpectrogramOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Whole<double>(backend, samples, options, progress, cancellationToken);

    /// <inheritdoc
    /// cref="Spectrogram(IBackend, ReadOnlySpan{double}, SpectrogramOptions, IProgress{double}, CancellationToken)"/>
    public static Spectrogram<float> Spectrogram(
        IBackend backend,
        ReadOnlySpan<float> samples,
        SpectrogramOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default) =>
        Whole<float>(backend, samples, options, progress, cancellationToken);

    /// <summary>Designs the tapers and prepares the backend once, for any number of records or streams.</summary>
    /// <typeparam name="T">The precision of the arithmetic and of the rows: double or float.</typeparam>
    /// <param name="backend">The device that does the work. It must outlive the plan.</param>
    /// <param name="options">The settings.</param>
    /// <param name="recordLength">The samples in the record, where known: the default window follows it.</param>
    /// <exception cref="ArgumentException">An option is impossible; the exception names its property.</exception>
    /// <exception cref="NotSupportedException">The device lacks the precision, or the memory for one frame.</exception>
    public static SpectrogramPlan<T> Plan<T>(IBackend backend, SpectrogramOptions options, long? recordLength = null)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        ArgumentNullException.ThrowIfNull(options);
        return new SpectrogramPlan<T>(backend, options.Resolve(recordLength));
    }

    /// <summary>
    /// Estimates the spectrum of a whole record in double precision, with confidence intervals and a test for
    /// sinusoids.
    /// </summary>
    /// <param name="backend">The device that does the work.</param>
    /// <param name="samples">The record: from 2 to 2^26 samples, all finite.</param>
    /// <param name="options">The settings.</param>
    /// <param name="progress">Told the share that is done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">An option is impossible, or a sample is not finite.</exception>
    public static Spectrum Spectrum(
        IBackend backend,
        ReadOnlySpan<double> samples,
        SpectrumOptions? options = null,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(backend);
        return SpectrumEstimator.Estimate(backend, samples, options ?? new(), progress, cancellationToken);
    }

    private static Spectrogram<T> Whole<T>(
        IBackend backend,
        ReadOnlySpan<T> samples,
        SpectrogramOptions? options,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        SpectrogramSettings settings = (options ?? new()).Resolve(samples.Length);
        long frames = settings.FramesIn(samples.Length);
        if (frames * settings.Bins > Array.MaxLength)
        {
            throw Refusal.Of(
                nameof(SpectrogramOptions.Step),
                $"{frames} frames of {settings.Bins} frequencies overflow an array. Stream, or use a longer step.");
        }

        using var plan = new SpectrogramPlan<T>(backend, settings);
        T[] power = GC.AllocateUninitializedArray<T>((int)frames * settings.Bins);
        var range = new RangeWatch(settings);
        plan.Run(samples, power, range, progress, cancellationToken);
        return new Spectrogram<T>(settings, plan.Device, power) { PrecisionWarning = range.Warning };
    }
}
