namespace EvoSpec.Engine.Analysis;

/// <summary>A plan for each length of record that a run meets, shared by its channels.</summary>
internal sealed class TestPlans(IBackend backend, StationarityOptions options, RunContext context) : IDisposable
{
    private readonly Dictionary<int, StationarityPlan> plans = [];
    private readonly Dictionary<int, string> faults = [];

    /// <summary>The plan, or else why records of this length cannot be tested with these settings.</summary>
    public (StationarityPlan? Plan, string? Fault) For(int length)
    {
        try
        {
            return faults.TryGetValue(length, out string? fault) ? (null, fault)
                : plans.TryGetValue(length, out StationarityPlan? plan) ? (plan, null)
                : (plans[length] = Stationarity.Plan(backend, length, options), null);
        }
        catch (ArgumentException error)
        {
            return (null, faults[length] = context.Reword(error));
        }
    }

    public void Dispose() => plans.Values.ToList().ForEach(plan => plan.Dispose());
}
