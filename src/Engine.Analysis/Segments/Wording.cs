namespace EvoSpec.Engine.Analysis;

/// <summary>The words and rounded numbers that the reports of the stationarity tests share.</summary>
internal static class Wording
{
    /// <summary>What stands in a verdict's place for a segment that could not be tested.</summary>
    public const string Untested = "untested";

    /// <summary>A verdict as JSON and CSV spell it.</summary>
    public static string Name(Verdict verdict) => verdict switch
    {
        Verdict.Stationary => "stationary",
        Verdict.UniformlyModulated => "uniformly-modulated",
        _ => "non-stationary",
    };

    public static string Outcome(Verdict verdict) => verdict switch
    {
        Verdict.Stationary => "stationary (not rejected)",
        Verdict.UniformlyModulated => "uniformly modulated (rejected: a change of level, none found in shape)",
        _ => "non-stationary (rejected)",
    };

    public static string Name(StationarityTests test) => test switch
    {
        StationarityTests.Calibrated => "the calibrated test",
        StationarityTests.Rank => "the rank test",
        _ => "the PSR test",
    };

    public static string Percent(double share) => $"{100 * share:G6}%";

    public static string PValue(double p) => p switch
    {
        < 1e-300 => "<1e-300",
        < 1e-4 => $"{p:0.0e-0}",
        _ => $"{p:G3}",
    };

    public static string Engine(DeviceInfo device, Precision precision) =>
        $"Computed on {device.Backend} ({SafeText.ForTerminal(device.Name)}) in {Readable.Word(precision)} precision.";
}
