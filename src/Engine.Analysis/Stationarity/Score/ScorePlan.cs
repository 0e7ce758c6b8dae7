using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test made ready for records of one length, a batch at a time. The backend estimates the lines' spectra,
/// and the host does the rest. It is not thread-safe.
/// </summary>
internal sealed class ScorePlan : IDisposable
{
    private const int LeastWindow = 32;
    private const int MostWindow = 4096;

    private readonly int length;
    private readonly int threads;
    private readonly ulong seed;
    private readonly BandSelection? band;
    private readonly List<LineScan> scans = [];

    // From one record's start to the next: room for the whitener's padding, and whole steps of every scan.
    private readonly int stride;
    private double[] centred = [];
    private float[] residuals = [];
    private float[] rows = [];

    public ScorePlan(IBackend backend, int length, TestOptions options)
    {
        (this.length, threads, seed) = (length, backend.Device.Threads, options.Seed);
        band = Band(length, options);
        int window = Math.Min(1 << int.Log2(length / 8), MostWindow), step = Math.Max(window / 2, 8);
        stride = (Whitener.PaddedLength(length, HighestOrder(length)) + step - 1) / step * step;
        try
        {
            // Narrow lines need long frames, and broad ones short frames.
            int shorter = Math.Max(window / 8, 2 * LeastWindow);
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

    /// <summary>The first record of the latest batch, less its mean and near unit size.</summary>
    public ReadOnlySpan<double> Centred => centred.AsSpan(0, length);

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

    /// <summary>Tests records that follow one another.</summary>
    public ScoreResult[] Test(ReadOnlySpan<double> records, double alpha, CancellationToken token)
    {
        int count = records.Length / length;
        if (centred.Length < count * stride)
        {
            (centred, rows, residuals) = (new double[count * stride], new float[count * stride], []);
        }

        for (int r = 0; r < count; r++)
        {
            records.Slice(r * length, length).CopyTo(centred.AsSpan(r * stride));
        }

        int groups = ((count - 1) / Whitener.Lanes) + 1;
        Workers all = new(threads, token), each = all.Within(groups);
        var fits = new Whitener[count];
        var slow = new (double Level, double Shape, int Order)[count];
        all.ForEach(groups, group =>
        {
            int first = group * Whitener.Lanes, size = Math.Min(Whitener.Lanes, count - first);
            Fit(centred.AsMemory(first * stride, size * stride), length, fits.AsSpan(first, size), each);
            for (int r = first; r < first + size; r++)
            {
                slow[r] = Slow(band is null ? fits[r] : InBand(band, fits[r], each), each);
            }
        });

        var lines = new LineEvidence[count];
        foreach (LineScan scan in scans)
        {
            Scan(scan, fits, lines, all);
        }

        return [.. slow.Zip(lines, (own, line) => new ScoreResult(own.Level, own.Shape, line, own.Order, alpha))];
    }

    public void Dispose() => scans.ForEach(scan => scan.Dispose());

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
    [MethodImpl(Jit.Loop)]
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

    /// <summary>The p-values of level and shape, and the order.</summary>
    private (double, double, int) Slow(Whitener fit, Workers workers)
    {
        using var errors = Residuals.Of(fit, seed, workers);
        return (LevelScore.PValue(errors), ShapeScore.PValue(errors, workers), errors.Order);
    }

    private void Scan(LineScan scan, Whitener[] fits, LineEvidence[] lines, Workers workers)
    {
        var peaks = new List<LineScan.Peak>?[fits.Length];
        scan.Estimate(centred.AsSpan(0, fits.Length * stride), rows, workers.Token);
        workers.ForEach(fits.Length, r => peaks[r] = scan.Find(rows.AsSpan(r * stride), fits[r].Floor));

        // Only the records with peaks need their residuals' spectra.
        int[] peaked = [.. Enumerable.Range(0, fits.Length).Where(r => peaks[r] is not null)];
        residuals = residuals.Length < peaked.Length * stride ? new float[centred.Length] : residuals;
        workers.ForEach(peaked.Length, place =>
        {
            Whitener fit = fits[peaked[place]];
            int order = fit.Order(scan.HighestOrder);
            residuals.AsSpan(place * stride, order).Clear();
            fit.Apply(
                fit.Filter(order, out _),
                residuals.AsMemory((place * stride) + order, length - order),
                workers.Within(peaked.Length));
        });
        scan.Estimate(residuals.AsSpan(0, peaked.Length * stride), rows, workers.Token);
        workers.ForEach(
            peaked.Length,
            place => scan.Judge(peaks[peaked[place]]!, rows.AsSpan(place * stride), ref lines[peaked[place]]));
    }
}
