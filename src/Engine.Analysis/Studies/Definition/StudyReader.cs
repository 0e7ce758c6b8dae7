using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>Turns a study file's JSON into a grid, every cell of which can be run.</summary>
internal sealed class StudyReader
{
    public const long MaxReplicates = 10_000_000_000_000;

    public const int MaxCells = 100_000;

    private const int MaxRows = 1_000_000;
    private const int MaxEntries = 1_000;

    // With the most cells, the total still fits in 64 bits.

    private static readonly string[] Keys =
    [
        "models", "lengths", "noise", "modulation", "tests", "alpha", "replicates", "seed",
        "permutations", "preset", "blocks", "tapers", "buffer", "precision", "format",
    ];

    private readonly StudyValue root;
    private readonly Dictionary<string, StudyValue> members;

    private StudyReader(StudyValue root)
    {
        this.root = root;
        members = root.Members("""a study such as {"models": ["a", "b"]}""", Keys);
    }

    public static StudyGrid Read(StudyValue root)
    {
        // A later format may have keys unknown here, and its version is then the better explanation.
        if (root.Find("format") is { } format && format.Whole(1, int.MaxValue) > StudyGrid.LatestFormat)
        {
            throw format.Error(
                $"This version of EvoSpec reads formats up to {StudyGrid.LatestFormat}. Use a newer one.");
        }

        return new StudyReader(root).Grid();
    }

    private StudyGrid Grid()
    {
        SimulationOptions options = Options();
        CheckSize(int.PopCount((int)options.Tests));
        double[] alphas = Axis("alpha", "[0.05]", item => Alpha(item, options)) ?? [options.Alpha];
        int[] lengths = Axis("lengths", "[512]", item => (int)item.Whole(Stationarity.MinLength, Simulation.MaxLength))
            ?? [options.Length];
        foreach (int length in lengths)
        {
            (Optional("lengths") ?? root)
                .Check(() => (options with { Length = length }).Validate(alphas[..1]), members);
        }

        Noise[] noises = Axis("noise", """["normal", "t5"]""", NoiseOf) ?? [Noise.Normal];
        int longest = lengths.Max();
        double?[] modulations =
            Axis("modulation", "[null, 200]", item => Modulation(item, longest, options)) ?? [null];
        NamedModel[] models =
            Axis("models", """["a", "b"]""", item => ModelReader.Read(item, lengths), model => model.Name, MaxCells)
            ?? throw root.Error("""The study needs its models, such as "models": ["a", "b"].""");
        return new(options, models, lengths, noises, modulations, alphas);
    }

    private SimulationOptions Options()
    {
        var usual = new SimulationOptions();
        return new()
        {
            Seed = (ulong?)Optional("seed")?.Whole(0, ulong.MaxValue) ?? usual.Seed,
            Replicates = (long?)Optional("replicates")?.Whole(1, MaxReplicates) ?? usual.Replicates,
            Tests = Axis("tests", """["psr", "rank"]""", item => item.Choice(StudyGrid.EveryTest))
                ?.Aggregate((chosen, test) => chosen | test) ?? usual.Tests,
            Permutations = (int?)Optional("permutations")?.Whole(1, int.MaxValue) ?? usual.Permutations,
            Preset = Optional("preset")?.Choice(StationarityPreset.Paper, StationarityPreset.Fractal) ?? usual.Preset,
            Blocks = (int?)Optional("blocks")?.Whole(2, int.MaxValue),
            Tapers = (int?)Optional("tapers")?.Whole(1, int.MaxValue),
            Buffer = Optional("buffer")?.Number("a number of bandwidths"),
            Precision = Optional("precision")?.Choice(Precision.Double, Precision.Single) ?? usual.Precision,
        };
    }

    // This comes before the entries are read, since checking a grid far past the limit would take long.
    private void CheckSize(int tests)
    {
        double cells = 1;
        foreach (string key in (string[])["models", "lengths", "noise", "modulation"])
        {
            Limit(key, cells *= Count(key), MaxCells, "cells");
        }

        Limit("alpha", cells * tests * Count("alpha"), MaxRows, "rows");

        int Count(string key) => Optional(key)?.Count ?? 1;

        void Limit(string key, double size, int limit, string noun)
        {
            if (size > limit)
            {
                throw members[key].Error(FormattableString.Invariant(
                    $"With this list the grid has {size:N0} {noun}, and the limit is {limit:N0}. Split the study."));
            }
        }
    }

    private StudyValue? Optional(string key) => members.GetValueOrDefault(key);

    /// <summary>One of the grid's lists, with at least one entry and none twice; null if the key is absent.</summary>
    private T[]? Axis<T>(
        string key, string example, Func<StudyValue, T> read, Func<T, object>? identity = null, int limit = MaxEntries)
    {
        if (Optional(key) is not { } list)
        {
            return null;
        }

        var seen = new HashSet<object?>();
        T[] entries = Array.ConvertAll(list.Items(example, limit), item =>
        {
            T entry = read(item);
            return seen.Add(identity?.Invoke(entry) ?? entry)
                ? entry
                : throw item.Error("This repeats an earlier entry, so their rows could not be told apart. Keep one.");
        });
        return entries.Length > 0
            ? entries
            : throw list.Error($"The list is empty. It needs at least one entry, such as {example}.");
    }

    private double Alpha(StudyValue item, SimulationOptions options)
    {
        double alpha = item.Number("a level such as 0.05");
        item.Check(() => (options with { Tests = StationarityTests.Psr }).Validate(alpha));
        item.Check(() => options.Validate(alpha), members);
        return alpha;
    }

    private static Noise NoiseOf(StudyValue item)
    {
        const string What = "\"normal\", \"laplace\", \"exponential\", or t with degrees above 2, such as \"t5\"";
        return Noise.TryParse(item.Text(What), out Noise? noise) ? noise : throw item.Expected(What);
    }

    private static double? Modulation(StudyValue item, int longest, SimulationOptions options)
    {
        double? width = item.Kind == JsonValueKind.Null ? null : item.Number("a width such as 200, or null for none");
        item.Check(() => ProcessDesign.Validate(new() { Modulation = width }, longest));
        item.Check(() => ProcessDesign.ValidateRange(width, longest, options));
        return width;
    }
}
