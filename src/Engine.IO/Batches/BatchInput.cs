namespace EvoSpec.Engine.IO;

/// <summary>One of the files that a run works through.</summary>
/// <param name="FilePath">Where it is, or would be.</param>
/// <param name="Label">What tables and messages call it: its name, or its path where two files share a name.</param>
/// <param name="Stem">What the names of its outputs start with. No other file of the run has it, in any case.</param>
internal sealed record BatchInput(string FilePath, string Label, string Stem)
{
    // What lies beside recordings and is none.
    private static readonly string[] Companions =
        [".json", ".md", ".png", ".svg", ".pdf", ".jpg", ".jpeg", ".html", ".ini", ".db", ".py", ".m"];

    /// <summary>Lists files in the order given, each once, with a folder's files in the order of their names.</summary>
    /// <param name="arguments">Files, folders, or patterns that no shell has expanded.</param>
    /// <param name="channelsAddToNames">Whether an output's name may go on with a channel's.</param>
    /// <param name="note">Told what a folder holds besides.</param>
    public static BatchInput[] List(IEnumerable<string> arguments, bool channelsAddToNames, Action<string> note)
    {
        string[] paths = [.. arguments.SelectMany(argument => Expand(argument, note)).DistinctBy(FileIdentity.Of)];
        string[] names = Array.ConvertAll(paths, path => Path.GetFileName(path));
        string[] stems = Stems(paths, channelsAddToNames);
        bool namesDiffer = names.Distinct().Count() == names.Length;
        return [.. paths.Select((path, i) => new BatchInput(path, namesDiffer ? names[i] : path, stems[i]))];
    }

    /// <summary>The place of an output in a folder: X.png becomes STEM-X.png, and .png becomes STEM.png.</summary>
    public string Place(string folder, string name) =>
        Path.Combine(folder, Stem + (name is ['.' or '-', ..] ? "" : "-") + name);

    private static string[] Expand(string argument, Action<string> note)
    {
        bool isPattern = argument.Contains('*') && !Path.Exists(argument);
        string folder = isPattern ? Path.GetDirectoryName(argument) ?? "" : argument;
        var directory = new DirectoryInfo(folder == "" ? "." : folder);
        if (argument == "" || !directory.Exists)
        {
            return [argument == "" ? throw new ArgumentException("A file's name is empty.") : argument];
        }

        FileSystemInfo[] entries = directory.GetFileSystemInfos(
            isPattern ? Path.GetFileName(argument) : "*", new EnumerationOptions { IgnoreInaccessible = false });
        ILookup<bool, string> kept = entries.OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .ToLookup(IsRecording, entry => entry.Name);
        if (!kept[true].Any())
        {
            throw new ArgumentException(
                $"{SafeText.Quote(argument)} holds no recording. Folders inside a folder are not searched.");
        }

        if (kept[false].ToArray() is [_, ..] others)
        {
            note($"Passed over in {SafeText.Quote(argument)}, as folders or no recordings: "
                + string.Join(", ", others.Take(5).Select(SafeText.Quote))
                + (others.Length > 5 ? $" and {others.Length - 5} more." : "."));
        }

        return [.. kept[true].Select(name => Path.Combine(folder, name))];
    }

    private static bool IsRecording(FileSystemInfo entry) => entry is FileInfo
        && !Companions.Contains(entry.Extension, StringComparer.OrdinalIgnoreCase)
        && !entry.Name.StartsWith("~$", StringComparison.Ordinal)
        && !entry.Name.StartsWith("README", StringComparison.OrdinalIgnoreCase)
        && !KnownFormats.IsBrainVisionPart(entry.FullName);

    /// <summary>A name without its extension; where that could clash, with it, or its folder, or a number.</summary>
    private static string[] Stems(string[] paths, bool channelsAddToNames)
    {
        FileInfo[] files = Array.ConvertAll(paths, path => new FileInfo(path));
        string[] stems = Array.ConvertAll(files, file => Path.GetFileNameWithoutExtension(file.Name));
        Func<int, string>[] longer =
        [
            i => files[i].Name.Replace('.', '_'),
            i => $"{files[i].Directory?.Name}_{Path.GetFileNameWithoutExtension(files[i].Name)}",
        ];
        for (int round = 0; ; round++)
        {
            // Channel x of "a" would be written to the same place as "a-x".
            ILookup<string, string> taken = stems
                .SelectMany(stem => Enumerable.Range(0, stem.Length + 1)
                    .Where(end => end == stem.Length || (channelsAddToNames && stem[end] == '-'))
                    .Select(end => stem[..end]))
                .ToLookup(stem => stem, StringComparer.OrdinalIgnoreCase);
            int[] clashes = [.. Enumerable.Range(0, stems.Length).Where(i => taken[stems[i]].Count() > 1)];
            if (clashes.Length == 0)
            {
                return stems;
            }

            foreach (int i in clashes)
            {
                stems[i] = round < longer.Length ? longer[round](i) : $"{stems[i]}_{i + 1}";
            }
        }
    }
}
