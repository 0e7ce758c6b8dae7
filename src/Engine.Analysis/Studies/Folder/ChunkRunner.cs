using System.Diagnostics;

namespace EvoSpec.Engine.Analysis;

/// <summary>Computes and saves chunks, one at a time on all of the backend, with one plan for each cell.</summary>
internal sealed class ChunkRunner(IBackend backend, StudyGrid grid, ChunkStore store, IProgress<double>? progress)
    : IProgress<double>
{
    private double total;
    private double done;
    private double current;

    public void Run(Chunk[] chunks, int format, CancellationToken cancellationToken)
    {
        total = chunks.Sum(chunk => chunk.Cost);

        // A folder of version 1 keeps the arithmetic that it was begun with.
        bool inDouble = format == 1 && backend.Device.Backend == "cpu";
        SimulationOptions options = grid.Options with { CountsInDouble = inDouble };

        // Progress within a chunk splits it into smaller calls, which is worth their cost only in a slow one.
        bool slow = true;
        foreach (IGrouping<int, Chunk> group in chunks.GroupBy(chunk => chunk.Cell))
        {
            StudyCell cell = grid.Cell(group.Key);
            using SimulationPlan plan = Simulation.Plan(
                backend, cell.Process, options with { Length = cell.Length }, grid.Alphas);
            foreach (Chunk chunk in group)
            {
                long started = Stopwatch.GetTimestamp();
                current = chunk.Cost;
                IReadOnlyList<SimulationResult> levels = plan.Count(
                    chunk.First, chunk.Replicates, slow && progress is not null ? this : null, cancellationToken);
                store.Save(chunk, Rejections(levels), backend.Device, format);
                Report(1);
                done += current;
                slow = Stopwatch.GetElapsedTime(started).TotalSeconds > 2;
            }
        }

        progress?.Report(1);
    }

    /// <summary>Takes the share of the current chunk that is done.</summary>
    public void Report(double value) => progress?.Report(Math.Min(1, (done + (value * current)) / total));

    private static long[] Rejections(IReadOnlyList<SimulationResult> levels) =>
    [
        .. levels.SelectMany(level => new[] { level.Psr, level.Rank, level.Calibrated, level.Score })
            .OfType<RejectionRate>()
            .Select(rate => rate.Rejections),
    ];
}
