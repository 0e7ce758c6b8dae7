namespace EvoSpec.Engine.Plots;

/// <summary>
/// The unit of a plot's time axis: one that suits the duration shown, or samples where there is no rate.
/// </summary>
internal sealed class TimeAxis
{
    public TimeAxis(bool hasRate, double duration)
    {
        (Unit, string name) = hasRate ? Readable.TimeUnit(duration) : (1, "samples");
        Label = $"Time ({name})";
    }

    /// <summary>The unit's size, in seconds or samples.</summary>
    public double Unit { get; }

    public string Label { get; }
}
