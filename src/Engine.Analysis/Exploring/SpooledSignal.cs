using System.Numerics.Tensors;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A signal copied to scratch space, so that any stretch can be read at once whatever its format was. Memory holds
/// only each block's extremes. Once it is complete, any thread may read it.
/// </summary>
internal sealed class SpooledSignal(Signal signal, Stream scratch) : IDisposable
{
    private const int Block = 512;

    // A column of this many blocks is drawn from their extremes, and so is at most a quarter of its width out of place.
    private const int FewestBlocks = 4;

    private readonly List<double> lows = [], highs = [];
    private readonly Lock gate = new();

    public Signal Signal => signal;

    public long Length { get; private set; }

    /// <summary>
    /// The file's clock at the record's first sample, in its seconds; null where it has none, or where it does not keep
    /// step with the samples, as with working days.
    /// </summary>
    public double? ClockStart
    {
        get
        {
            double? Start(long index) => signal.Clock?.At(signal.Start + index, signal.SampleRate) - TimeAt(index);
            double slack = 0.5 / signal.SampleRate;
            return Enumerable.Range(1, 16).Select(i => Start((Length - 1) * i / 16) - Start(0))
                .All(drift => drift >= -slack && drift <= slack) ? Start(0) : null;
        }
    }

    public void Append(ReadOnlySpan<double> samples)
    {
        scratch.Write(MemoryMarshal.AsBytes(samples));
        while (!samples.IsEmpty)
        {
            if (Length % Block == 0)
            {
                lows.Add(double.NaN);
                highs.Add(double.NaN);
            }

            int count = Math.Min(samples.Length, Block - (int)(Length % Block));
            lows[^1] = double.MinNumber(lows[^1], Least(samples[..count]));
            highs[^1] = double.MaxNumber(highs[^1], Greatest(samples[..count]));
            samples = samples[count..];
            Length += count;
        }
    }

    /// <summary>A place in the signal as a time from the record's first sample, whatever was cut off.</summary>
    public double TimeAt(double index) => (signal.Start + index) / signal.SampleRate;

    public double IndexAt(double time) => (time * signal.SampleRate) - signal.Start;

    /// <summary>The samples between two times, each rounded to the nearest; none where they miss the signal.</summary>
    public (long First, long Count) Between(double from, double to)
    {
        long first = (long)Math.Clamp(Math.Round(IndexAt(from)), 0, Length);
        return (first, (long)Math.Clamp(Math.Round(IndexAt(to)), first, Length) - first);
    }

    public void Read(long first, Span<double> samples)
    {
        lock (gate)
        {
            scratch.Position = first * sizeof(double);
            scratch.ReadExactly(MemoryMarshal.AsBytes(samples));
        }
    }

    public double[] Read(long first, int count)
    {
        double[] samples = new double[count];
        Read(first, samples);
        return samples;
    }

    /// <summary>A stretch for drawing, with a sample to spare at each end, so that it reaches the edges.</summary>
    public Trace Trace(double from, double to, int mostColumns)
    {
        (long first, long count) = Between(from - (1 / signal.SampleRate), to + (2 / signal.SampleRate));
        long width = Math.Max(1, (count + mostColumns - 1) / mostColumns);
        bool blocks = width >= FewestBlocks * Block;
        width = blocks ? (width + Block - 1) / Block * Block : width;

        // Columns stand at multiples of their width, so that a pan moves the line and does not change it.
        long start = first - (first % width);
        int columns = count == 0 ? 0 : (int)((first + count - start + width - 1) / width);
        double[] low = new double[columns], high = new double[columns], buffer = new double[blocks ? 0 : width];
        for (int column = 0; column < columns; column++)
        {
            long at = start + (column * width);
            int length = (int)Math.Min(width, Length - at);
            Span<double> least, greatest;
            if (blocks)
            {
                Range range = (int)(at / Block)..(int)((at + length + Block - 1) / Block);
                least = CollectionsMarshal.AsSpan(lows)[range];
                greatest = CollectionsMarshal.AsSpan(highs)[range];
            }
            else
            {
                Read(at, least = greatest = buffer.AsSpan(0, length));
            }

            (low[column], high[column]) = (Least(least), Greatest(greatest));
        }

        return new(TimeAt(start + ((width - 1) / 2.0)), width / signal.SampleRate, low, high);
    }

    public void Dispose() => scratch.Dispose();

    // The vectorised reductions give NaN if any value is, and so does their MinNumber.
    private static double Least(ReadOnlySpan<double> values) =>
        TensorPrimitives.Min(values) is var least and not double.NaN ? least : Fold(values, double.MinNumber);

    private static double Greatest(ReadOnlySpan<double> values) =>
        TensorPrimitives.Max(values) is var greatest and not double.NaN ? greatest : Fold(values, double.MaxNumber);

    private static double Fold(ReadOnlySpan<double> values, Func<double, double, double> choose)
    {
        double chosen = double.NaN;
        foreach (double value in values)
        {
            chosen = choose(chosen, value);
        }

        return chosen;
    }
}

/// <summary>The least and greatest sample in each of some columns; NaN where all are missing.</summary>
/// <param name="Time">That of the first column's centre, in seconds.</param>
/// <param name="Step">Seconds from one column to the next.</param>
/// <param name="Low">Each column's least sample.</param>
/// <param name="High">Its greatest.</param>
internal sealed record Trace(double Time, double Step, double[] Low, double[] High);
