using System.IO.Compression;
using PureHDF.Filters;

namespace EvoSpec.Engine.IO;

/// <summary>HDF5's deflate filter, which unlike PureHDF's own unpacks no more than a chunk can hold.</summary>
/// <remarks>PureHDF has one list of filters for the process, so writing is passed on to its own.</remarks>
internal sealed class BoundedInflation : IH5Filter
{
    /// <summary>Room for what filters before this one add: a checksum, or a header.</summary>
    private const int Extra = 256;

    private readonly DeflateFilter usual = new();

    public ushort FilterId => usual.FilterId;

    public string Name => usual.Name;

    public static void Register() => H5Filter.Register(new BoundedInflation());

    public uint[] GetParameters(uint[] chunkDimensions, uint typeSize, Dictionary<string, object>? options) =>
        usual.GetParameters(chunkDimensions, typeSize, options);

    public Memory<byte> Filter(FilterInfo info)
    {
        if (!info.Flags.HasFlag(H5FilterFlags.Decompress))
        {
            return usual.Filter(info);
        }

        using var unpacker = new ZLibStream(new MemoryStream(info.Buffer.ToArray()), CompressionMode.Decompress);
        byte[] chunk = new byte[Math.Min(info.ChunkSize, 1032L * info.Buffer.Length) + Extra];
        int count = unpacker.ReadAtLeast(chunk, chunk.Length, throwOnEndOfStream: false);
        return count < chunk.Length ? chunk.AsMemory(0, count) : throw new InvalidDataException("a chunk is too large");
    }
}
