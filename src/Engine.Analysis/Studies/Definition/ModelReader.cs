using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>Reads an entry of a study's models: one of the paper's letters, or a name with coefficients.</summary>
internal static class ModelReader
{
    private const int LongestName = 200;
    private const string What = """a letter from "a" to "h", or a model such as {"name": "slow", "ar": [0.99]}""";

    private static readonly string[] Keys = ["name", "ar", "ma", "arEnd", "break", "garch", "scale"];

    /// <summary>Reads a model, and checks it at each length.</summary>
    public static NamedModel Read(StudyValue value, int[] lengths)
    {
        if (value.Kind == JsonValueKind.String)
        {
            string letter = value.Text(What).ToLowerInvariant();
            return ProcessModel.PaperNames.Contains(letter)
                ? new(letter, ProcessModel.Paper(letter))
                : throw value.Expected(What);
        }

        Dictionary<string, StudyValue> members = value.Members(What, Keys);
        string name = Name(members.GetValueOrDefault("name") ?? throw value.Error("The model needs a \"name\"."));
        if (members.Count == 1 && name is [>= 'b' and <= 'h'])
        {
            throw value.Error(
                $"With no coefficients this is white noise. For the paper's model, write just \"{name}\".");
        }

        var process = new ProcessModel
        {
            Ar = Coefficients(Given("ar")) ?? [],
            Ma = Coefficients(Given("ma")) ?? [],
            ArEnd = Coefficients(Given("arEnd")),
            Break = (int?)Given("break")?.Whole(1, Simulation.MaxLength - 1),
            Garch = Given("garch") is { } weights ? Garch(weights) : null,
            Scale = members.GetValueOrDefault("scale")?.Number("a number") ?? 1,
        };

        // Only the path of moving coefficients, or their break, depends on the length.
        foreach (int length in process.ArEnd is null ? lengths[..1] : lengths)
        {
            value.Check(() => ProcessDesign.Validate(process, length), members);
        }

        return new(name, process);

        StudyValue? Given(string key) =>
            members.GetValueOrDefault(key) is { Kind: not JsonValueKind.Null } member ? member : null;
    }

    private static string Name(StudyValue value)
    {
        string name = value.Text("a name in double quotes");
        if (name.Contains('\uFFFD', StringComparison.Ordinal))
        {
            throw value.Error("The name is in an unknown encoding. Save the file as UTF-8.");
        }

        return string.IsNullOrWhiteSpace(name) || name.Length > LongestName || name.Any(char.IsControl)
            ? throw value.Expected($"a name of 1 to {LongestName} printable characters")
            : name;
    }

    private static double[]? Coefficients(StudyValue? list) =>
        list?.Items("[0.8, -0.4]", StudyReader.MaxCells).Select(item => item.Number("a number")).ToArray();

    private static (double, double) Garch(StudyValue list) => list.Count == 2 && Coefficients(list) is [var a, var b]
        ? (a, b)
        : throw list.Error("GARCH needs a list of two weights, such as [0.1, 0.85].");
}
