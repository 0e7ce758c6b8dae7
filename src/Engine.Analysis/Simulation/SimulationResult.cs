namespace EvoSpec.Engine.Analysis;

/// <summary>How often each test rejected, at one level, on the same records.</summary>
public sealed record SimulationResult
{
    internal SimulationResult(DeviceInfo device) => Device = device;

    /// <summary>The device that did the work.</summary>
    public DeviceInfo Device { get; }

    /// <summary>The level α.</summary>
    public double Alpha { get; internal init; }

    /// <summary>The number of records.</summary>
    public long Replicates { get; internal init; }

    /// <summary>The score test's rejections, of either kind; null if it was not asked for.</summary>
    public RejectionRate? Score { get; internal init; }

    /// <summary>
    /// The score test's verdicts of <see cref="Verdict.NonStationary"/>, which leave out a change of level alone; null
    /// if it was not asked for.
    /// </summary>
    public RejectionRate? ScoreNonStationary { get; internal init; }

    /// <summary>PSR's rejections, at either stage; null if it was not asked for.</summary>
    public RejectionRate? Psr { get; internal init; }

    /// <summary>The rank test's rejections; null if it was not asked for.</summary>
    public RejectionRate? Rank { get; internal init; }

    /// <summary>The calibrated test's rejections; null if it was not asked for.</summary>
    public RejectionRate? Calibrated { get; internal init; }
}
