using System.Globalization;

namespace EvoSpec.Engine.Analysis;

/// <summary>The subfolder that holds a file for each finished chunk.</summary>
internal sealed class ChunkStore(string studyFolder, Study study)
{
    private const string Extension = ".chunk";

    private readonly string folder = Path.Combine(studyFolder, "chunks");

    // With the study in the name, copying two studies' folders together overwrites nothing.
    private readonly string prefix = study.Id[..12] + "-";

    /// <summary>Whether any file is named as one of this study's chunks.</summary>
    public bool HasOwnFiles => Names().Any(name => IndexOf(name) is not null);

    /// <summary>The version of the folder, as a whole chunk gives it; null if there is none.</summary>
    public int? Format() => Names().Where(name => IndexOf(name) is not null)
        .Select(name => ChunkFile.Read(Path.Combine(folder, name), study)?.Format)
        .FirstOrDefault(format => format is not null);

    public void Create() => Directory.CreateDirectory(folder);

    public void Save(Chunk chunk, long[] rejections, DeviceInfo device, int format) => SharedFile.Write(
        Path.Combine(folder, NameOf(chunk.Index)), ChunkFile.Bytes(study, chunk, rejections, device, format));

    /// <summary>Deletes the temporary files that killed runs left of some finished chunks.</summary>
    public void Sweep(Func<int, bool> isFinished) =>
        SharedFile.Sweep(folder, name => IndexOf(name) is { } index && isFinished(index));

    /// <summary>
    /// Reads the wanted chunks' files, and any under another name, such as a copy. The other chunks' files stay
    /// unopened, or a thousand shards would each read them all.
    /// </summary>
    /// <param name="isWanted">Chooses chunks by their numbers.</param>
    /// <param name="take">Gets each whole chunk and its counts, once.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    /// <returns>The state of every chunk; one that is not wanted may be called missing.</returns>
    /// <exception cref="InvalidDataException">A chunk is another study's, or two copies of one disagree.</exception>
    public ChunkState[] Survey(
        Func<int, bool> isWanted, Action<Chunk, long[]>? take, CancellationToken cancellationToken)
    {
        var states = new ChunkState[study.ChunkCount];
        var sources = new string[study.ChunkCount];
        foreach (string name in Names())
        {
            cancellationToken.ThrowIfCancellationRequested();
            int? named = IndexOf(name);
            if (named is not null && !isWanted(named.Value))
            {
                continue;
            }

            string path = Path.Combine(folder, name);
            if (ChunkFile.Read(path, study) is not (Chunk chunk, long[] counts, _)
                || (named ?? chunk.Index) != chunk.Index)
            {
                if (named is { } index && states[index] == ChunkState.Missing)
                {
                    states[index] = ChunkState.Damaged;
                }
            }
            else if (states[chunk.Index] != ChunkState.Finished)
            {
                (states[chunk.Index], sources[chunk.Index]) = (ChunkState.Finished, path);
                take?.Invoke(chunk, counts);
            }
            else if (ChunkFile.Read(sources[chunk.Index], study) is (_, long[] earlier, _)
                && !earlier.SequenceEqual(counts))
            {
                throw new InvalidDataException(
                    $"'{sources[chunk.Index]}' and '{path}' give different counts for the same chunk. Delete one.");
            }
        }

        return states;
    }

    // Hidden files are unfinished, or the file system's own.
    private IEnumerable<string> Names() => Directory.Exists(folder)
        ? Directory.GetFiles(folder).Select(path => Path.GetFileName(path)).Where(name => name[0] != '.')
        : [];

    private string NameOf(int index) => string.Create(CultureInfo.InvariantCulture, $"{prefix}{index:D6}{Extension}");

    private int? IndexOf(string name) =>
        name.Length > prefix.Length + Extension.Length
        && int.TryParse(name.AsSpan()[prefix.Length..^Extension.Length], NumberStyles.None, null, out int index)
        && index < study.ChunkCount && name == NameOf(index)
            ? index
            : null;
}
