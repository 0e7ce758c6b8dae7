using System.Buffers.Binary;
using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>The named pieces that WAV and AIFF files are made of, and the tags that are stuck to sound files.</summary>
internal static class Chunks
{
    /// <summary>The names of what programs put after the samples.</summary>
    private static readonly byte[][] Trailing = Array.ConvertAll(
        "LIST,list,id3 ,ID3 ,cue ,smpl,inst,bext,iXML,axml,_PMX,acid,cart,guan,wamd,PEAK,fact,DISP,JUNK,junk,PAD ,FLLR"
            .Split(','),
        Encoding.ASCII.GetBytes);

    /// <summary>Gives the chunks from where the input stands, which stands at each one's body in turn.</summary>
    public static IEnumerable<(string Name, long Size)> Walk(ByteInput input, bool bigEndian)
    {
        byte[] head = new byte[8];
        for (int chunks = 0; chunks < ReadLimits.WavChunks && input.Fill(head) == 8; chunks++)
        {
            (long start, long size) = (input.Offset, Whole(head.AsSpan(4), bigEndian));
            yield return (Encoding.Latin1.GetString(head, 0, 4), size);
            input.MoveTo(start + size);
            input.MoveTo(input.Offset + PadAfter(size, input.Peek(5)));
        }
    }

    /// <summary>A byte pads an odd size, but some writers leave it out, and some make it a space.</summary>
    public static int PadAfter(long size, ReadOnlySpan<byte> next) =>
        size % 2 == 1 && (next is [<= 0x20, ..] || (next.Length > 4 && IsTrailing(next[1..]))
            || next[Math.Min(next.Length, 1)..].StartsWith("data"u8)) ? 1 : 0;

    /// <summary>Whether the bytes start with a tag, or with a chunk that often follows the samples.</summary>
    public static bool IsTrailing(ReadOnlySpan<byte> bytes)
    {
        foreach (byte[] name in Trailing)
        {
            if (bytes.StartsWith(name))
            {
                return true;
            }
        }

        return Id3Size(bytes) > 0 || bytes.StartsWith("TAG"u8) || bytes.StartsWith("APETAGEX"u8);
    }

    /// <summary>Where whole chunks and tags begin that run to the very end; without any, the length.</summary>
    public static int TrailerStart(ReadOnlySpan<byte> tail, bool bigEndian)
    {
        int first = tail.Length;
        foreach (byte[] name in (byte[][])[.. Trailing, [.. "ID3"u8], [.. "TAG"u8], [.. "APETAGEX"u8]])
        {
            for (int from = 0; from < first && tail[from..].IndexOf(name) is >= 0 and int skipped; from++)
            {
                from += skipped;
                first = from < first && RunsToEnd(tail[from..], bigEndian) ? from : first;
            }
        }

        return first;
    }

    /// <summary>The size of the ID3v2 tag that the bytes start with, or 0.</summary>
    public static int Id3Size(ReadOnlySpan<byte> bytes) =>
        bytes is [0x49, 0x44, 0x33, >= 2 and <= 4, _, var flags, < 128, < 128, < 128, < 128, ..]
            ? ((bytes[6] << 21) | (bytes[7] << 14) | (bytes[8] << 7) | bytes[9]) + ((flags & 0x10) == 0 ? 10 : 20)
            : 0;

    /// <summary>The size of the chunk that the bytes start with, header and all; 0 where it has no name.</summary>
    public static long SizeOf(ReadOnlySpan<byte> bytes, bool bigEndian) =>
        bytes.Length >= 8 && !bytes[..4].ContainsAnyExceptInRange((byte)' ', (byte)'~')
            ? 8 + Whole(bytes[4..8], bigEndian)
            : 0;

    public static long Whole(ReadOnlySpan<byte> bytes, bool bigEndian)
    {
        long value = 0;
        for (int i = 0; i < bytes.Length; i++)
        {
            value = (value << 8) | bytes[bigEndian ? i : bytes.Length - 1 - i];
        }

        return value;
    }

    private static bool RunsToEnd(ReadOnlySpan<byte> rest, bool bigEndian)
    {
        for (int pieces = 0; pieces < 64 && !rest.IsEmpty; pieces++)
        {
            long size = Id3Size(rest) is > 0 and int tag ? tag
                : rest.Length == 128 && rest.StartsWith("TAG"u8) ? 128
                : rest.Length >= 32 && rest.StartsWith("APETAGEX"u8)
                    ? 32L + BinaryPrimitives.ReadUInt32LittleEndian(rest[12..])
                : SizeOf(rest, bigEndian);
            if (size == 0 || size > rest.Length)
            {
                return false;
            }

            rest = rest[(int)size..];
            rest = rest[PadAfter(size, rest)..];
        }

        return rest.IsEmpty;
    }
}
