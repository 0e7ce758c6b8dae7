using System.Diagnostics;

namespace EvoSpec.Engine.Cli.Tests;

/// <summary>Submits to a mock sbatch, alone on the tool's PATH, and runs the scripts with a shell.</summary>
public sealed class StudySubmitTests : StudyScene
{
    // It keeps each call's arguments in a file named for the job.
    private const string Accepting = """
        if [ -e 41 ]; then job=42; else job=41; fi
        printf '%s\n' "$@" > $job
        echo "$SBATCH_GPUS" > gpus-$job
        echo "$job;alpha"
        """;

    private const string TakingOne = "[ -e 41 ] || { echo 41 > 41; echo 41; exit; }";

    [Fact]
    public void TheScriptsMakeTheSameTable()
    {
        string whole = Whole();
        Outcome submitted = Submit(
            Accepting, "--", "-A", "my lab", "--array=0-1%1", "-M", "b,alpha", "--exclusive", "--wait", "-o", "%j.x")
            .Succeeded();
        Assert.Empty(submitted.Error);
        Assert.Contains("logs go to '%j.x'", submitted.Out);
        Assert.Contains("job 41 on cluster alpha", submitted.Out);
        Assert.Contains("job 42", submitted.Out);
        string[] array = File.ReadAllLines(Scratch.File("41")), merge = File.ReadAllLines(Scratch.File("42"));
        Assert.EndsWith("/it's 100%%j $HOME `id`/slurm/run-%A_%a.log", array[1]);
        Assert.Equal(["-A", "my lab", "--array=0-1%1", "-M", "b,alpha", "--exclusive", "-o", "%j.x"], array[2..^1]);
        Assert.Equal(
            ["-A", "my lab", "--wait", "-o", "%j.x", "--clusters=alpha", "--dependency=afterany:41"], merge[2..^1]);
        Assert.Equal(["2\n", "\n"], [.. Directory.GetFiles(Scratch.Path, "gpus-*").Order().Select(File.ReadAllText)]);
        Assert.All([array[^1], merge[^1]], script => Assert.Contains(
            $"\nexport DOTNET_ROOT={Shell.Join([Path.GetDirectoryName(Evospec().FileName)!])}\n",
            File.ReadAllText(script)));
        Assert.Contains("\n#SBATCH --array=0-1\n", File.ReadAllText(array[^1]));

        File.WriteAllText(StudyFile, "edited while the jobs wait");
        Assert.Contains("on 3 threads", Job(array[^1], "1", "SLURM_CPUS_PER_TASK", "3").Succeeded().Out);
        Job(merge[^1]).Refused("Missing shard: 0/2");
        Assert.Contains("on 5 threads", Job(array[^1], "0", "SLURM_CPUS_ON_NODE", "5").Succeeded().Out);
        Job(merge[^1]).Succeeded();
        Assert.Equal(whole, File.ReadAllText(Path.Combine(Home, "results.csv")));
    }

    [Fact]
    public void WithoutSlurmItPointsToShards()
    {
        Submit(null).Refused("no sbatch", "--shard I/N");
        Assert.False(Directory.Exists(Home));
    }

    [Theory]
    [InlineData("", "Invalid job array specification", "did not take the job array", "MaxArraySize")]
    [InlineData("", "QOSMaxSubmitJobPerUserLimit", "did not take the job array", "MaxSubmitJobs, 3 jobs")]
    [InlineData("", "Socket timed out on send/recv operation", "may or may not", "squeue")]
    [InlineData(TakingOne, "Invalid account", "did not take the merge", "when job 41 has ended")]
    [InlineData(TakingOne + "; echo 42", "", "took both jobs", "missing shards")]
    public void AFailureIsToldAsItIs(string first, string said, string verdict, string advice)
    {
        Outcome outcome = Submit($"{first}\necho 'sbatch: error: {said}' >&2; exit 1");
        Assert.Equal(1, outcome.Status);
        Assert.All([said, verdict, advice], phrase => Assert.Contains(phrase, outcome.Error));
    }

    [Fact]
    public void AMergeThatMustHaveACardGetsOne()
    {
        Submit($"case \"$*\" in *--gpus*) ;; *) exit 1;; esac\n{Accepting}", "--", "--gpus=1").Succeeded();
        Assert.Contains("--gpus=1", File.ReadAllLines(Scratch.File("42")));
    }

    [Fact]
    public void WarningsShowWhileSbatchRetries()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");

