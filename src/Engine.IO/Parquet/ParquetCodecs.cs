using System.IO.Compression;

namespace EvoSpec.Engine.IO;

/// <summary>Unpacks a page to the size that its header gives. Each library is loaded when it is first called.</summary>
internal static class ParquetCodecs
{
    private static readonly Dictionary<long, Func<ArraySegment<byte>, byte[], int>> Codecs = new()
    {
        [1] = (packed, page) => Snappier.Snappy.GetUncompressedLength(packed) == page.Length
            ? Snappier.Snappy.Decompress(packed, page)
            : -1,
        [2] = (packed, page) =>
        {
            using var gzip = new GZipStream(new MemoryStream([.. packed]), CompressionMode.Decompress);
            return gzip.ReadAtLeast(page, page.Length);
        },
        [4] = (packed, page) => BrotliDecoder.TryDecompress(packed, page, out int count) ? count : -1,
        [6] = (packed, page) =>
        {
            using var zstd = new ZstdSharp.Decompressor();
            return zstd.Unwrap(packed.AsSpan(), page.AsSpan());
        },
        [7] = (packed, page) => K4os.Compression.LZ4.LZ4Codec.Decode(packed, page),
    };

    public static ArraySegment<byte> Unpack(long codec, ArraySegment<byte> packed, long size)
    {
        if (codec == 0 || size <= 0)
        {
            return packed;
        }

        if (!Codecs.TryGetValue(codec, out Func<ArraySegment<byte>, byte[], int>? unpack))
        {
            throw new InvalidDataException(
                $"The Parquet file has compression {codec} (LZO, or Hadoop's LZ4). Save it with Snappy or Zstandard.");
        }

        byte[] page = new byte[size];
        return Damage.Guard("Parquet", () => unpack(packed, page)) == size
            ? page
            : throw ByteCursor.Damaged("a page does not unpack to its size");
    }
}
