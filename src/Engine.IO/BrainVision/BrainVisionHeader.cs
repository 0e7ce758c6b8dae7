using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace EvoSpec.Engine.IO;

/// <summary>The lines <c>Key=Value</c> of a BrainVision header or marker file.</summary>
internal sealed class BrainVisionHeader
{
    private readonly Dictionary<string, string> values = new(StringComparer.OrdinalIgnoreCase);

    public BrainVisionHeader(ReadOnlySpan<byte> bytes)
    {
        // The sections share no keys, but for the coordinates' and the free text.
        bool wanted = false;
        foreach (string line in (Utf8.IsValid(bytes) ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes).Split('\n'))
        {
            if (line.StartsWith('['))
            {
                wanted = line.Trim().ToUpperInvariant()
                    is "[COMMON INFOS]" or "[BINARY INFOS]" or "[ASCII INFOS]" or "[CHANNEL INFOS]" or "[MARKER INFOS]";
            }
            else if (wanted && !line.StartsWith(';') && line.Split('=', 2, StringSplitOptions.TrimEntries) is
                [var key, var value])
            {
                values.TryAdd(key, value);
            }
        }
    }

    public IEnumerable<string> Values => values.Values;

    public string? this[string key] => values.GetValueOrDefault(key);

    public static InvalidDataException Damaged(string cause) => Damage.In("BrainVision header", cause);

    public static double Parse(string? text, string what) =>
        double.TryParse(text?.Replace(',', '.'), NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
        && Math.Abs(value) < 1e100
            ? value
            : throw Damaged($"it gives no number for {SafeText.Quote(what)}");

    public double Number(string key, double? fallback = null) =>
        this[key] is null && fallback is not null ? fallback.Value : Parse(this[key], key);

    /// <summary>The place of a key's value among the choices. The first stands where the key is absent.</summary>
    public int Choice(string key, params string[] choices) => this[key] is not { } value ? 0
        : Array.IndexOf(choices, value.ToUpperInvariant()) is >= 0 and int index ? index
        : throw new InvalidDataException(
            $"The BrainVision header gives {SafeText.Quote($"{key}={value}")}, which is not read. Export the samples "
            + "again, as binary data in the time domain.");
}
