using System.Diagnostics;

namespace EvoSpec.Engine.Cli;

/// <summary>Slurm's <c>sbatch</c> command.</summary>
internal sealed class Sbatch(string path)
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

    /// <summary>Submits a job, and gives its number.</summary>
    /// <param name="arguments">They include --parsable.</param>
    /// <param name="failure">Opens the message if the job is not taken.</param>
    /// <param name="context">Takes sbatch's warnings.</param>
    public string Submit(string[] arguments, string failure, CommandContext context)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(path, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        using CancellationTokenRegistration stop = context.Cancellation.Register(process.Kill);
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string[] output = Lines(process.StandardOutput.ReadToEnd());
        process.WaitForExit();

        // The answer is "123" or "123;cluster". A site's wrapper may add lines, or say "Submitted batch job 123".
        string? job = output.Select(line => line.Replace("Submitted batch job ", "", StringComparison.Ordinal))
            .Select(line => line.Split(';', ' ')[0])
            .LastOrDefault(word => word.Length > 0 && word.All(char.IsAsciiDigit));
        if (process.ExitCode != 0 || job is null)
        {
            string[] said = [.. Lines(errors.Result), .. output];
            string silence = $"sbatch gave no job number, and status {process.ExitCode}.";
            throw new InvalidOperationException($"{failure}\n{(said.Length > 0 ? string.Join(' ', said) : silence)}");
        }

        Array.ForEach(Lines(errors.Result), context.Note);
        return job;
    }

    private static string[] Lines(string text) =>
        text.Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
}
