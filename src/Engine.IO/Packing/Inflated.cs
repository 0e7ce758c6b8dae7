using System.IO.Compression;

namespace EvoSpec.Engine.IO;

/// <summary>Deflated data, unpacked as it is read. Unlike the framework's streams, it notices a cut.</summary>
/// <remarks>Deflate expands at most 1,032-fold, so one layer of it needs no other limit.</remarks>
internal sealed class Inflated(Stream unpacker, string format, uint? zipChecksum = null) : ForwardStream
{
    private uint sum = uint.MaxValue;

    public static bool IsGzip(ReadOnlySpan<byte> head) => head is [0x1F, 0x8B, 8, < 0x20, ..];

    public static Inflated Gzip(ByteInput input) =>
        new(new GZipStream(new Packed(input, 0, long.MaxValue), CompressionMode.Decompress), "gzip");

    public static Inflated Zlib(ByteInput input, long start, long end, string format) =>
        new(new ZLibStream(new Packed(input, start, end), CompressionMode.Decompress), format);

    public static Inflated ZipPart(ZipArchiveEntry part, string format) =>
        new(Damage.Guard(format, part.Open), format, part.Crc32);

    public override int Read(Span<byte> buffer)
    {
        int count;
        try
        {
            count = unpacker.Read(buffer);
        }
        catch (Exception error) when (error is InvalidDataException or IOException or ArgumentException)
        {
            string cause = error is EndOfStreamException ? "is cut short" : "cannot be unpacked";
            throw Damage.In(format, $"its compressed data {cause}", error);
        }

        if (zipChecksum is not null)
        {
            sum = Crc.Zip.Of(buffer[..count], sum);
            if (count == 0 && !buffer.IsEmpty && ~sum != zipChecksum)
            {
                throw Damage.In(format, "a checksum is wrong");
            }
        }

        return count;
    }

    protected override void Dispose(bool disposing)
    {
        if (disposing)
        {
            unpacker.Dispose();
        }

        base.Dispose(disposing);
    }

    /// <summary>A stretch of the input, then two zeros. Whole data stops at them, and cut data asks for more.</summary>
    private sealed class Packed(ByteInput input, long next, long end) : ForwardStream
    {
        private bool ended;

        public override int Read(Span<byte> buffer)
        {
            input.MoveTo(next);
            int count = input.Fill(buffer[..(int)Math.Min(buffer.Length, end - next)]);
            next += count;
            if (count > 0)
            {
                return count;
            }

            ended = ended ? throw new EndOfStreamException() : true;
            buffer[..2].Clear();
            return 2;
        }
    }
}
