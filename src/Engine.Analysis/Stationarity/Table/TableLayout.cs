namespace EvoSpec.Engine.Analysis;

/// <summary>Where a record's table lies: I blocks of N samples, K tapers and J frequencies.</summary>
internal sealed class TableLayout
{
    private const int MaxTapers = 1000;

    private static readonly StationarityOptions Defaults = new();

    private readonly bool paper;
    private readonly int nfft;
    private readonly double firstBin;
    private readonly int binStride;

    /// <summary>Applies a preset and its overrides to a length, and refuses what cannot be tested.</summary>
    public TableLayout(int length, TestOptions options)
    {
        paper = options.Preset == StationarityPreset.Paper;
        Length = length;
        Require.That(options.Blocks is null or >= 2, nameof(options.Blocks), "The tests need at least two blocks.");
        Require.That(
            options.Tapers is null or (>= 1 and <= MaxTapers),
            nameof(options.Tapers),
            "The number of tapers must be from 1 to 1,000.");
        Require.That(
            options.Buffer is null or (>= 0 and <= int.MaxValue),
            nameof(options.Buffer),
            "The buffer must be a number of bandwidths that is not negative; 0.5 to 1 is usual.");

        Blocks = options.Blocks ?? Math.Max(2, Math.Min(int.Log2(length), paper ? length / 40 : length));
        int n = BlockLength = length / Blocks;
        TaperCount = options.Tapers ?? (paper ? (int)Math.Clamp((5L * (n + 1) / 34) - 1, 1, 5) : 5);

        // Decimal arithmetic keeps 0.7 exact: the last frequency can sit on its limit.
        decimal width = TaperCount + 1, buffer = (decimal)(options.Buffer ?? (paper ? 0.7 : 0.5)) * width, span;
        if (paper)
        {
            (nfft, firstBin, binStride) = (n + 1, (double)buffer, TaperCount + 1);
            span = (nfft / 2m) - (2 * buffer);
        }
        else
        {
            decimal margin = Math.Ceiling(2 * buffer * n / (n + 1));
            (nfft, firstBin, binStride) = (2 * n, (double)margin, (int)Math.Ceiling(2 * width * n / (n + 1)));
            span = n - (2 * margin);
        }

        Frequencies = span <= 0 ? 0 : (int)(span / binStride) + 1;
        ValidateSize(options);

        double from = Math.Ceiling(((options.Band.Low * nfft) - firstBin) / binStride);
        double to = Math.Floor(((options.Band.High * nfft) - firstBin) / binStride);
        int least = Math.Min(Frequencies, 3), skipped = (int)Math.Clamp(from, 0, Frequencies - least);
        FitsBand = Math.Min(to + 1, Frequencies) - Math.Max(from, 0) >= least;
        Frequencies = (int)Math.Clamp(to + 1, skipped + least, Frequencies) - skipped;
        firstBin += (double)skipped * binStride;
    }

    /// <summary>Whether the band holds three of the frequencies. If not, the table has three next to it.</summary>
    public bool FitsBand { get; }

    public int Length { get; }

    public int Blocks { get; }

    public int BlockLength { get; }

    public int TaperCount { get; }

    public int Frequencies { get; }

    /// <summary>The samples that lie in a block.</summary>
    public int Used => Blocks * BlockLength;

    public int Cells => Blocks * Frequencies;

    public int TimeDegrees => Blocks - 1;

    public int InteractionDegrees => (Blocks - 1) * (Frequencies - 1);

    /// <summary>σ² = ψ′(K) = π²/6 − Σ_{k&lt;K} 1/k², the variance of a cell.</summary>
    public double Variance()
    {
        double trigamma = Math.PI * Math.PI / 6;
        for (int k = 1; k < TaperCount; k++)
        {
            trigamma -= 1.0 / (k * k);
        }

        return trigamma;
    }

    /// <summary>The paper's table with no override, but for a band in cycles a sample.</summary>
    public static TableLayout Paper(int length, (double Low, double High)? band = null) =>
        new(length, Defaults with { MinFrequency = band?.Low, MaxFrequency = band?.High });

    public void RequireBand(TestOptions options) => Require.That(
        FitsBand,
        options.BandOption,
        "The band holds fewer than three of the table's frequencies. Widen it, or use the score test alone.");

    /// <summary>A column's frequency, in cycles a sample.</summary>
    public double Frequency(int column) => (firstBin + ((double)column * binStride)) / nfft;

    /// <summary>The limits on the sums of squares at a level.</summary>
    public CriticalValues Limits(double alpha)
    {
        double time = ChiSquare.Critical(alpha, TimeDegrees), variance = Variance();
        return new(time * variance, ChiSquare.Critical(alpha, InteractionDegrees) * variance, time);
    }

    /// <summary>Designs the tapers.</summary>
    public TableJob Design(Precision precision)
    {
        TaperSet tapers = paper
            ? Tapers.Dpss(BlockLength, (TaperCount + 1) / 2.0, TaperCount)
            : Tapers.Sine(BlockLength, TaperCount);
        var weights = new double[TaperCount];
        for (int k = 0; k < weights.Length; k++)
        {
            weights[k] = 1.0 / TaperCount;
        }

        var spectrum = new SpectrumJob
        {
            Window = BlockLength,
            Step = BlockLength,
            Nfft = nfft,
            Tapers = tapers.Values,
            Weights = weights,
            Detrend = paper ? Detrend.None : Detrend.Constant,
            FirstBin = firstBin,
            BinStride = binStride,
            Bins = Frequencies,
        };
        return new() { Spectrum = spectrum, Blocks = Blocks, Precision = precision };
    }

    private void ValidateSize(TestOptions options)
    {
        if (Frequencies >= 2 && nfft <= SpectrumJob.MaxNfft && (long)TaperCount * BlockLength <= Tapers.MaxValues)
        {
            return;
        }

        string shape = FormattableString.Invariant(
            $"{Length} samples in {Blocks} blocks of {BlockLength}, with K = {TaperCount},");
        string cause = options.Blocks is not null ? nameof(options.Blocks)
            : options.Tapers is not null ? nameof(options.Tapers)
            : options.Buffer is not null ? nameof(options.Buffer)
            : nameof(options.Preset);
        throw new ArgumentException(
            Frequencies < 2
                ? $"{shape} leave fewer than two frequencies. Use fewer blocks or tapers, or a smaller buffer."
                : $"{shape} pass the limit of 2^26 for a transform or 2^27 for all tapers' values. Use more blocks.",
            cause);
    }
}
