using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli;

/// <summary>A user's options for sbatch, read far enough to find or leave out those that a study cares about.</summary>
internal sealed partial class SbatchOptions
{
    /// <summary>What the shards compute with. The merge reads small files on one core.</summary>
    public static readonly string[] Resources =
    [
        "gpus", "gpus-per-node", "gpus-per-socket", "gpus-per-task", "gpu-bind", "gpu-freq", "gres", "gres-flags",
        "cpus-per-gpu", "mem-per-gpu", "ntasks-per-gpu", "tres-per-task", "tres-bind", "cpus-per-task", "mincpus",
        "exclusive",
    ];

    // sbatch takes any unique start of a name. The last two are here so as not to pass for starts of longer ones.
    private static readonly string[] Names =
        [.. Resources, "array", "clusters", "output", "error", "wait", "quiet", "mem", "ntasks"];

    private static readonly Dictionary<char, string> Letters = new()
    {
        ['a'] = "array",
        ['c'] = "cpus-per-task",
        ['e'] = "error",
        ['G'] = "gpus",
        ['M'] = "clusters",
        ['o'] = "output",
        ['Q'] = "quiet",
        ['W'] = "wait",
    };

    private readonly List<(string? Name, string Value, string[] Words)> options = [];

    public SbatchOptions(string[] arguments)
    {
        var words = new Queue<string>(arguments.SelectMany(Unbundled));
        while (words.TryDequeue(out string? word))
        {
            (string? name, string? value) = word switch
            {
                ['-', '-', _, ..] when word[2..].Split('=', 2) is var parts =>
                    (FullName(parts[0]), parts.ElementAtOrDefault(1)),
                ['-', char letter, ..] => (Letters.GetValueOrDefault(letter), word.Length > 2 ? word[2..] : null),
                _ => (null, null),
            };
            options.Add(
                value is null && name is not (null or "wait" or "quiet" or "exclusive")
                && words.TryDequeue(out string? next)
                    ? (name, next, [word, next])
                    : (name, value ?? "", [word]));
        }
    }

    /// <summary>The environment variables through which sbatch takes an option too.</summary>
    public static string[] Variables(string name) => name switch
    {
        "array" => ["SBATCH_ARRAY_INX"],
        "clusters" => ["SBATCH_CLUSTERS", "SLURM_CLUSTERS"],
        _ => ["SBATCH_" + name.Replace('-', '_').ToUpperInvariant()],
    };

    /// <summary>The value that an option was last given, or null.</summary>
    public string? Value(string name) => options.FindLast(option => option.Name == name).Value;

    /// <summary>The user's words, but for some options.</summary>
    public IEnumerable<string> Without(string[] names) =>
        options.Where(option => !names.Contains(option.Name)).SelectMany(option => option.Words);

    /// <summary>How many shards the user's own array leaves out. It refuses one that names no shard.</summary>
    public int SkippedShards(int shards)
    {
        if ((Value("array") ?? Environment.GetEnvironmentVariable(Variables("array")[0])) is not { } array)
        {
            return 0;
        }

        var chosen = new bool[shards];
        foreach (Match range in array.Split('%')[0].Trim('[', ']').Split(',').Select(part => Tasks().Match(part)))
        {
            int first = Number(1, shards), last = Number(2, first), step = Number(3, 1);
            if (first > last || last >= shards || step == 0)
            {
                throw new UsageException(
                    $"The array {SafeText.Quote(array)} must name shards from 0 to {shards - 1}. "
                    + $"To run ten at a time, use --array=0-{shards - 1}%10.");
            }

            for (int task = first; task <= last; task += step)
            {
                chosen[task] = true;
            }

            int Number(int group, int absent) =>
                int.TryParse(range.Groups[group].Value, out int number) ? number : absent;
        }

        return chosen.Count(isChosen => !isChosen);
    }

    private static string? FullName(string start) => Names.Contains(start)
        ? start
        : Array.Find(Names, name => name.StartsWith(start, StringComparison.Ordinal));

    // Short switches may share a dash, as in -vW.
    private static IEnumerable<string> Unbundled(string word) =>
        word is ['-', 'H' or 'O' or 'Q' or 's' or 'v' or 'W', _, ..]
            ? Unbundled("-" + word[2..]).Prepend(word[..2])
            : [word];

    [GeneratedRegex("^([0-9]{1,9})(?:-([0-9]{1,9})(?::([0-9]{1,9}))?)?$")]
    private static partial Regex Tasks();
}
