using System.Diagnostics;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A simulation made ready on a backend. It counts any range of replicates, for several levels and every chosen test on
/// the same records, and the counts of adjoining ranges add up exactly.
/// </summary>
/// <remarks>
/// It is thread-safe: calls take turns, and each uses all of the backend. Dispose of it before its backend.
/// </remarks>
public sealed class SimulationPlan : IDisposable
{
    private const StationarityTests Classical = StationarityTests.Psr | StationarityTests.Rank;

    private readonly Lock turn = new();
    private readonly IBackend backend;
    private readonly SimulationOptions options;
    private readonly double[] alphas;
    private readonly ISimulationPlan? fused;
    private readonly BatchCounter? batches;
    private bool disposed;

    /// <summary>The records come from the model or, where that is null, from the generator.</summary>
    internal SimulationPlan(
        IBackend backend,
        ProcessModel? model,
        RecordGenerator? generator,
        SimulationOptions options,
        IReadOnlyList<double>? alphas)
    {
        ArgumentNullException.ThrowIfNull(backend);
        this.backend = backend;
        this.options = options;
        this.alphas = alphas is null ? [options.Alpha] : [.. alphas];
        TableLayout layout = options.Validate(this.alphas);
        CriticalValues[] levels = Array.ConvertAll(this.alphas, layout.Limits);
        if (model is null)
        {
            TablePlan? tables = options.Runs(Classical) ? new(backend, layout, options.Precision) : null;
            batches = new(backend, Checked(generator!, layout), options, this.alphas, tables, levels);
            return;
        }

        ProcessJob process = ProcessDesign.NearUnitScale(ProcessDesign.Job(model, options.Length, options.Seed));
        ProcessDesign.ValidateRange(model.Modulation, options.Length, options);
        if (options.Runs(Classical))
        {
            TableJob table = layout.Design(options.CountsInDouble ? Precision.Double : options.Precision);
            fused = backend.PlanSimulation(new() { Process = process, Table = table, Levels = levels });
        }

        if (options.Runs(StationarityTests.Calibrated | StationarityTests.Score))
        {
            BatchCounter.Source draw = (first, records, token) => backend.Draw(process, first, records, token);
            batches = new(backend, draw, options, this.alphas, null, levels);
        }
    }

    /// <summary>Counts the rejections in a range of replicates.</summary>
    /// <param name="firstReplicate">The number of the first replicate, from 0.</param>
    /// <param name="count">How many replicates to run, at least 1.</param>
    /// <param name="progress">Told the share of the range done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>A result for each level, in their order.</returns>
    /// <exception cref="ArgumentException">
    /// The range is impossible, or a generator's record cannot be tested.
    /// </exception>
    public IReadOnlyList<SimulationResult> Count(
        long firstReplicate,
        long count,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        Require.Replicates(firstReplicate, count);
        ArgumentOutOfRangeException.ThrowIfZero(count);
        var tally = new Tally(alphas.Length);
        lock (turn)
        {
            ObjectDisposedException.ThrowIf(disposed, this);

            // Ranges grow until each takes a fraction of a second, however fast the device is.
            long step = progress is null ? count : batches?.Capacity ?? Math.Max(64, (1 << 22) / options.Length);
            for (long done = 0; done < count;)
            {
                long started = Stopwatch.GetTimestamp(), range = Math.Min(step, count - done);
                CountFused(firstReplicate + done, range, tally, cancellationToken);
                batches?.Count(firstReplicate + done, range, tally, cancellationToken);
                done += range;
                progress?.Report((double)done / count);
                step = Stopwatch.GetElapsedTime(started).TotalSeconds < 0.1 ? 2 * range : range;
            }
        }

        var results = new SimulationResult[alphas.Length];
        for (int level = 0; level < results.Length; level++)
        {
            results[level] = new(backend.Device)
            {
                Alpha = alphas[level],
                Replicates = count,
                Score = Rate(StationarityTests.Score, tally.Score[level]),
                ScoreNonStationary = Rate(StationarityTests.Score, tally.ScoreNonStationary[level]),
                Psr = Rate(StationarityTests.Psr, tally.Psr[level]),
                Rank = Rate(StationarityTests.Rank, tally.Rank[level]),
                Calibrated = Rate(StationarityTests.Calibrated, tally.Calibrated[level]),
            };
        }

        return results;

        RejectionRate? Rate(StationarityTests test, long found) => options.Runs(test) ? new(found, count) : null;
    }

    /// <summary>Frees the backend's plans.</summary>
    public void Dispose()
    {
        lock (turn)
        {
            disposed = true;
            fused?.Dispose();
            batches?.Dispose();
        }
    }

    private static BatchCounter.Source Checked(RecordGenerator generator, TableLayout layout) =>
        (first, records, token) =>
        {
            records.Clear();
            for (int r = 0; r < records.Length / layout.Length; r++)
            {
                token.ThrowIfCancellationRequested();
                Span<double> record = records.Slice(r * layout.Length, layout.Length);
                generator(first + r, record);
                if (RecordCheck.Fault(record, layout) is { } fault)
                {
                    throw new ArgumentException($"Replicate {first + r} cannot be tested. {fault}", nameof(generator));
                }
            }
        };

    private void CountFused(long first, long count, Tally tally, CancellationToken cancellationToken)
    {
        long[] psr = new long[alphas.Length], rank = new long[alphas.Length];
        fused?.Count(first, count, psr, rank, cancellationToken);
        for (int level = 0; level < alphas.Length; level++)
        {
            tally.Psr[level] += psr[level];
            tally.Rank[level] += rank[level];
        }
    }
}
