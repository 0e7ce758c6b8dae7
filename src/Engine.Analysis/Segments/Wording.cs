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
        StationarityTests.Score => "the score test",
        StationarityTests.Calibrated => "the calibrated test",
        StationarityTests.Rank => "the rank test",
        _ => "the PSR test",
    };

    /// <summary>What the score test found to change, such as "a line at 10 Hz and the level".</summary>
    public static string Changes(ScoreResult score, Signal signal)
    {
        string unit = signal.HasRate ? "Hz" : "cycles a sample";
        string?[] parts =
        [
            score.ChangingLine * signal.SampleRate is { } line ? $"a line at {line:G4} {unit}" : null,
            score.ShapeChanges ? "the shape of the spectrum" : null,
            score.LevelChanges ? "the level" : null,
        ];
        string[] found = [.. parts.OfType<string>()];
        return found.Length < 3 ? string.Join(" and ", found) : $"{found[0]}, {found[1]} and {found[2]}";
    }

    public static string Percent(double share) => $"{100 * share:G6}%";

    public static string PValue(double p) => p switch
    {
        < 1e-300 => "<1e-300",
        < 1e-4 => $"{p:0.0e-0}",
        _ => $"{p:G3}",
    };

    public static string Engine(DeviceInfo device, Precision precision) =>
        $"Computed on {device.Backend} ({SafeText.ForTerminal(device.Name)}) in {Readable.Word(precision)} precision.";

    /// <summary>The same for tests, of which a GPU hands one to the CPU.</summary>
    public static string Engine(DeviceInfo device, TestOptions options) => Engine(device, options.Precision)
        + (device.Backend != "cpu" && options.Runs(StationarityTests.Score)
            ? " The score test ran on the CPU, but for its lines' spectra."
            : null);
}
