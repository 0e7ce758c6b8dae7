using System.Numerics;
using System.Numerics.Tensors;
using MathNet.Numerics.Statistics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Finds the greatest F between bins. The stronger a line, the narrower its peak of F, so the bins on either side of it
/// may show nothing. Each peak of power that is tried costs O(NK).
/// </summary>
/// <param name="settings">The spectrum's settings.</param>
/// <param name="frame">The detrended record.</param>
/// <param name="tapers">The reflected tapers of <see cref="HarmonicFTest"/>.</param>
internal sealed class LineRefiner(EstimatorSettings settings, double[] frame, ReadOnlyMemory<double> tapers)
{
    // The record's Fourier frequencies in a stretch whose median is taken as the background.
    private const int Neighbourhood = 64;

    // The products of a sample and a taper to spend on all peaks, the highest first: a second or two.
    private const long Budget = 1L << 31;

    private readonly int block = Math.Clamp(frame.Length / 128, 1, 4096);

    /// <summary>Refines each peak that stands as far above its background as noise does about once a record.</summary>
    /// <param name="line">The power under the first taper, by column.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public SpectralLine[] Refine(double[] line, CancellationToken cancellationToken)
    {
        double columnsPerCycle = (double)settings.Nfft / frame.Length;
        int reach = (int)Math.Ceiling(columnsPerCycle * 1.5);
        int parts = Math.Max(1, (int)(line.Length / (Neighbourhood * columnsPerCycle)));
        List<(double Height, int Column)> peaks = [];
        for (long part = 0; part < parts; part++)
        {
            int from = (int)(part * line.Length / parts), to = (int)((part + 1) * line.Length / parts);
            double background = ArrayStatistics.MedianInplace(line[from..to]) / Math.Log(2);
            for (int j = from; j < to; j++)
            {
                // In a narrow range of frequencies a line is its own background.
                if ((line[j] > Math.Log(frame.Length) * background || line.Length < Neighbourhood * columnsPerCycle / 4)
                    && IsPeak(line, j, reach))
                {
                    peaks.Add((line[j] / background, j));
                }
            }
        }

        int most = (int)Math.Max(8, Budget / (2L * tapers.Length));
        return [.. peaks.OrderDescending().Take(most).Select(peak => Near(peak.Column, cancellationToken))];
    }

    private static bool IsPeak(double[] line, int j, int reach)
    {
        int from = Math.Max(0, j - reach), to = Math.Min(line.Length, j + reach + 1);
        return line[j] > 0 && from + TensorPrimitives.IndexOfMax<double>(line.AsSpan(from..to)) == j;
    }

    private SpectralLine Near(int column, CancellationToken cancellationToken)
    {
        // Frequencies are in cycles a sample here. The blocks' sums are exact at the frequency that they were taken at
        // and close to it nearby, so a second, narrower search mends the first.
        double rate = settings.SampleRate, frequency = settings.FrequencyAt(column) / rate, ratio = 0;
        foreach (double cycles in (ReadOnlySpan<double>)[0.6, 0.01])
        {
            cancellationToken.ThrowIfCancellationRequested();
            Complex[] sums = BlockSums(frequency);
            double low = Math.Max(-frequency, -cycles / frame.Length);
            double high = Math.Min(0.5 - frequency, cycles / frame.Length);
            for (int step = 0; step < 24; step++)
            {
                (double a, double b) = (double.Lerp(low, high, 0.45), double.Lerp(low, high, 0.55));
                (low, high) = Ratio(sums, a) < Ratio(sums, b) ? (a, high) : (low, b);
            }

            (frequency, ratio) = (frequency + low, Ratio(sums, low));
        }

        // By Rice's formula, noise passes a high F somewhere within a bin √(πF/3) times as often as at its centre.
        (double f, double p) = HarmonicFTest.Of(ratio, settings.Tapers);
        p = double.IsFinite(f) ? Math.Min(1, p * Math.Max(1, Math.Sqrt(Math.PI * f / 3))) : p;
        double nearest = Math.Round((frequency - (settings.FrequencyAt(0) / rate)) * settings.Nfft);
        return new SpectralLine(frequency * rate, (int)Math.Clamp(nearest, 0, settings.Bins - 1), f, p);
    }

    /// <summary>Each block's share of each taper's transform at a frequency, as [blocks, tapers].</summary>
    private Complex[] BlockSums(double frequency)
    {
        double[] cosines = new double[block], sines = new double[block], real = new double[block];
        for (int u = 0; u < block; u++)
        {
            (sines[u], cosines[u]) = double.SinCosPi(-2 * frequency * u);
        }

        int count = settings.Tapers;
        var imaginary = new double[block];
        var sums = new Complex[(((frame.Length - 1) / block) + 1) * count];
        for (int start = 0, i = 0; start < frame.Length; start += block)
        {
            int n = Math.Min(block, frame.Length - start);
            TensorPrimitives.Multiply(frame.AsSpan(start, n), cosines.AsSpan(0, n), real);
            TensorPrimitives.Multiply(frame.AsSpan(start, n), sines.AsSpan(0, n), imaginary);
            for (int k = 0; k < count; k++)
            {
                ReadOnlySpan<double> taper = tapers.Span.Slice((k * frame.Length) + start, n);
                sums[i++] = Turn(frequency * start) * new Complex(
                    TensorPrimitives.Dot(taper, real.AsSpan(0, n)),
                    TensorPrimitives.Dot(taper, imaginary.AsSpan(0, n)));
            }
        }

        return sums;
    }

    /// <summary>The power under the first taper over that under the others, a little off the sums' frequency.</summary>
    private double Ratio(Complex[] sums, double shift)
    {
        var transforms = new Complex[settings.Tapers];
        Complex phase = 1, step = Turn(shift * block);
        for (int i = 0; i < sums.Length; phase *= step)
        {
            foreach (ref Complex transform in transforms.AsSpan())
            {
                transform += phase * sums[i++];
            }
        }

        double line = transforms[0].Magnitude;
        return 1 / transforms.Skip(1).Sum(transform => Math.Pow(transform.Magnitude / line, 2));
    }

    private static Complex Turn(double cycles) => new(double.CosPi(2 * cycles), -double.SinPi(2 * cycles));
}
