using System.Text;

namespace EvoSpec.Engine.Cli;

/// <summary>The scripts and sbatch arguments of a study's two jobs: an array of shards, and a merge.</summary>
/// <remarks>
/// In a script, users' text appears only in the command, in single quotes. None goes into an #SBATCH line, which has
/// other rules for quoting.
/// </remarks>
/// <param name="folder">The study's folder, as a full path.</param>
/// <param name="shards">The number of tasks in the array.</param>
/// <param name="engine">The engine flags for each task.</param>
/// <param name="mergeFlags">The flags of <c>study merge</c>.</param>
/// <param name="options">The user's further options for sbatch.</param>
internal sealed class SlurmJobs(string folder, int shards, EngineOptions engine, string[] mergeFlags, string[] options)
{
    /// <summary>Where the scripts, the logs and the jobs' copy of the study go.</summary>
    public string Home { get; } = Path.Combine(folder, "slurm");

    public string ArrayScript => $"""
        #!/bin/sh
        #SBATCH --job-name=evospec-study
        #SBATCH --array=0-{shards - 1}
        #SBATCH --nodes=1
        #SBATCH --ntasks=1
        #SBATCH --requeue
        #SBATCH --open-mode=append

        # A requeued task does only the chunks that its shard still lacks.
        exec {Shell.Join([.. Program(), "study", "run", StudyPath, "--dir", folder, .. DeviceFlags()])} \
            --shard "$SLURM_ARRAY_TASK_ID/{shards}" --threads {Threads}

        """;

    public string MergeScript => $"""
        #!/bin/sh
        #SBATCH --job-name=evospec-merge
        #SBATCH --nodes=1
        #SBATCH --ntasks=1
        #SBATCH --requeue
        #SBATCH --open-mode=append

        # This runs however the array ended, so that its log names any missing shards.
        exec {Shell.Join([.. Program(), "study", "merge", folder, .. mergeFlags])}

        """;

    public string ArrayPath => Path.Combine(Home, "run.sbatch");

    public string MergePath => Path.Combine(Home, "merge.sbatch");

    public string[] ArrayArguments => ["--parsable", Log("run", "-%A_%a"), .. options, ArrayPath];

    private string StudyPath => Path.Combine(Home, "study.json");

    private string Threads => engine.Threads is { } threads
        ? $"{threads}"
        : "\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    /// <summary>The merge needs the user's account and partition too. Of two dependencies, the last counts.</summary>
    public string[] MergeArguments(string arrayJob) =>
        ["--parsable", Log("merge", "-%j"), .. WithoutArray(), $"--dependency=afterany:{arrayJob}", MergePath];

    /// <summary>Writes the scripts, and a copy of the study, whose file may be edited while the jobs wait.</summary>
    public void Write(Study study)
    {
        Directory.CreateDirectory(Home);
        Save(ArrayPath, ArrayScript);
        Save(MergePath, MergeScript);
        if (!File.Exists(StudyPath) || !Holds(StudyPath, study))
        {
            Save(StudyPath, study.ToJson());
        }
    }

    // The copy may be the very file that was submitted, with its comments.
    private static bool Holds(string path, Study study)
    {
        try
        {
            return Study.Load(path).Id == study.Id;
        }
        catch (InvalidDataException)
        {
            return false;
        }
    }

    private static void Save(string path, string text)
    {
        using var file = OutputFile.Create(path);
        file.Stream.Write(Encoding.UTF8.GetBytes(text));
        file.Commit();
    }

    /// <summary>The words that start this very program.</summary>
    private static string[] Program()
    {
        string process = Environment.ProcessPath ?? "evospec";
        return Path.GetFileNameWithoutExtension(process) == "dotnet"
            ? [process, Environment.GetCommandLineArgs()[0]]
            : [process];
    }

    // Slurm expands % in the whole of a log's path. A backslash anywhere turns that off, so the tasks then share a log.
    private string Log(string name, string pattern) => Home.Contains('\\', StringComparison.Ordinal)
        ? $"--output={Home.Replace(@"\", @"\\", StringComparison.Ordinal)}/{name}.log"
        : $"--output={Home.Replace("%", "%%", StringComparison.Ordinal)}/{name}{pattern}.log";

    private string[] DeviceFlags() =>
    [
        .. engine.Backend == BackendKind.Auto ? (string[])[] : ["--backend", Readable.Word(engine.Backend)],
        .. engine.Devices is null ? (string[])[] : ["--device", string.Join(',', engine.Devices)],
    ];

    // A user's --array throttles the tasks or picks some of them. It would turn the merge into an array as well.
    private IEnumerable<string> WithoutArray()
    {
        for (int i = 0; i < options.Length; i++)
        {
            if (options[i] is "--array" or "-a")
            {
                i++;
            }
            else if (options[i] is not ['-', 'a', ..] && !options[i].StartsWith("--array=", StringComparison.Ordinal))
            {
                yield return options[i];
            }
        }
    }
}

/// <summary>Writes words so that a POSIX shell reads them back unchanged.</summary>
internal static class Shell
{
    public static string Join(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));

    private static string Quote(string word) =>
        word.Length > 0 && word.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '/' or '.' or '-' or '_')
            ? word
            : $"'{word.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
