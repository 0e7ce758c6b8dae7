using System.Security.Cryptography;
using System.Text;
using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>A finished chunk as it is stored: a line of JSON, and then a line with that line's SHA-256.</summary>
internal static class ChunkFile
{
    public const int MaxBytes = 1 << 20;

    private const int ChecksumBytes = (2 * SHA256.HashSizeInBytes) + 1;

    /// <param name="study">The study.</param>
    /// <param name="chunk">The chunk.</param>
    /// <param name="rejections">A count for each of its cell's rows.</param>
    /// <param name="device">What counted them.</param>
    /// <param name="format">The folder's version.</param>
    public static byte[] Bytes(Study study, Chunk chunk, long[] rejections, DeviceInfo device, int format)
    {
        byte[] line = [.. JsonBytes.Of(Write, indented: false), (byte)'\n'];
        return [.. line, .. Checksum(line)];

        void Write(Utf8JsonWriter json)
        {
            json.WriteNumber("format", format);
            json.WriteString("study", study.Id);
            json.WriteNumber("chunk", chunk.Index);
            json.WriteNumber("cell", chunk.Cell);
            json.WriteNumber("first", chunk.First);
            json.WriteNumber("replicates", chunk.Replicates);
            json.WriteList("rejections", rejections, json.WriteNumberValue);
            json.WriteString("version", Manifest.Program);
            json.WriteString("backend", device.Backend);
            json.WriteString("device", device.Name);
        }
    }

    /// <summary>A file's chunk, counts and format, or null if it is not a whole chunk.</summary>
    /// <exception cref="InvalidDataException">It is a whole chunk of another study.</exception>
    public static (Chunk Chunk, long[] Rejections, int Format)? Read(string path, Study study)
    {
        byte[] bytes = SharedFile.Read(path, MaxBytes) ?? [];
        int length = bytes.Length - ChecksumBytes;
        if (length <= 0 || !bytes.AsSpan(length).SequenceEqual(Checksum(bytes.AsSpan(0, length))))
        {
            return null;
        }

        try
        {
            using var document = JsonDocument.Parse(bytes.AsMemory(0, length));
            JsonElement json = document.RootElement;
            int format = json.GetProperty("format").GetInt32();
            return (format == study.Grid.Format || format == study.Grid.FolderFormat)
                && json.GetProperty("study").ValueEquals(study.Id)
                ? Counts(json, study, format)
                : throw new InvalidDataException($"'{path}' is a chunk of another study. Move it out of the folder.");
        }
        catch (Exception error)
            when (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static (Chunk, long[], int)? Counts(JsonElement json, Study study, int format)
    {
        long[] rejections = [.. json.GetProperty("rejections").EnumerateArray().Select(count => count.GetInt64())];
        return study.Chunking.Chunks.ElementAtOrDefault(json.GetProperty("chunk").GetInt32()) is { } chunk
            && json.GetProperty("cell").GetInt32() == chunk.Cell
            && json.GetProperty("first").GetInt64() == chunk.First
            && json.GetProperty("replicates").GetInt64() == chunk.Replicates
            && rejections.Length == study.Grid.RowsPerCell
            && !rejections.AsSpan().ContainsAnyExceptInRange(0, chunk.Replicates)
                ? (chunk, rejections, format)
                : null;
    }

    private static byte[] Checksum(ReadOnlySpan<byte> line) =>
        Encoding.ASCII.GetBytes(Convert.ToHexStringLower(SHA256.HashData(line)) + "\n");
}
