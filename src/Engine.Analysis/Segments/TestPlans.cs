namespace EvoSpec.Engine.Analysis;

/// <summary>A plan for each length and rate of record that a run meets, shared by its channels.</summary>
internal sealed class TestPlans(IBackend backend, StationarityOptions options, RunContext context) : IDisposable
{
    private readonly Dictionary<(int, double), (StationarityPlan? Plan, string? Fault)> plans = [];

    /// <summary>The plan, or else why such records cannot be tested with these settings.</summary>
    public (StationarityPlan? Plan, string? Fault) For(int length, double rate)
    {
        try
        {
            return plans.TryGetValue((length, rate), out var entry)
                ? entry
                : plans[(length, rate)] =
                    (Stationarity.Plan(backend, length, options with { SampleRate = rate }), null);
        }
        catch (ArgumentException error)
        {
            return plans[(length, rate)] = (null, context.Reword(error));
        }
    }

    public void Dispose() => plans.Values.ToList().ForEach(entry => entry.Plan?.Dispose());
}
