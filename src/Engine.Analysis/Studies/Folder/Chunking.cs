namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Cuts a study into chunks of about equal cost, and shares them among shards. The cuts are part of the folder's
/// format: they come from the study alone, so any machine can finish what another began.
/// </summary>
/// <remarks>
/// A kill loses up to a chunk's work, and each chunk costs a file. The sum of the two is least when the number of
/// chunks grows as the square root of the study's cost. The unit of cost is one sample of Gaussian noise, drawn and
/// tested.
/// </remarks>
internal sealed class Chunking
{
    private const double CostOfFile = 1 << 22;

    // Rounding up in each cell adds at most one more chunk a cell.
    private const int MostChunks = 30_000;

    // Whole vectors of replicates, for several threads.
    private const int Granule = 64;

    private readonly List<Chunk> chunks = [];

    public Chunking(StudyGrid grid)
    {
        long replicates = grid.Options.Replicates;
        double[] costs = ReplicateCosts(grid);
        double total = 0;
        foreach (double cost in costs)
        {
            total += cost * replicates;
        }

        double target = Math.Max(Math.Sqrt(total * CostOfFile), total / MostChunks);
        for (int cell = 0; cell < costs.Length; cell++)
        {
            double pieces = Math.Ceiling(costs[cell] * replicates / target);
            long size = Granule * (long)Math.Ceiling(replicates / pieces / Granule);
            for (long first = 0; first < replicates; first += size)
            {
                long count = Math.Min(size, replicates - first);
                chunks.Add(new(chunks.Count, cell, first, count, count * costs[cell]));
            }
        }
    }

    public IReadOnlyList<Chunk> Chunks => chunks;

    /// <summary>
    /// Each chunk's shard. The costliest chunk left goes to the shard with the least work (Graham's rule), which also
    /// spreads each cell over the shards, so that an error in its estimated cost falls on all alike.
    /// </summary>
    public int[] Owners(int shardCount)
    {
        var loads = new PriorityQueue<int, (double Load, int Shard)>();
        for (int shard = 0; shard < Math.Min(shardCount, chunks.Count); shard++)
        {
            loads.Enqueue(shard, (0, shard));
        }

        var owners = new int[chunks.Count];
        foreach (Chunk chunk in chunks.OrderByDescending(chunk => chunk.Cost))
        {
            loads.TryPeek(out owners[chunk.Index], out (double Load, int Shard) least);
            loads.DequeueEnqueue(least.Shard, (least.Load + chunk.Cost, least.Shard));
        }

        return owners;
    }

    private static double[] ReplicateCosts(StudyGrid grid)
    {
        int[] burnIns = Array.ConvertAll(grid.Models, model => ProcessDesign.BurnIn(model.Process));
        var costs = new double[grid.CellCount];
        for (int index = 0; index < costs.Length; index++)
        {
            costs[index] = ReplicateCost(grid.Cell(index), burnIns[index / grid.CellsPerModel], grid.Options);
        }

        return costs;
    }

    // The weights are rounded from timings of the CPU backend.
    private static double ReplicateCost(StudyCell cell, int burnIn, SimulationOptions options)
    {
        ProcessModel process = cell.Process;
        double steps = cell.Length + (process.IsGaussian ? 0 : burnIn);
        double order = Math.Max(process.Ar.Count, process.ArEnd?.Count ?? 0) + process.Ma.Count;
        double draw = steps * ((process.Noise.Kind == NoiseKind.StudentT ? 2 : 0.5) + (order / 32));
        double table = cell.Length * (0.25 + (Math.Min(cell.Length, 16_384) / 2048.0));
        double score = options.Runs(StationarityTests.Score) ? draw + (4.0 * cell.Length) : 0;
        if (!options.Runs(StationarityTests.Calibrated))
        {
            return draw + table + score;
        }

        // A record leaves the permutations once its verdict is settled, which is early unless it is rejected.
        double share = process.Modulation is null && process.ArEnd is null ? 0.3 : 0.9;
        return (2 * draw) + (32.0 * cell.Length) + (share * options.Permutations * ((0.5 * cell.Length) + table))
            + score;
    }
}
