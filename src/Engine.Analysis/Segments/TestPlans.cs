namespace EvoSpec.Engine.Analysis;

/// <summary>A plan for each length of record that a run meets, shared by its channels.</summary>
internal sealed class TestPlans(IBackend backend, StationarityOptions options, RunContext context) : IDisposable
{
    private readonly List<Entry> entries = [];

    /// <summary>The plan, or else why records of this length cannot be tested with these settings.</summary>
    public (StationarityPlan? Plan, string? Fault) For(int length)
    {
        Entry? entry = entries.Find(known => known.Length == length);
        if (entry is null)
        {
            try
            {
                entry = new(length, Stationarity.Plan(backend, length, options), null);
            }
            catch (ArgumentException error)
            {
                entry = new(length, null, context.Reword(error));
            }

            entries.Add(entry);
        }

        return (entry.Plan, entry.Fault);
    }

    public void Dispose() => entries.ForEach(entry => entry.Plan?.Dispose());

    private sealed record Entry(int Length, StationarityPlan? Plan, string? Fault);
}
