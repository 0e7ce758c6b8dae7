namespace EvoSpec.Engine.Gpu;

/// <summary>The spans of a call to <see cref="IPermutationPlan.Count"/>, which the caller keeps pinned.</summary>
internal readonly struct PermutationCall(
    HostSpan<double> records, HostSpan<PermutationTarget> targets, HostSpan<int> extreme)
{
    public ReadOnlySpan<double> Records => records.Span;

    public ReadOnlySpan<PermutationTarget> Targets => targets.Span;

    public Span<int> Extreme => extreme.Span;
}
