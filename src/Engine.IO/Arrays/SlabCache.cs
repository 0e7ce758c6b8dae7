using PureHDF.VOL.Native;

namespace EvoSpec.Engine.IO;

/// <summary>The HDF5 chunks of the slab that is being read, and of the one before it.</summary>
/// <remarks>
/// Each is copied. PureHDF's own cache keeps a chunk with a checksum in a buffer that it has given back for reuse.
/// </remarks>
internal sealed class SlabCache : IReadingChunkCache
{
    private Dictionary<ulong, byte[]> before = [];
    private Dictionary<ulong, byte[]> now = [];

    public void NextSlab() => (before, now) = (now, []);

    public Memory<byte> GetChunk(ulong chunkIndex, Func<Memory<byte>> chunkReader) =>
        now.GetValueOrDefault(chunkIndex)
        ?? (now[chunkIndex] = before.GetValueOrDefault(chunkIndex) ?? chunkReader().ToArray());
}
