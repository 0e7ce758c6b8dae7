namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Counts rejections where the records must pass through the host: for the score and calibrated tests, whose
/// autoregressions are fitted here, and for a user's generator. It holds one batch at a time, and is not thread-safe.
/// </summary>
/// <param name="backend">The device for spectra and permutations.</param>
/// <param name="source">Makes the records.</param>
/// <param name="options">The settings.</param>
/// <param name="alphas">The levels.</param>
/// <param name="tables">The plan for PSR and the rank test, which this owns; null if they are not counted here.</param>
/// <param name="levels">Their limits at each level.</param>
internal sealed class BatchCounter(
    IBackend backend,
    BatchCounter.Source source,
    SimulationOptions options,
    double[] alphas,
    TablePlan? tables,
    CriticalValues[] levels) : IDisposable
{
    private readonly int length = options.Length;
    private readonly ResidualPlanCache residualPlans = new(backend, options.Length, options);
    private readonly ScorePlan? score =
        options.Runs(StationarityTests.Score) ? new(backend, options.Length, options) : null;

    private double[] records = [];
    private double[] residuals = [];

    /// <summary>Fills a span with consecutive records.</summary>
    public delegate void Source(long firstReplicate, Span<double> records, CancellationToken cancellationToken);

    /// <summary>The records in a batch: 8 MB of them.</summary>
    public int Capacity => Math.Max(1, (1 << 20) / length);

    public void Count(long firstReplicate, long count, Tally tally, CancellationToken cancellationToken)
    {
        for (long done = 0; done < count; done += Capacity)
        {
            int size = (int)Math.Min(Capacity, count - done);
            records = records.Length < size * length ? new double[size * length] : records;
            source(firstReplicate + done, records.AsSpan(0, size * length), cancellationToken);
            if (score is not null)
            {
                CountScore(score, size, tally, cancellationToken);
            }

            if (tables is null && !options.Runs(StationarityTests.Calibrated))
            {
                continue;
            }

            ForEach(size, r => Standardisation.Apply(Record(r)), cancellationToken);
            if (tables is not null)
            {
                CountClassical(tables, size, tally, cancellationToken);
            }

            if (options.Runs(StationarityTests.Calibrated))
            {
                CountCalibrated(firstReplicate + done, size, tally, cancellationToken);
            }
        }
    }

    public void Dispose()
    {
        residualPlans.Dispose();
        tables?.Dispose();
        score?.Dispose();
    }

    private Span<double> Record(int index) => records.AsSpan(index * length, length);

    private void CountScore(ScorePlan plan, int size, Tally tally, CancellationToken token)
    {
        // A thread takes as many short records as its cache holds through every stage. A GPU wants few calls.
        int piece = backend.Device.Backend == "cpu" && length <= 4096 ? 8 * (4096 / length) : size;
        int pieces = ((size - 1) / piece) + 1;
        var workers = new Workers(backend.Device.Threads, token);
        workers.ForEach(pieces, index =>
        {
            Span<double> own = records.AsSpan(index * piece * length, Math.Min(piece, size - (index * piece)) * length);
            ScoreResult[] results = plan.Test(own, workers.Within(pieces));
            foreach ((int level, double alpha) in alphas.Index())
            {
                Interlocked.Add(ref tally.Score[level], results.Count(result => result.PValue <= alpha));
                Interlocked.Add(ref tally.ScoreNonStationary[level], results.Count(each => each.BeyondLevel <= alpha));
            }
        });
    }

    private void CountClassical(TablePlan plan, int size, Tally tally, CancellationToken token)
    {
        double[] all = plan.Estimate(records.AsSpan(0, size * length), token);
        (int cells, int blocks) = (plan.Layout.Cells, plan.Layout.Blocks);
        ForEach(size, Judge, token);

        void Judge(int r)
        {
            ReadOnlySpan<double> table = all.AsSpan(r * cells, cells);
            TwoWayAnalysis sums = TwoWayAnalysis.Of(table, blocks);
            double rank = RankStatistic.Of(table, blocks);
            for (int level = 0; level < levels.Length; level++)
            {
                bool psr = sums.Time > levels[level].Time || sums.Interaction > levels[level].Interaction;
                Interlocked.Add(ref tally.Psr[level], psr ? 1 : 0);
                Interlocked.Add(ref tally.Rank[level], rank > levels[level].Rank ? 1 : 0);
            }
        }
    }

    private void CountCalibrated(long firstReplicate, int size, Tally tally, CancellationToken token)
    {
        var orders = new int[size];
        ForEach(size, r => orders[r] = Burg.Whiten(Record(r), token), token);
        residuals = residuals.Length < records.Length ? new double[records.Length] : residuals;
        foreach (IGrouping<int, int> group in Enumerable.Range(0, size).GroupBy(r => orders[r]))
        {
            int[] members = [.. group];
            int order = group.Key, kept = length - order;
            for (int m = 0; m < members.Length; m++)
            {
                Record(members[m])[order..].CopyTo(residuals.AsSpan(m * kept));
            }

            ResidualPlan plan = residualPlans.For(order);
            Span<double> packed = residuals.AsSpan(0, members.Length * kept);
            double[] all = plan.Tables.Estimate(packed, token);
            int cells = plan.Tables.Layout.Cells;
            var targets = new PermutationTarget[members.Length];
            ForEach(
                members.Length,
                m => targets[m] =
                    plan.Statistic.Target(all.AsSpan(m * cells, cells), firstReplicate + members[m], out _),
                token);
            new SequentialPermutations(plan.Permutations, options.Permutations, alphas)
                .Count(packed, targets, tally.Calibrated, token);
        }
    }

    private void ForEach(int count, Action<int> body, CancellationToken token) =>
        new Workers(backend.Device.Threads, token).ForEach(count, body);
}
