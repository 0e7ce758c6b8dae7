using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>Lists the arrays of a MATLAB file of level 5 (-v6 and -v7), and those in its structs and cells.</summary>
/// <remarks>The file is a row of elements, each a type, a size and a body. A matrix's body is such a row too.</remarks>
internal sealed class MatFile
{
    private const string Format = "MATLAB";
    private const int Matrix = 14;
    private const int Compressed = 15;
    private const int Cell = 1;
    private const int Struct = 2;
    private const int Complex = 0x800;

    private readonly List<StoredArray> arrays;
    private readonly ByteInput input;
    private readonly Func<ByteInput> open;
    private readonly bool bigEndian;

    private MatFile(List<StoredArray> arrays, ByteInput input, Func<ByteInput> open, bool bigEndian) =>
        (this.arrays, this.input, this.open, this.bigEndian) = (arrays, input, open, bigEndian);

    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 128 && head.StartsWith("MATLAB"u8) && head[124..128] is [0, 1, 0x49, 0x4D] or [1, 0, 0x4D, 0x49];

    public static List<StoredArray> List(ByteInput input)
    {
        input.MakeSeekable();
        var file = new MatFile([], input, () => input, bigEndian: input.Peek(128)[126] == 'M');
        input.MoveTo(input.Offset + 128);
        while (input.Size - input.Offset >= 8)
        {
            (int type, long size, long end) = file.ReadTag();
            long start = input.Offset;
            if (start + size > input.Size)
            {
                throw Damage.In(Format, "it is cut short");
            }

            if (type == Compressed)
            {
                end = start + size;
                Stream Unpack() => Inflated.Zlib(input, start, end, Format);
                using var body = new ByteInput(Unpack(), ownsSource: true);
                new MatFile(file.arrays, body, () => input.Inner(Unpack), file.bigEndian).ReadMember(null, 0);
            }
            else if (type == Matrix && size > 0)
            {
                file.ReadMatrix(null, 0);
            }

            input.MoveTo(end);
        }

        return file.arrays;
    }

    /// <returns>Where the element ends.</returns>
    private long ReadMember(string? path, int depth)
    {
        (int type, long size, long end) = ReadTag();
        if (type == Matrix && size > 0 && depth <= ReadLimits.Nesting)
        {
            ReadMatrix(path, depth);
        }

        return input.Offset <= end ? end : throw Damage.In(Format, "an array is larger than what holds it");
    }

    private void ReadMatrix(string? path, int depth)
    {
        long flags = Words(ReadSmall()).FirstOrDefault();
        int kind = (int)(flags & 0xFF);
        if (kind is not (Cell or Struct or (>= 6 and <= 15)))
        {
            return;
        }

        long[] shape = Words(ReadSmall());
        string name = Encoding.UTF8.GetString(ReadSmall());

        // What has no name is MATLAB's own store of objects.
        if ((path ??= name).Length == 0)
        {
            return;
        }

        double count = StoredArray.CountOf(shape);
        if (kind is Cell or Struct)
        {
            ReadMembers(path, count, kind == Struct ? ReadFields() : null, depth);
        }
        else if ((flags & Complex) == 0 && count > 0)
        {
            // The numbers may be stored in a smaller type than their class.
            (int stored, long size, _) = ReadTag();
            (SampleType type, long start) = (TypeOf(stored), input.Offset);
            if (count * type.Size != size)
            {
                throw Damage.In(Format, $"the size of {SafeText.Quote(path)} does not fit its shape");
            }

            var array = new StoredArray(path, shape, taken =>
            {
                ByteInput body = open();
                body.MoveTo(start);
                return taken.Open(body, type, fortranOrder: true);
            });

            // A list of events has scalars without number, and none is of use.
            if (count > 1 || ArrayChoice.NamesRate(array.OwnName))
            {
                array.AddTo(arrays);
            }
        }
    }

    private void ReadMembers(string holder, double count, string[]? fields, int depth)
    {
        double members = count * (fields?.Length ?? 1);
        long end = input.Offset;
        for (long i = 0; i < members; i++)
        {
            input.MoveTo(end);
            end = ReadMember(
                fields is null ? $"{holder}{{{i + 1}}}"
                : count == 1 ? $"{holder}.{fields[i]}"
                : $"{holder}({(i / fields.Length) + 1}).{fields[i % fields.Length]}",
                depth + 1);
        }
    }

    private string[] ReadFields() => Words(ReadSmall()) is [>= 0 and <= 4096 and var width] && ReadSmall() is var names
        ? [.. names.Chunk(Math.Max((int)width, 1)).Select(name => Encoding.UTF8.GetString(name).Split('\0')[0])]
        : throw Damage.In(Format, "a struct does not give the length of its names");

    /// <summary>An element of up to four bytes may share eight with its type and size.</summary>
    private (int Type, long Size, long End) ReadTag()
    {
        long start = input.Offset;
        long[] tag = Words(input.Peek(8));
        (long type, long size, int head) = tag.Length < 2 ? throw Damage.In(Format, "it is cut short")
            : tag[0] > 0xFFFF ? (tag[0] & 0xFFFF, tag[0] >> 16, 4)
            : (tag[0], tag[1], 8);
        input.MoveTo(start + head);
        return ((int)type, size, start + ((head + size + 7) / 8 * 8));
    }

    private byte[] ReadSmall()
    {
        (_, long size, long end) = ReadTag();
        byte[] body = size <= ReadLimits.MatNames
            ? [.. input.Peek((int)size)]
            : throw Damage.In(Format, $"a name or shape claims {size} bytes, and the limit is {ReadLimits.MatNames}");
        input.MoveTo(end);
        return body;
    }

    private long[] Words(IEnumerable<byte> bytes) =>
        [.. bytes.Chunk(4).Where(word => word.Length == 4).Select(word => Chunks.Whole(word, bigEndian))];

    private SampleType TypeOf(int stored) => stored switch
    {
        >= 1 and <= 6 => new(stored % 2 == 1 ? 'i' : 'u', 1 << ((stored - 1) / 2), bigEndian),
        7 or 9 => new('f', stored == 7 ? 4 : 8, bigEndian),
        12 or 13 => new(stored == 12 ? 'i' : 'u', 8, bigEndian),
        _ => throw Damage.In(Format, $"numbers are of the unknown type {stored}"),
    };
}
