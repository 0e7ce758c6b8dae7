using System.Buffers;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test made ready for records of one length, a batch at a time. The backend estimates the lines' spectra,
/// and the host does the rest. It is thread-safe.
/// </summary>
internal sealed class ScorePlan : IDisposable
{
    private const int LeastWindow = 32;
    private const int ShortWindow = 64;
    private const int MostWindow = 4096;

    private readonly int length;
    private readonly ulong seed;
    private readonly double alpha;
    private readonly BandSelection? band;
    private readonly List<LineScan> scans = [];

    // From one record's start to the next: with the whitener's padding, and in whole steps of every scan.
    private readonly int stride;
    private readonly int framed;

    public ScorePlan(IBackend backend, int length, TestOptions options)
    {
        (this.length, seed, alpha) = (length, options.Seed, options.Alpha);
        band = Band(length, options);
        int window = Math.Min(1 << int.Log2(length / 8), MostWindow), step = Math.Max(window / 2, 8);
        (stride, framed) = (Whitener.PaddedLength(length, HighestOrder(length)), (length + step - 1) / step * step);
        try
        {
            // Narrow lines need long frames, and broad ones short frames.
            int shorter = Math.Max(window / 8, ShortWindow);
            int[] sizes = window < LeastWindow ? [] : window < 4 * shorter ? [window] : [window, shorter];
            foreach (int size in sizes)
            {
                scans.Add(new(backend, length, size, options.Band.Low, options.Band.High));
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>Tests one record, and tells whether its mean drifts.</summary>
    public (ScoreResult Result, bool Drifts) TestOne(ReadOnlySpan<double> record, Workers workers)
    {
        double[] centred = ArrayPool<double>.Shared.Rent(stride);
        (ScoreResult, bool) found = (Test(record, centred, workers)[0], Drift.IsIn(centred.AsSpan(0, length)));
        ArrayPool<double>.Shared.Return(centred);
        return found;
    }

    /// <summary>Tests records that follow one another.</summary>
    public ScoreResult[] Test(ReadOnlySpan<double> records, Workers workers)
    {
        double[] centred = ArrayPool<double>.Shared.Rent(records.Length / length * stride);
        ScoreResult[] results = Test(records, centred, workers);
        ArrayPool<double>.Shared.Return(centred);
        return results;
    }

    public void Dispose() => scans.ForEach(scan => scan.Dispose());

    /// <summary>The selection of the options' band, or null for all of it. It refuses too narrow a band.</summary>
    private static BandSelection? Band(int length, TestOptions options)
    {
        if (!options.HasBand)
        {
            return null;
        }

        var band = new BandSelection(length, options.Band.Low, options.Band.High);
        int values = Math.Max(0, band.Count(length - HighestOrder(length)));
        return values >= Stationarity.MinLength ? band : throw Refusal.Of(
            options.BandOption,
            $"The band holds {values} independent values, and the test needs 40. Widen it, or test more samples.");
    }

    private static int HighestOrder(int length) =>
        Math.Min(Math.Max((int)(10 * Math.Log10(length)), Math.Min(length / 20, 256)), length / 4);

    /// <summary>Centres and fits padded records.</summary>
    private static void Fit(Memory<double> padded, int length, Span<Whitener> fits, Workers workers)
    {
        for (int r = 0; r < fits.Length; r++)
        {
            Centre(padded.Span.Slice(r * (padded.Length / fits.Length), length));
        }

        Whitener.Fit(padded, length, HighestOrder(length), fits, workers);
    }

    /// <summary>Does the work of <see cref="Standardisation"/>, whose order of summing stored studies fix.</summary>
    private static void Centre(Span<double> record)
    {
        // A second round brings up the variation that a large offset hid.
        double mean = 1;
        for (int round = 0; round < 2 && Math.Abs(mean) >= 0.5; round++)
        {
            int exponent = Math.Clamp(Math.ILogB(VectorSums.Peak(record)), -1022, 1022);
            TensorPrimitives.Multiply(record, Math.ScaleB(1, -exponent), record);
            mean = VectorSums.Sum(record) / record.Length;
            TensorPrimitives.Subtract(record, mean, record);
        }
    }

    /// <summary>The band of a record's residuals, fitted as a record of its own.</summary>
    private static Whitener InBand(BandSelection band, Whitener fit, Workers workers)
    {
        var white = new float[fit.Length - fit.Order()];
        fit.Apply(fit.Filter(fit.Order(), out _), white, workers);
        int count = band.Count(white.Length);
        var selected = new double[Whitener.PaddedLength(count, HighestOrder(count))];
        band.Apply(white, selected, workers);
        var fits = new Whitener[1];
        Fit(selected, count, fits, workers);
        return fits[0];
    }

    private ScoreResult[] Test(ReadOnlySpan<double> records, double[] centred, Workers workers)
    {
        int count = records.Length / length, groups = ((count - 1) / Whitener.Lanes) + 1;
        for (int r = 0; r < count; r++)
        {
            records.Slice(r * length, length).CopyTo(centred.AsSpan(r * stride));
            centred.AsSpan((r * stride) + length, stride - length).Clear();
        }

        Workers each = workers.Within(groups);
        var fits = new Whitener[count];
        (double[] levels, double[] shapes, int[] orders) = (new double[count], new double[count], new int[count]);
        workers.ForEach(groups, group =>
        {
            int first = group * Whitener.Lanes, size = Math.Min(Whitener.Lanes, count - first);
            Fit(centred.AsMemory(first * stride, size * stride), length, fits.AsSpan(first, size), each);
            for (int r = first; r < first + size; r++)
            {
                using var errors = Residuals.Of(band is null ? fits[r] : InBand(band, fits[r], each), seed, each);
                (levels[r], shapes[r]) = (LevelScore.PValue(errors), ShapeScore.PValue(errors, each));
                orders[r] = band is null ? errors.Order : fits[r].Order();
            }
        });

        var lines = new LineEvidence[count];
        foreach (LineScan scan in scans)
        {
            // The frames of a short record show no line that would not also raise the order above a resonance's two.
            int[] chosen = [.. Enumerable.Range(0, count).Where(r => scans[0].Window > ShortWindow || orders[r] > 2)];
            Scan(scan, fits, chosen, lines, workers);
        }

        return [.. lines.Select((line, r) => new ScoreResult(levels[r], shapes[r], line, orders[r], alpha))];
    }

    private void Scan(LineScan scan, Whitener[] fits, int[] chosen, LineEvidence[] lines, Workers workers)
    {
        float[] series = ArrayPool<float>.Shared.Rent(chosen.Length * framed);
        float[] rows = ArrayPool<float>.Shared.Rent(chosen.Length * framed);
        var peaks = new List<LineScan.Peak>?[fits.Length];
        Estimate(0, (r, place) => peaks[r] = scan.Find(rows.AsSpan(place), fits[r].Floor));
        chosen = Array.FindAll(chosen, r => peaks[r] is not null);
        Estimate(scan.HighestOrder, (r, place) => scan.Judge(peaks[r]!, rows.AsSpan(place), ref lines[r]));
        ArrayPool<float>.Shared.Return(series);
        ArrayPool<float>.Shared.Return(rows);

        // Whitens the chosen records up to an order, and gives each one's number and the place of its rows.
        void Estimate(int highest, Action<int, int> take)
        {
            workers.ForEach(chosen.Length, index =>
            {
                Whitener fit = fits[chosen[index]];
                int order = fit.Order(highest);
                Memory<float> own = series.AsMemory(index * framed, framed);
                own.Span[..order].Clear();
                own.Span[length..].Clear();
                fit.Apply(fit.Filter(order, out _), own[order..length], workers.Within(chosen.Length));
            });
            scan.Estimate(series.AsSpan(0, chosen.Length * framed), rows, workers.Token);
            workers.ForEach(chosen.Length, index => take(chosen[index], index * framed));
        }
    }
}