        // The mock goes on only when it is given a line, and the test gives one only when it has seen the warning.
        ProcessStartInfo start = Submitting($"echo retrying >&2; [ -e 41 ] || read line\n{Accepting}");
        start.RedirectStandardInput = true;
        using Process process = Process.Start(start)!;
        using var watchdog = new Timer(_ => process.Kill(entireProcessTree: true), null, 120_000, Timeout.Infinite);
        Assert.Equal("retrying", process.StandardError.ReadLine());
        process.StandardInput.WriteLine();
        process.WaitForExit();
        Assert.Equal(0, process.ExitCode);
    }

    [Theory]
    [InlineData("-G 1 --gres gpu:2 -c8 --mem 4G --mem-per-gpu=1G -p gpu", "--mem 4G -p gpu")]
    [InlineData("--excl -t 5 --gpus-per-node 2 --exclusive=user --ntasks=1", "-t 5 --ntasks=1")]
    [InlineData("-vQa 0-1 --arr=1 --wait-all-nodes=1", "-v --wait-all-nodes=1")]
    public void TheMergeAsksForNoneOfTheShardsResources(string given, string kept) => Assert.Contains(
        $".log' {Shell.Join(kept.Split(' '))} '--dependency",
        DryRun(["--", .. given.Split(' ')]).Succeeded().Out);

    [Theory]
    [InlineData("0-9%2", 0)]
    [InlineData("0-4", 5)]
    [InlineData("1-9:4,0,5", 6)]
    public void AnArrayOfTheUsersOwnIsCounted(string array, int skipped) =>
        Assert.Equal(skipped, new SbatchOptions(["-a", array]).SkippedShards(10));

    [Fact]
    public void OddArraysAreWarnedOfOrRefused()
    {
        Assert.Contains("leaves out 1 of the 2 shards", DryRun("--", "--array=1").Succeeded().Error);
        Assert.All(["1-2", "x", "0-1:0"], array => DryRun("--", "-a", array).Refused("from 0 to 1"));
        string[] command = ["study", "submit", StudyFile, "--dir", Home, "--dry-run", "--shards"];
        Assert.Contains("MaxArraySize", Tool.Run([.. command, "1002"]).Succeeded().Error);
        Assert.DoesNotContain("MaxArraySize", Tool.Run([.. command, "1001"]).Succeeded().Error);
        Tool.Run([.. command, "2000000000"]).Refused("--shards", "to 100000");
    }

    [Fact]
    public void ADryRunPrintsBothScriptsAndWritesNothing()
    {
        string text = DryRun("--backend", "cuda", "--plot", Path.Combine(Home, "x.png"), "--", "--gpus=1")
            .Succeeded().Out;
        Assert.Equal(3, text.Split("#!/bin/sh\n").Length);
        Assert.All(["--backend cuda", "--gpus=1", "x.png' --plot-alpha 0.05"], phrase => Assert.Contains(phrase, text));
        Assert.False(Directory.Exists(Home));
    }

    [Fact]
    public void MistakesShowBeforeAnythingIsSubmitted()
    {
        DryRun("--time=5").Refused("'--time=5'", "after --");
        DryRun("--out", Scratch.File("absent/x.csv")).Refused("folder that exists");
        Tool.Run("study", "submit", StudyFile, "--dir", Home, "--dry-run", "--shards", "0").Refused("--shards");
    }

    private static Outcome Finish(ProcessStartInfo start)
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "It needs a POSIX shell.");
        start.RedirectStandardOutput = start.RedirectStandardError = true;
        using Process process = Process.Start(start)!;
        string output = process.StandardOutput.ReadToEnd(), error = process.StandardError.ReadToEnd();
        process.WaitForExit();
        return new(process.ExitCode, output, error);
    }

    private static Outcome Job(string script, string task = "", string cpus = "SLURM_CPUS_ON_NODE", string count = "1")
    {
        var start = new ProcessStartInfo("/bin/sh", [script]);
        start.Environment.Remove("SLURM_CPUS_PER_TASK");
        (start.Environment["SLURM_ARRAY_TASK_ID"], start.Environment[cpus]) = (task, count);
        return Finish(start);
    }

    private Outcome DryRun(params string[] flags) =>
        Tool.Run(["study", "submit", StudyFile, "--dir", Home, "--shards", "2", "--dry-run", .. flags]);

    private Outcome Submit(string? sbatch, params string[] flags) => Finish(Submitting(sbatch, flags));

    private ProcessStartInfo Submitting(string? sbatch, params string[] flags)
    {
        string tools = Directory.CreateDirectory(Scratch.File("bin")).FullName;
        if (sbatch is not null && !OperatingSystem.IsWindows())
        {
            File.WriteAllText(Path.Combine(tools, "sbatch"), $"#!/bin/sh\n{sbatch}\n");
            File.SetUnixFileMode(Path.Combine(tools, "sbatch"), UnixFileMode.UserRead | UnixFileMode.UserExecute);
        }

        ProcessStartInfo start =
            Evospec(["study", "submit", "study.json", "--dir", Path.GetFileName(Home), "--shards", "2", .. flags]);
        (start.Environment["PATH"], start.Environment["SBATCH_GPUS"]) = (tools, "2");
        return start;
    }
}
