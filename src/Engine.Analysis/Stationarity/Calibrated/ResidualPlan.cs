namespace EvoSpec.Engine.Analysis;

/// <summary>What the calibrated test needs for residuals of one length: their table, statistic and shuffles.</summary>
internal sealed class ResidualPlan : IDisposable
{
    public ResidualPlan(IBackend backend, int length, TestOptions options)
    {
        Tables = new(backend, TableLayout.Paper(length, options.Band), options.Precision);
        Statistic = new(Tables.Layout, options.Precision);
        try
        {
            Permutations = backend.PlanPermutations(new() { Length = length, Seed = options.Seed, Table = Tables.Job });
        }
        catch
        {
            Tables.Dispose();
            throw;
        }
    }

    public TablePlan Tables { get; }

    public CalibratedStatistic Statistic { get; }

    public IPermutationPlan Permutations { get; }

    public void Dispose()
    {
        Permutations.Dispose();
        Tables.Dispose();
    }
}
