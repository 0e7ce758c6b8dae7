using System.Buffers.Binary;

namespace EvoSpec.Engine.IO;

/// <summary>The packets of the next Vorbis stream in an Ogg file, from pages that are held to their sums.</summary>
internal sealed class OggPackets(ByteInput input)
{
    private const int HeaderBytes = 27;

    private readonly byte[] page = new byte[HeaderBytes + 255 + (255 * 255)];
    private readonly List<byte> packet = [];
    private uint? serial;
    private uint sequence;
    private int segment;
    private int segments;
    private int next;

    /// <summary>Whether the stream's last page has been read.</summary>
    public bool IsWhole { get; private set; }

    /// <summary>The samples that the pages so far hold.</summary>
    public long Samples { get; private set; }

    /// <summary>The next packet that is not empty, or null at the end.</summary>
    public byte[]? Read()
    {
        packet.Clear();
        while (segment < segments || (!IsWhole && ReadPage()))
        {
            while (segment < segments)
            {
                int size = page[HeaderBytes + segment++];
                packet.AddRange(page.AsSpan(next, size));
                next += size;
                if (packet.Count > ReadLimits.OggPacket)
                {
                    throw new InvalidDataException($"a packet is past the limit of {ReadLimits.OggPacket >> 20} MiB");
                }

                if (size < 255 && packet.Count > 0)
                {
                    return [.. packet];
                }
            }
        }

        return null;
    }

    private bool ReadPage()
    {
        while (Fill(0, HeaderBytes) && Fill(HeaderBytes, page[26]))
        {
            int body = HeaderBytes + page[26], end = body;
            foreach (byte size in page.AsSpan(HeaderBytes..body))
            {
                end += size;
            }

            if (!Fill(body, end - body))
            {
                break;
            }

            (uint stream, uint number, uint sum) = (Field(14), Field(18), Field(22));
            page.AsSpan(22, 4).Clear();
            if (!page.AsSpan().StartsWith("OggS"u8) || Crc.Ogg.Of(page.AsSpan(0, end)) != sum
                || (stream == serial && number != sequence + 1))
            {
                throw new InvalidDataException($"a page is lost or fails its checksum, before byte {input.Offset}");
            }

            // The first pages of all the streams come before any other.
            if (serial is null && (page[5] & 2) == 0)
            {
                return false;
            }

            if (stream == serial || (serial is null && page.AsSpan(body..end).StartsWith("\u0001vorbis"u8)))
            {
                (serial, sequence, segment, segments, next) = (stream, number, 0, page[26], body);
                Samples = Math.Max(Samples, BinaryPrimitives.ReadInt64LittleEndian(page.AsSpan(6)));
                IsWhole = (page[5] & 4) != 0;
                return true;
            }
        }

        return false;
    }

    private bool Fill(int start, int count) => input.Fill(page.AsSpan(start, count)) == count;

    private uint Field(int offset) => BinaryPrimitives.ReadUInt32LittleEndian(page.AsSpan(offset));
}
