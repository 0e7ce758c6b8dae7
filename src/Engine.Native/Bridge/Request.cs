using System.Globalization;
using System.Text.Json;

namespace EvoSpec.Engine.Native;

/// <summary>
/// A Python function's keywords, read by type; one that is None reads as null. It also takes the run's warnings, and
/// words every message with those keywords.
/// </summary>
internal sealed class Request : RunContext
{
    private readonly Dictionary<string, JsonElement> values = new(32);
    private readonly Reply reply;

    public Request(byte[] json, nint samples, nint output, Reply reply, CancellationToken cancellation)
        : base(null, null, cancellation)
    {
        (Samples, Output, this.reply) = (samples, output, reply);
        foreach (JsonProperty member in JsonElement.Parse(json).EnumerateObject())
        {
            values[member.Name] = member.Value;
        }
    }

    public nint Samples { get; }

    public nint Output { get; }

    public override void Note(string message) => reply.Warn(message);

    public override string Reword(string message) => OptionWording.Of(message, Keyword);

    public override string Reword(ArgumentException error) => OptionWording.Of(error, Keyword);

    public bool Has(string name) => Find(name, out _);

    public string? Text(string name) => Find(name, out JsonElement value) ? TextOf(value) : null;

    /// <summary>A list's items, or a single value as a list of one.</summary>
    public string[]? Texts(string name)
    {
        if (!Find(name, out JsonElement value))
        {
            return null;
        }

        if (value.ValueKind != JsonValueKind.Array)
        {
            return [TextOf(value)];
        }

        var items = new List<string>();
        foreach (JsonElement item in value.EnumerateArray())
        {
            items.Add(TextOf(item));
        }

        return [.. items];
    }

    public bool? Switch(string name) => Text(name) switch
    {
        null => null,
        "true" or "1" => true,
        "false" or "0" => false,
        var other => throw Needs(name, "True or False", other),
    };

    public double? Number(string name) => Text(name) is { } text ? Number(name, text) : null;

    public double[]? Numbers(string name) =>
        Texts(name) is { } texts ? Array.ConvertAll(texts, text => Number(name, text)) : null;

    public int? Integer(string name, int least = 0, int most = int.MaxValue) => (int?)Whole(name, least, most);

    /// <summary>A whole number, which may be written as a float: R has no other kind, and 1e6 is one.</summary>
    public decimal? Whole(string name, decimal least, decimal most) =>
        Text(name) is { } text ? Whole(name, text, least, most) : null;

    public int[]? Integers(string name) =>
        Texts(name) is { } texts ? Array.ConvertAll(texts, text => (int)Whole(name, text, 0, int.MaxValue)) : null;

    public Length? Length(string name) => Text(name) is { } text
        ? Analysis.Length.Parse(text) ?? throw Needs(name, Analysis.Length.Expected, text)
        : default(Length?);

    /// <summary>A member of an enumeration, by its name in any case.</summary>
    public T? Choice<T>(string name)
        where T : struct, Enum => Text(name) is { } text ? (T)Member(name, typeof(T), text) : null;

    public static object Member(string name, Type type, string text) =>
        text.All(char.IsAsciiLetterOrDigit) && text is [> '9', ..] && Enum.TryParse(type, text, true, out object? found)
            ? found
            : throw Needs(name, "one of " + string.Join(", ", Enum.GetNames(type)).ToLowerInvariant(), text);

    public static ArgumentException Needs(string name, string what, string given) =>
        new($"{name} needs {what}, not {SafeText.Quote(given)}.");

    private static double Number(string name, string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && double.IsFinite(value) ? value : throw Needs(name, "a finite number", text);

    private static decimal Whole(string name, string text, decimal least, decimal most) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
        && decimal.IsInteger(value) && value >= least && value <= most
            ? value
            : throw Needs(name, $"a whole number from {least} to {most}", text);

    private static string TextOf(JsonElement value) =>
        value.ValueKind == JsonValueKind.String ? value.GetString()! : value.GetRawText();

    private bool Find(string name, out JsonElement value) =>
        values.TryGetValue(name, out value) && value.ValueKind != JsonValueKind.Null;

    // Python's reserved words take an underscore: from_, break_.
    private string? Keyword(string flag)
    {
        string name = flag == "no-f-test" ? "f_test" : flag.Replace('-', '_');
        return values.ContainsKey(name) ? name : values.ContainsKey(name + "_") ? name + "_" : null;
    }
}
