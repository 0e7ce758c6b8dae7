using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Writes a grid as a study file, in one fixed form. A study's identity is the hash of that form, so it must not
/// change: a setting added later may be written only where it differs from its default.
/// </summary>
internal static class StudyWriter
{
    public static byte[] Bytes(StudyGrid grid, bool indented) => JsonBytes.Of(json => Write(json, grid), indented);

    /// <summary>Writes the members of the study's object.</summary>
    public static void Write(Utf8JsonWriter json, StudyGrid grid)
    {
        SimulationOptions options = grid.Options;
        json.WriteNumber("format", grid.Format);
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("replicates", options.Replicates);
        json.WriteList("models", grid.Models, model => WriteModel(json, model));
        json.WriteList("lengths", grid.Lengths, json.WriteNumberValue);
        json.WriteList("noise", grid.Noises, noise => json.WriteStringValue(noise.ToString()));
        json.WriteList("modulation", grid.Modulations, width => WriteModulation(json, width));
        json.WriteList("alpha", grid.Alphas, json.WriteNumberValue);
        json.WriteList("tests", grid.Tests, test => json.WriteStringValue(StudyGrid.Word(test)));
        json.WriteString("preset", StudyGrid.Word(options.Preset));
        json.WriteString("precision", StudyGrid.Word(options.Precision));
        WriteIfSet(json, "permutations", options.Runs(StationarityTests.Calibrated) ? options.Permutations : null);
        WriteIfSet(json, "blocks", options.Blocks);
        WriteIfSet(json, "tapers", options.Tapers);
        WriteIfSet(json, "buffer", options.Buffer);
    }

    private static void WriteModel(Utf8JsonWriter json, NamedModel model)
    {
        json.WriteStartObject();
        json.WriteString("name", model.Name);
        json.WriteList("ar", model.Process.Ar, json.WriteNumberValue);
        json.WriteList("ma", model.Process.Ma, json.WriteNumberValue);
        if (model.Process.ArEnd is { } end)
        {
            json.WriteList("arEnd", end, json.WriteNumberValue);
        }

        WriteIfSet(json, "break", model.Process.Break);
        if (model.Process.Garch is var (alpha, beta))
        {
            json.WriteList<double>("garch", [alpha, beta], json.WriteNumberValue);
        }

        WriteIfSet(json, "scale", model.Process.Scale == 1 ? null : model.Process.Scale);
        json.WriteEndObject();
    }

    private static void WriteModulation(Utf8JsonWriter json, double? width)
    {
        if (width is null)
        {
            json.WriteNullValue();
        }
        else
        {
            json.WriteNumberValue(width.Value);
        }
    }

    private static void WriteIfSet(Utf8JsonWriter json, string key, double? value)
    {
        if (value is not null)
        {
            json.WriteNumber(key, value.Value);
        }
    }
}
