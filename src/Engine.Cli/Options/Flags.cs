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
    public static Flag<long> Count(string name, string valueName, string description, long least = 0) =>
        new(name, valueName, description, Range(least, long.MaxValue), text =>
            (long?)Whole(text, least, long.MaxValue));

    public static Flag<ulong> Seed(string description) =>
        new("--seed", "N", description, Range(0, ulong.MaxValue), text => (ulong?)Whole(text, 0, ulong.MaxValue));

    public static Flag<Length> Length(string name, string description) =>
        new(name, "LENGTH", description, Analysis.Length.Expected, Analysis.Length.Parse);

    /// <summary>One of a few words, given as "a|b|c", in any case. Each stands for the member of its name.</summary>
    public static Flag<T> Choice<T>(string name, string description, string words)
        where T : struct, Enum => Word(name, description, words, (word, _) => Enum.Parse<T>(word, ignoreCase: true));

    /// <summary>The same with what each word stands for, in order.</summary>
    public static Flag<T> Choice<T>(string name, string description, string words, params T[] values)
        where T : struct => Word(name, description, words, (_, place) => values[place]);

    /// <summary>Adds flags to a command, in the order that its help lists them.</summary>
    public static void Add(this Command command, params Option[] flags) => Array.ForEach(flags, command.Add);

    private static Flag<T> Word<T>(string name, string description, string words, Func<string, int, T> value)
        where T : struct =>
        new(name, words, description, "one of " + words.Replace("|", ", ", StringComparison.Ordinal), text =>
            Array.IndexOf(words.Split('|'), text.Trim().ToLowerInvariant()) is >= 0 and int i ? value(text, i) : null);

    private static string Range(decimal least, decimal most) => $"a whole number from {least} to {most}";

    private static decimal? Whole(string text, decimal least, decimal most) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value) && value >= least && value <= most ? value : null;
}
