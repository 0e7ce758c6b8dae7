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
}
