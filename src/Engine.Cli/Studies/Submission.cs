namespace EvoSpec.Engine.Cli;

/// <summary>Hands a study's two jobs to Slurm, and tells what became of each.</summary>
internal sealed class Submission(Sbatch sbatch, SlurmJobs jobs, CommandContext context)
{
    /// <summary>Slurm's default MaxArraySize, which is the most tasks in an array that counts from 0.</summary>
    public const int UsualArrayLimit = 1001;

    /// <summary>Submits the array, and then the merge that writes a table.</summary>
    public void Run(string table)
    {
        SbatchAnswer array = sbatch.Submit(jobs.Array, context);
        Require(array, "the job array", array.IsRefusal ? Advice(array) : "");
        Print($"Submitted {array.Name}: an array of {Readable.Count(jobs.Shards, "shard")}.");
        if (array.Status != 0)
        {
            context.Warn($"Slurm took {array.Name}, but sbatch ended with status {array.Status}.");
        }

        SbatchCall lean = jobs.Merge(array.Job!, array.Cluster), full = jobs.Merge(array.Job!, array.Cluster, false);
        SbatchAnswer merge = sbatch.Submit(lean, context);
        if (merge.IsRefusal && !IsOverQuota(merge) && !lean.Arguments.SequenceEqual(full.Arguments))
        {
            // A partition of GPUs may take no job that asks for none.
            context.Note("Slurm did not take a small merge job. Asking again, with the resources of a shard.");
            merge = sbatch.Submit(full, context);
        }

        Require(merge, "the merge job", $"Run `evospec study merge` when {array.Name} has ended.");
        Print($"Submitted {merge.Name}: the merge, which writes '{table}'.");
        Print($"Their logs go to {jobs.Logs}.");
        if (merge.Status != 0)
        {
            throw new InvalidOperationException(
                $"Slurm took both jobs, but sbatch ended with status {merge.Status} for the merge.\n"
                + "With --wait that is the merge's own status, and its log names any missing shards.");
        }
    }

    private static bool IsOverQuota(SbatchAnswer answer) =>
        answer.Mentions("MaxSubmitJob", "GrpSubmitJob", "MaxJobCount");

    private static void Require(SbatchAnswer answer, string job, string advice)
    {
        if (answer.Job is null)
        {
            throw new InvalidOperationException(answer.IsRefusal
                ? $"Slurm did not take {job} (sbatch's status was {answer.Status}).\n{advice}"
                : $"Slurm may or may not have taken {job}: sbatch gave no job number, and status {answer.Status}.\n"
                    + $"Look in `squeue --name=evospec-study,evospec-merge` before you submit again. {advice}");
        }
    }

    private string Advice(SbatchAnswer refusal) =>
        refusal.Mentions("Invalid job array specification")
            ? $"An array may have at most MaxArraySize tasks: {UsualArrayLimit}, unless `scontrol show config` says "
                + "otherwise. Use fewer --shards, with more --cpus-per-task."
        : IsOverQuota(refusal) || refusal.Mentions("job submit limit")
            ? $"Each shard and the merge count against MaxSubmitJobs, {jobs.Shards + 1} jobs in all, even with % in "
                + "--array. If that is over your limit (see `sacctmgr show assoc` and `qos`), use fewer --shards."
        : "";

    private void Print(string line)
    {
        context.Out.WriteLine(SafeText.ForTerminal(line));
        context.Out.Flush();
    }
}
