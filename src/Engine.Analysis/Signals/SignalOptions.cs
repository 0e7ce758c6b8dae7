namespace EvoSpec.Engine.Analysis;

/// <summary>What of a recording is analysed: its channels are chosen, then cut, then transformed.</summary>
public sealed record SignalOptions
{
    /// <summary>
    /// Names, numbers from 1, patterns with *, "all", or lists of those with commas. It may be empty where there is
    /// one channel. One that only a pattern or "all" chose is skipped, with a note, if it cannot take the settings.
    /// </summary>
    public IReadOnlyList<string> Channels { get; init; } = [];

    /// <summary>Where to start. By default the first sample.</summary>
    public Length? From { get; init; }

    /// <summary>Where to stop, not included. By default the end.</summary>
    public Length? To { get; init; }

    /// <summary>What is done to the samples.</summary>
    public Transform Transform { get; init; }
}

/// <summary>What is done to a channel's samples before they are analysed.</summary>
[Flags]
public enum Transform
{
    /// <summary>Nothing.</summary>
    None = 0,

    /// <summary>Differences: x[t+1] − x[t] stands at t.</summary>
    Diff = 1,

    /// <summary>Natural logarithms, of samples that must be positive.</summary>
    Log = 2,

    /// <summary>Differences of those logarithms.</summary>
    LogDiff = Log | Diff,
}
