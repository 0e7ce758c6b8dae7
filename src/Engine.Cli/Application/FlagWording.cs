using System.Text;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli;

/// <summary>
/// Rewords the library's messages, which name parameters and properties, to name the running command's flags.
/// <c>RawChannels</c> becomes <c>--raw-channels</c> by itself; only names that differ from their flag are listed.
/// </summary>
internal static partial class FlagWording
{
    public static string Of(ArgumentException exception, Command command)
    {
        string message = Of(Refusal.Cause(exception), command);
        return exception.ParamName is { } parameter && FlagFor(parameter, command) is { } flag
            && !message.StartsWith(flag, StringComparison.Ordinal)
            ? $"{flag}: {message}"
            : message;
    }

    public static string Of(string message, Command command) =>
        QuotationOrName().Replace(
            message,
            match => match.Groups["name"].Success ? FlagFor(match.Value, command) ?? match.Value : match.Value);

    private static string? FlagFor(string name, Command command)
    {
        string spelled = Hyphenated(name[(name.LastIndexOf('.') + 1)..].Trim('`'));
        string alias = spelled switch
        {
            "--sample-rate" => "--fs",
            "--time-bandwidth" => "--nw",
            "--min-frequency" => "--fmin",
            "--max-frequency" => "--fmax",
            "--weighting" => "--weights",
            "--channels" => "--channel",
            "--harmonic-test" => "--no-f-test",
            _ => spelled,
        };
        return command.Options.FirstOrDefault(option => option.Name == alias || option.Name == spelled)?.Name;
    }

    private static string Hyphenated(string name)
    {
        var flag = new StringBuilder("--");
        foreach (char letter in name)
        {
            flag.Append(char.IsUpper(letter) && flag.Length > 2 ? "-" : null).Append(char.ToLowerInvariant(letter));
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
