using System.Globalization;
using System.Text;

namespace EvoSpec.Engine.Analysis;

/// <summary>The folder in which a study's finished chunks collect, from any number of runs and machines.</summary>
/// <remarks>
/// It is thread-safe, and any number of processes may use one folder at once, also over a network file system. A run
/// may be killed at any moment, and loses only the chunk that it was computing.
/// </remarks>
public sealed class StudyFolder
{
    // The shard count of the latest run. It only serves to name missing shards.
    private const string ShardsFile = "evospec-shards.txt";

    private readonly string path;
    private readonly ChunkStore store;

    /// <summary>Chooses a folder for a study. Nothing is written yet.</summary>
    /// <param name="path">The folder, which need not exist, and may hold other files.</param>
    /// <param name="study">The study.</param>
    /// <exception cref="InvalidDataException">The folder holds a different study.</exception>
    public StudyFolder(string path, Study study)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        ArgumentNullException.ThrowIfNull(study);
        Require.That(!File.Exists(path), nameof(path), $"'{path}' is a file. Name a folder for the study.");
        this.path = path;
        Study = study;
        store = new(path, study);
        RecordedFormat(out _);
    }

    /// <summary>The study.</summary>
    public Study Study { get; }

    /// <summary>Opens a folder in which a study was begun.</summary>
    /// <param name="path">The folder.</param>
    /// <exception cref="DirectoryNotFoundException">There is no such folder.</exception>
    /// <exception cref="InvalidDataException">It holds no study that can be read.</exception>
    public static StudyFolder Open(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (!Directory.Exists(path))
        {
            throw new DirectoryNotFoundException($"There is no folder '{path}'. Name the one that the study ran in.");
        }

        return new(path, Manifest.Read(path, out bool damaged)?.Study ?? throw new InvalidDataException(damaged
            ? $"The {Manifest.FileName} in '{path}' is damaged. Run the study again: that restores it."
            : $"'{path}' holds no study: it has no {Manifest.FileName}. Name the folder that the study ran in."));
    }

    /// <summary>Computes those chunks of one shard that the folder lacks, or holds damaged.</summary>
    /// <param name="backend">The device that does the work.</param>
    /// <param name="shard">Which shard, from 0.</param>
    /// <param name="shardCount">How many shards share the study. It may differ from that of earlier runs.</param>
    /// <param name="progress">Told the share of this run's work done, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work. Finished chunks are kept.</param>
    /// <exception cref="InvalidDataException">The folder holds a different study, or chunks of one.</exception>
    public ShardReport Run(
        IBackend backend,
        int shard = 0,
        int shardCount = 1,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(backend);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shardCount);
        Require.That(
            shard >= 0 && shard < shardCount, nameof(shard), "Shards count from 0 to one less than their number.");
        int[] owners = Study.Chunking.Owners(shardCount);
        ChunkState[] states = store.Survey(IsMine, null, cancellationToken);
        int format = Record(shardCount);

        IEnumerable<Chunk> mine = Study.Chunking.Chunks.Where(chunk => IsMine(chunk.Index));
        Chunk[] missing = [.. mine.Where(chunk => states[chunk.Index] != ChunkState.Finished)];
        new ChunkRunner(backend, Study.Grid, store, progress).Run(missing, format, cancellationToken);
        store.Sweep(IsMine);
        SharedFile.Sweep(path, name => name is Manifest.FileName or ShardsFile);
        return new()
        {
            Chunks = mine.Count(),
            Computed = missing.Length,
            Repaired = missing.Count(chunk => states[chunk.Index] == ChunkState.Damaged),
            Replicates = missing.Sum(chunk => chunk.Replicates),
        };

        bool IsMine(int index) => owners[index] == shard;
    }

    /// <summary>Adds up the chunks, each once. It writes nothing.</summary>
    /// <param name="progress">Told the share of the chunks read, from 0 to 1.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The rows, by model, length, noise, modulation and level as listed, and then by test.</returns>
    /// <exception cref="InvalidDataException">
    /// Chunks are missing or damaged, and the message names their shards; or a chunk belongs to another study.
    /// </exception>
    public IReadOnlyList<StudyRow> Merge(
        IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        StudyGrid grid = Study.Grid;
        var totals = new long[grid.CellCount * grid.RowsPerCell];
        int found = 0;
        ChunkState[] states = store.Survey(_ => true, Add, cancellationToken);
        if (found < Study.ChunkCount)
        {
            throw new InvalidDataException(MissingWork.Describe(path, Study, states, RecordedShardCount() ?? 1));
        }

        var rows = new List<StudyRow>(totals.Length);
        foreach (StudyCell cell in Enumerable.Range(0, grid.CellCount).Select(grid.Cell))
        {
            foreach (double alpha in grid.Alphas)
            {
                foreach (StationarityTests test in grid.Tests)
                {
                    rows.Add(new(cell, alpha, test, new(totals[rows.Count], grid.Options.Replicates)));
                }
            }
        }

        return rows;

        void Add(Chunk chunk, long[] rejections)
        {
            for (int row = 0; row < rejections.Length; row++)
            {
                totals[(chunk.Cell * rejections.Length) + row] += rejections[row];
            }

            found++;
            progress?.Report((double)found / Study.ChunkCount);
        }
    }

    /// <summary>
    /// Creates the folder and records the study in it, ahead of shards that will start later. <see cref="Run"/> does
    /// this itself.
    /// </summary>
    /// <param name="shardCount">The number of shards to come, by which <see cref="Merge"/> names missing ones.</param>
    /// <exception cref="InvalidDataException">The folder holds a different study, or chunks of one.</exception>
    internal void Prepare(int shardCount)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(shardCount);
        store.Survey(_ => false, null, CancellationToken.None);
        Record(shardCount);
    }

    /// <summary>The version on record here, if any. It throws if the folder is not this study's to write in.</summary>
    private int? RecordedFormat(out bool damaged)
    {
        (Study Study, int Format)? recorded = Manifest.Read(path, out damaged);
        if (recorded is not null && recorded.Value.Study.Id != Study.Id)
        {
            throw new InvalidDataException(
                $"'{path}' holds a different study, which its {Manifest.FileName} describes. Use another folder.");
        }

        return !damaged || store.HasOwnFiles
            ? recorded?.Format
            : throw new InvalidDataException(
                $"The {Manifest.FileName} in '{path}' is damaged, and no chunk there is this study's. "
                + "Use another folder.");
    }

    // Returns the folder's version.
    private int Record(int shardCount)
    {
        if (RecordedFormat(out bool damaged) is not { } format)
        {
            format = store.Format() ?? Study.Grid.FolderFormat;
            Directory.CreateDirectory(path);
            SharedFile.Write(Path.Combine(path, Manifest.FileName), Manifest.Bytes(Study, format), founding: !damaged);

            // A different study may have been started here at the same moment.
            format = RecordedFormat(out _) ?? format;
        }

        store.Create();
        if (RecordedShardCount() != shardCount)
        {
            SharedFile.Write(Path.Combine(path, ShardsFile), Encoding.ASCII.GetBytes($"{shardCount}\n"));
        }

        return format;
    }

    private int? RecordedShardCount() =>
        int.TryParse(SharedFile.Read(Path.Combine(path, ShardsFile), 16), CultureInfo.InvariantCulture, out int count)
        && count > 0 ? count : null;
}
