using System.Diagnostics;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli;

/// <summary>One use of sbatch.</summary>
/// <param name="Arguments">They include --parsable.</param>
/// <param name="Withheld">The user's options that this job must not get, from the environment either.</param>
internal sealed record SbatchCall(string[] Arguments, string[] Withheld);

/// <summary>What came of a call.</summary>
/// <param name="Job">The job's number, or null if none was given.</param>
/// <param name="Cluster">The cluster that took it, where sbatch had a choice.</param>
/// <param name="Status">The exit status, which under --wait is the job's own.</param>
/// <param name="Errors">What sbatch wrote on standard error.</param>
internal sealed record SbatchAnswer(string? Job, string? Cluster, int Status, string Errors)
{
    /// <summary>Whether there is surely no job. A lost reply or a killed sbatch may leave one in the queue.</summary>
    public bool IsRefusal => Job is null && Status is > 0 and < 124
        && !Mentions("timed out", "Zero Bytes", "receive failure", "Connection reset", "Unexpected message");

    /// <summary>The job as a message names it.</summary>
    public string Name => Cluster is null ? $"job {Job}" : $"job {Job} on cluster {Cluster}";

    public bool Mentions(params string[] phrases) =>
        phrases.Any(phrase => Errors.Contains(phrase, StringComparison.OrdinalIgnoreCase));
}

/// <summary>Slurm's <c>sbatch</c> command.</summary>
internal sealed partial class Sbatch(string path)
{
    /// <summary>Finds it on PATH alone, where .NET would look in the current folder first.</summary>
    public static Sbatch Find() => new(
        (Environment.GetEnvironmentVariable("PATH") ?? string.Empty)
            .Split(Path.PathSeparator, StringSplitOptions.RemoveEmptyEntries)
            .Select(folder => Path.GetFullPath(Path.Combine(folder, "sbatch")))
            .FirstOrDefault(File.Exists)
        ?? throw new UsageException(
            "Slurm is not available here: there is no sbatch on PATH.\n"
            + "Without it, run `evospec study run FILE --dir D --shard I/N` for each I from 0, and then merge."));

    /// <summary>Submits a job. Whatever else sbatch says is shown at once, since it may retry for minutes.</summary>
    public SbatchAnswer Submit(SbatchCall call, CommandContext context)
    {
        var start = new ProcessStartInfo(path, call.Arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in call.Withheld.SelectMany(SbatchOptions.Variables))
        {
            start.Environment.Remove(variable);
        }

        using Process process = Process.Start(start)!;
        using CancellationTokenRegistration stop = context.Cancellation.Register(process.Kill);
        Task<string[]> errors = Task.Run(() => Relay(process.StandardError, _ => true, context));
        Match? job = Relay(process.StandardOutput, line => !JobLine().IsMatch(line), context)
            .Select(line => JobLine().Match(line))
            .LastOrDefault(line => line.Success);
        process.WaitForExit();
        string? cluster = job?.Groups[2] is { Success: true } named ? named.Value : null;
        return new(job?.Groups[1].Value, cluster, process.ExitCode, string.Join('\n', errors.Result));
    }

    private static string[] Relay(StreamReader reader, Func<string, bool> isShown, CommandContext context)
    {
        var lines = new List<string>();
        while (reader.ReadLine()?.Trim() is { } line)
        {
            lines.Add(line);
            if (line.Length > 0 && isShown(line))
            {
                context.Note(line);
            }
        }

        return [.. lines];
    }

    // The answer is "123" or "123;cluster". A site's wrapper may add lines, or answer as sbatch does to people.
    [GeneratedRegex(@"^(?:Submitted batch job )?([0-9]+)(?:(?:;| on cluster )(\S+))?$")]
    private static partial Regex JobLine();
}
