using MathNet.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>The stationarity tests made ready for records of one length, such as the segments of a long one.</summary>
/// <remarks>
/// It is thread-safe: calls take turns, and each uses all of the backend. Dispose of it before its backend.
/// </remarks>
public sealed class StationarityPlan : IDisposable
{
    // Progress is reported after about this many samples have been shuffled.
    private const int SamplesBetweenReports = 1 << 25;

    private readonly Lock turn = new();
    private readonly IBackend backend;
    private readonly StationarityOptions options;
    private readonly TableLayout layout;
    private readonly TablePlan? tables;
    private readonly ScorePlan? score;
    private readonly ResidualPlanCache residualPlans;
    private readonly double[] frequencies;
    private readonly double timeCritical;
    private readonly double frequencyCritical;
    private readonly double interactionCritical;
    private double[] record = [];
    private bool disposed;

    internal StationarityPlan(IBackend backend, int length, StationarityOptions options)
    {
        ArgumentNullException.ThrowIfNull(backend);
        options.Validate(options.Alpha);
        Require.That(options.Replicate >= 0, nameof(options.Replicate), "Replicates are numbered from 0.");
        RecordCheck.Length(length, Stationarity.MaxLength, nameof(length));
        layout = new(length, options);
        if (!options.Runs(StationarityTests.Score))
        {
            layout.RequireBand(options);
        }

        this.options = options = layout.FitsBand ? options : options with { Tests = StationarityTests.Score };
        this.backend = backend;
        frequencies = new double[layout.Frequencies];
        for (int j = 0; j < frequencies.Length; j++)
        {
            frequencies[j] = layout.Frequency(j);
        }

        timeCritical = ChiSquare.Critical(options.Alpha, layout.TimeDegrees);
        frequencyCritical = ChiSquare.Critical(options.Alpha, layout.Frequencies - 1);
        interactionCritical = ChiSquare.Critical(options.Alpha, layout.InteractionDegrees);
        residualPlans = new(backend, length, options);
        try
        {
            score = options.Runs(StationarityTests.Score) ? new(backend, length, options) : null;
            tables = options.Runs(StationarityTests.All) || options.KeepsTable
                ? new(backend, layout, options.Precision)
                : null;
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The samples in each record.</summary>
    public int Length => layout.Length;

    /// <summary>Tests a record, with the same result as <see cref="Stationarity.Test"/>.</summary>
    /// <param name="samples">The record, of the plan's length.</param>
    /// <param name="progress">Told the share of the permutations done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <exception cref="ArgumentException">
    /// The record has another length, is not finite, or is constant over a block. The plan stays usable.
    /// </exception>
    public StationarityReport Test(
        ReadOnlySpan<double> samples, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        Require.That(samples.Length == Length, nameof(samples), "The record must have the plan's length.");
        if (RecordCheck.Fault(samples, layout) is { } fault)
        {
            throw new ArgumentException(fault, nameof(samples));
        }

        lock (turn)
        {
            ObjectDisposedException.ThrowIf(disposed, this);
            var scored = score?.TestOne(samples, new(backend.Device.Threads, cancellationToken));
            (double[] table, int exponent) = ([], 0);
            if (tables is not null)
            {
                record = record.Length == Length ? record : new double[Length];
                samples.CopyTo(record);
                exponent = Standardisation.Apply(record);
                table = tables.Estimate(record, cancellationToken);
            }

            var report = new StationarityReport(backend.Device)
            {
                Length = Length,
                Blocks = layout.Blocks,
                BlockLength = layout.BlockLength,
                Tapers = layout.TaperCount,
                Frequencies = frequencies,
                Alpha = options.Alpha,
                Score = scored?.Result,
                Drift = scored?.Drifts ?? Drift.IsIn(record),
                Psr = options.Runs(StationarityTests.Psr) ? Psr(table) : null,
                Rank = options.Runs(StationarityTests.Rank) ? Rank(table) : null,
                Table = InRecordUnits(table, exponent),
                Calibrated = options.Runs(StationarityTests.Calibrated)
                    ? Calibrated(record, progress, cancellationToken)
                    : null,
            };
            progress?.Report(1);
            return report;
        }
    }

    /// <summary>Frees the backend's plans.</summary>
    public void Dispose()
    {
        lock (turn)
        {
            disposed = true;
            residualPlans.Dispose();
            tables?.Dispose();
            score?.Dispose();
        }
    }

    private PsrResult Psr(double[] table)
    {
        TwoWayAnalysis sums = TwoWayAnalysis.Of(table, layout.Blocks);
        double variance = layout.Variance();
        return new(
            new(sums.Time / variance, layout.TimeDegrees, timeCritical),
            new(sums.Frequency / variance, layout.Frequencies - 1, frequencyCritical),
            new(sums.Interaction / variance, layout.InteractionDegrees, interactionCritical));
    }

    private RankResult Rank(double[] table) => new(
        new(RankStatistic.Of(table, layout.Blocks), layout.TimeDegrees, timeCritical),
        layout.Frequencies * layout.TimeDegrees);

    private double[] InRecordUnits(double[] table, int exponent)
    {
        int tapers = layout.TaperCount;
        double offset = (2 * exponent * Math.Log(2)) - SpecialFunctions.DiGamma(tapers) + Math.Log(tapers);
        var shifted = new double[table.Length];
        for (int cell = 0; cell < table.Length; cell++)
        {
            shifted[cell] = table[cell] + offset;
        }

        return shifted;
    }

    private CalibratedResult Calibrated(double[] centred, IProgress<double>? progress, CancellationToken token)
    {
        int order = Burg.Whiten(centred, token);
        Span<double> residuals = centred.AsSpan(order);
        ResidualPlan plan = residualPlans.For(order);
        double[] table = plan.Tables.Estimate(residuals, token);
        PermutationTarget[] target = [plan.Statistic.Target(table, options.Replicate, out ChangeKind strongest)];

        // A range fills every thread's vector lanes, unless the record is so long that one shuffle is long work.
        int least = backend.Device.Threads * (Length > SamplesBetweenReports / 32 ? 1 : 16);
        int total = options.Permutations, step = least * Math.Max(1, SamplesBetweenReports / Length / least);
        int extreme = 0;
        int[] found = [0];
        for (int done = 0; done < total; done += step)
        {
            progress?.Report((double)done / total);
            plan.Permutations.Count(residuals, target, done, Math.Min(step, total - done), found, token);
            extreme += found[0];
        }

        bool rejects = PermutationRule.Rejects(extreme, total, options.Alpha);
        return new()
        {
            PValue = PermutationRule.PValue(extreme, total),
            Order = order,
            Permutations = total,
            Strongest = strongest,
            Whitened = order <= 0.9 * Burg.HighestOrder(Length) && plan.Statistic.IsFlat(table),
            Verdict = rejects ? Verdict.NonStationary : Verdict.Stationary,
        };
    }
}
