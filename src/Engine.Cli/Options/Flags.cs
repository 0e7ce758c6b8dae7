using System.Globalization;

namespace EvoSpec.Engine.Cli;

/// <summary>Makes flags of each kind. A description states its flag's default.</summary>
internal static class Flags
{
    public static Option<bool> Switch(string name, string description) =>
        new(name) { Description = description, Arity = ArgumentArity.Zero };

    public static Option<bool> Json() => Switch("--json", "Print one JSON object a line and nothing else.");

    public static Option<string> Text(string name, string valueName, string description) =>
        new(name) { HelpName = valueName, Description = description };

    /// <summary>A finite number.</summary>
    public static Flag<double> Number(string name, string valueName, string description) =>
        new(name, valueName, description, "a number such as 0.5", text =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && double.IsFinite(value) ? value : null);

    /// <summary>A whole number of 32 bits.</summary>
    public static Flag<int> Integer(
        string name, string valueName, string description, int least = 0, int most = int.MaxValue) =>
        new(name, valueName, description, Range(least, most), text => (int?)Whole(text, least, most));

    /// <summary>A whole number of 64 bits, which may be typed as 1e6.</summary>
    public static Flag<long> Count(
        string name, string valueName, string description, long least = 0, long most = long.MaxValue) =>
        new(name, valueName, description, Range(least, most), text => (long?)Whole(text, least, most));

    /// <summary>A number of simulated records, with the limit that a study has.</summary>
    public static Flag<long> Replicates(string description, long least = 1) =>
        Count("--replicates", "N", description, least, StudyReader.MaxReplicates);

    public static Flag<ulong> Seed(string description) =>
        new("--seed", "N", description, Range(0, ulong.MaxValue), text => (ulong?)Whole(text, 0, ulong.MaxValue));

    public static Flag<Length> Length(string name, string description) =>
        new(name, "LENGTH", description, Analysis.Length.Expected, Analysis.Length.Parse);

    /// <summary>One of a few words, in any case.</summary>
    /// <param name="name">The flag, with its dashes.</param>
    /// <param name="description">The help text.</param>
    /// <param name="words">The words, as "a|b|c".</param>
    /// <param name="values">What each word stands for, in order; by default, the enum's member of that name.</param>
    public static Flag<T> Choice<T>(string name, string description, string words, params T[] values)
        where T : struct =>
        new(name, words, description, "one of " + words.Replace("|", ", ", StringComparison.Ordinal), text =>
            Array.IndexOf(words.Split('|'), text.Trim().ToLowerInvariant()) is >= 0 and int i
                ? values.Length > 0 ? values[i] : (T)Member(typeof(T), text)
                : null);

    /// <summary>Adds flags to a command, in the order that its help lists them.</summary>
    public static void Add(this Command command, params Option[] flags) => Array.ForEach(flags, command.Add);

    private static object Member(Type type, string name) => Enum.Parse(type, name, ignoreCase: true);

    private static string Range(decimal least, decimal most) => $"a whole number from {least} to {most}";

    private static decimal? Whole(string text, decimal least, decimal most) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value) && value >= least && value <= most ? value : null;
}
