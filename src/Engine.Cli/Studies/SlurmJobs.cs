using System.Runtime.InteropServices;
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
internal sealed class SlurmJobs(
    string folder, int shards, EngineOptions engine, string[] mergeFlags, SbatchOptions options)
{
    /// <summary>Where the scripts, the logs and the jobs' copy of the study go.</summary>
    public string Home { get; } = Path.Combine(folder, "slurm");

    public int Shards => shards;

    /// <summary>Where the logs go, in words.</summary>
    public string Logs => $"'{options.Value("output") ?? Home}'"
        + ((options.Value("error") ?? Environment.GetEnvironmentVariable("SBATCH_ERROR")) is { } errors
            ? $", and their errors to '{errors}'"
            : "");

    public string ArrayScript => $"""
        #!/bin/sh
        #SBATCH --job-name=evospec-study
        #SBATCH --array=0-{shards - 1}
        #SBATCH --nodes=1
        #SBATCH --ntasks=1
        #SBATCH --requeue
        #SBATCH --open-mode=append
        {Runtime()}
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
        {Runtime()}
        # This runs however the array ended, so that its log names any missing shards.
        exec {Shell.Join([.. Program(), "study", "merge", folder, .. mergeFlags])}

        """;

    public string ArrayPath => Path.Combine(Home, "run.sbatch");

    public string MergePath => Path.Combine(Home, "merge.sbatch");

    /// <summary>A user's --wait is for the merge, which could not be submitted while sbatch waited here.</summary>
    public SbatchCall Array => Call(Log("run", "-%A_%a"), ["wait"], [ArrayPath]);

    private string StudyPath => Path.Combine(Home, "study.json");

    private string Threads => engine.Threads is { } threads
        ? $"{threads}"
        : "\"${SLURM_CPUS_PER_TASK:-${SLURM_CPUS_ON_NODE:-1}}\"";

    /// <summary>The merge needs the user's account and partition too. Of two dependencies, the last counts.</summary>
    /// <param name="arrayJob">The array's number, which means something on its own cluster only.</param>
    /// <param name="cluster">That cluster, where sbatch named it.</param>
    /// <param name="isLean">Whether to leave out the cards and cores that the shards ask for.</param>
    public SbatchCall Merge(string arrayJob, string? cluster, bool isLean = true) => Call(
        Log("merge", "-%j"),
        ["array", .. isLean ? SbatchOptions.Resources : [], .. cluster is null ? (string[])[] : ["clusters"]],
        [
            .. cluster is null ? (string[])[] : [$"--clusters={cluster}"],
            $"--dependency=afterany:{arrayJob}",
            MergePath,
        ]);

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

    // A job may not inherit the environment, and the launcher finds a privately installed runtime by nothing else.
    private static string Runtime() =>
        new DirectoryInfo(RuntimeEnvironment.GetRuntimeDirectory()).Parent is
        { Name: "Microsoft.NETCore.App", Parent.Parent.FullName: var root }
            ? $"\nexport DOTNET_ROOT={Shell.Join([root])}\n"
            : "";

    // With --quiet, sbatch would keep the job's number to itself.
    private SbatchCall Call(string log, string[] withheld, string[] last) =>
        new(["--parsable", log, .. options.Without(["quiet", .. withheld]), .. last], withheld);

    // Slurm expands % in the whole of a log's path. A backslash anywhere turns that off, so the tasks then share a log.
    private string Log(string name, string pattern) => Home.Contains('\\', StringComparison.Ordinal)
        ? $"--output={Home.Replace(@"\", @"\\", StringComparison.Ordinal)}/{name}.log"
        : $"--output={Home.Replace("%", "%%", StringComparison.Ordinal)}/{name}{pattern}.log";

    private string[] DeviceFlags() =>
    [
        .. engine.Backend == BackendKind.Auto ? (string[])[] : ["--backend", Readable.Word(engine.Backend)],
        .. engine.Devices is null ? (string[])[] : ["--device", string.Join(',', engine.Devices)],
    ];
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
