using System.Text;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Rewords the library's messages, which name parameters and properties, with a front end's names for them. The front
/// end is asked for each by its flag without the dashes: <c>RawChannels</c> is <c>raw-channels</c>. It answers null for
/// one that it lacks. Only names that differ from their flag are listed.
/// </summary>
internal static partial class OptionWording
{
    public static string Of(ArgumentException exception, Func<string, string?> nameOf)
    {
        string message = Of(Refusal.Cause(exception), nameOf);
        return exception.ParamName is { } parameter && NameFor(parameter, nameOf) is { } name
            && !message.StartsWith(name, StringComparison.Ordinal)
            ? $"{name}: {message}"
            : message;
    }

    public static string Of(string message, Func<string, string?> nameOf) =>
        QuotationOrName().Replace(
            message,
            match => match.Groups["name"].Success ? NameFor(match.Value, nameOf) ?? match.Value : match.Value);

    private static string? NameFor(string name, Func<string, string?> nameOf)
    {
        string spelled = Hyphenated(name[(name.LastIndexOf('.') + 1)..].Trim('`'));
        return nameOf(spelled) ?? nameOf(spelled switch
        {
            "sample-rate" => "fs",
            "time-bandwidth" => "nw",
            "min-frequency" => "fmin",
            "max-frequency" => "fmax",
            "weighting" => "weights",
            "channels" => "channel",
            "harmonic-test" => "no-f-test",
            _ => spelled,
        });
    }

    private static string Hyphenated(string name)
    {
        var flag = new StringBuilder();
        foreach (char letter in name)
        {
            flag.Append(char.IsUpper(letter) && flag.Length > 0 ? "-" : null).Append(char.ToLowerInvariant(letter));
        }

        return flag.ToString();
    }

    // Quoted text is the user's. A name follows its options type, stands in backticks, or has two capitals, or one
    // within a sentence.
    [GeneratedRegex(
        """(?<!\w)'[^']*'|"[^"]*"|(?<![^\s(])"""
        + """(?<name>\w+Options\.\w+|`\w+`|(?:[A-Z][a-z]+){2,}|(?<=[a-z,] )[A-Z][a-z]+)(?=[,.;:)]*(?:\s|$))""")]
    private static partial Regex QuotationOrName();
}
