namespace EvoSpec.Engine.Abstractions;

/// <summary>The dates or times of day that a file gives its samples.</summary>
/// <param name="At">
/// From a place in samples and the channel's rate to seconds since 1970 or, without dates, since the first midnight
/// before the record. It never falls.
/// </param>
/// <param name="HasDate">Whether there are dates.</param>
/// <param name="IsUtc">Whether the times are known to be in UTC, and so perhaps not as the file writes them.</param>
internal sealed record Clock(Func<double, double, double> At, bool HasDate = false, bool IsUtc = false);
