namespace EvoSpec.Engine.Analysis;

/// <summary>Makes the error for an impossible option, with its numbers written the same in every locale.</summary>
internal static class Refusal
{
    public static ArgumentException Of(string option, FormattableString message) =>
        new(FormattableString.Invariant(message), option);

    /// <summary>An error's own words, without the parameter's name and value that the runtime appends.</summary>
    public static string Cause(ArgumentException error) =>
        error.Message.LastIndexOf($" (Parameter '{error.ParamName}')", StringComparison.Ordinal) is >= 0 and int suffix
            ? error.Message[..suffix]
            : error.Message;

    /// <summary>Refuses a record with a missing or infinite sample, for the analysis named.</summary>
    public static void UnlessFinite(ReadOnlySpan<double> samples, string analysis)
    {
        for (int t = 0; t < samples.Length; t++)
        {
            if (!double.IsFinite(samples[t]))
            {
                throw Of(
                    nameof(samples),
                    $"Sample {t + 1} is {samples[t]}. {analysis} needs a stretch with none missing or infinite.");
            }
        }
    }
}
