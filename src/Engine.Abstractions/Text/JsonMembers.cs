using System.Text.Json;

namespace EvoSpec.Engine.Abstractions;

/// <summary>Writes what several results' JSON has in common. JSON has no NaN or infinity, so these are null.</summary>
internal static class JsonMembers
{
    /// <summary>Writes what computed a result.</summary>
    public static void WriteEngine(this Utf8JsonWriter json, DeviceInfo device, Precision precision)
    {
        json.WriteString("backend", device.Backend);
        json.WriteString("device", device.Name);
        json.WriteString("precision", Readable.Word(precision));
    }

    public static void WriteNumberOrNull(this Utf8JsonWriter json, string name, double? value)
    {
        json.WritePropertyName(name);
        WriteValue(json, value ?? double.NaN);
    }

    public static void WriteNumbers(this Utf8JsonWriter json, string name, ReadOnlySpan<double> values)
    {
        json.WriteStartArray(name);
        foreach (double value in values)
        {
            WriteValue(json, value);
        }

        json.WriteEndArray();
    }

    private static void WriteValue(Utf8JsonWriter json, double value)
    {
        if (double.IsFinite(value))
        {
            json.WriteNumberValue(value);
        }
        else
        {
            json.WriteNullValue();
        }
    }
}
