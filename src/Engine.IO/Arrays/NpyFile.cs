using System.IO.Compression;

namespace EvoSpec.Engine.IO;

/// <summary>NumPy's arrays: one in a file, several saved one after another, or several in an .npz archive.</summary>
internal static class NpyFile
{
    private const string Archive = ".npz";

    public static Decoder Open(ByteInput input, ReadOptions options, WarningList warnings)
    {
        if (options.Variable is { } choice)
        {
            List<StoredArray> arrays = ListAppended(input);
            return choice == "all" ? Join(arrays, options, warnings) : ArrayChoice.Open(arrays, options, warnings);
        }

        NpyHeader header = NpyHeader.Read(input);
        return ArrayShape.Of(header.Shape, options.Layout, warnings).Open(input, header.Type, header.FortranOrder, () =>
        {
            if (input.Peek(6) is { Count: > 0 } next)
            {
                warnings.Add("appended", next.AsSpan().SequenceEqual(NpyHeader.Magic)
                    ? "More arrays follow the first, which alone is read. Set ReadOptions.Variable to all to join "
                        + "them end to end, or to one's number."
                    : "The file goes on past the array that its header describes, and the rest is not read.");
            }
        });
    }

    /// <summary>Whether a zip archive's first part is an array.</summary>
    public static bool IsArchive(ReadOnlySpan<byte> head) =>
        head.Length > 30 && 30 + head[26] + (head[27] << 8) is var end && end <= head.Length
        && head[30..end].EndsWith(".npy"u8);

    public static List<StoredArray> ListArchive(ByteInput input)
    {
        var package = new GuardedStream(input);
        var arrays = new List<StoredArray>();
        foreach (ZipArchiveEntry part in Damage.Guard(Archive, () => input.Own(new ZipArchive(package)).Entries))
        {
            if (part.FullName.EndsWith(".npy", StringComparison.Ordinal) && ReadHeader(part) is { } header)
            {
                new StoredArray(part.FullName[..^4], header.Shape, shape =>
                {
                    ByteInput array = input.Inner(() => Inflated.ZipPart(part, Archive));
                    NpyHeader.Read(array);
                    return shape.Open(array, header.Type, header.FortranOrder);
                }).AddTo(arrays);
            }
        }

        return arrays;
    }

    private static NpyHeader? ReadHeader(ZipArchiveEntry part)
    {
        using var array = new ByteInput(Inflated.ZipPart(part, Archive), ownsSource: true);
        return NpyHeader.Read(array, out _);
    }

    private static List<StoredArray> ListAppended(ByteInput input)
    {
        input.MakeSeekable();
        var arrays = new List<StoredArray>();
        while (input.Peek(6).AsSpan().SequenceEqual(NpyHeader.Magic))
        {
            (NpyHeader header, long start) = (NpyHeader.Read(input), input.Offset);
            var array = new StoredArray($"{arrays.Count + 1}", header.Shape, shape =>
            {
                input.MoveTo(start);
                return shape.Open(input, header.Type, header.FortranOrder);
            });
            array.AddTo(arrays);
            input.MoveTo(start + (long)Math.Min(array.Count * header.Type.Size, input.Size!.Value));
        }

        return arrays;
    }

    private static JoinedDecoder Join(List<StoredArray> arrays, ReadOptions options, WarningList warnings)
    {
        // Time is the axis along which the pieces differ, or else the longer one of the first.
        long[] first = arrays[0].Shape;
        ChannelLayout? layout = options.Layout;
        if (first is [long rows, _] && arrays.Find(other => !other.Shape.SequenceEqual(first)) is { } odd)
        {
            layout ??= odd.Shape.FirstOrDefault() == rows ? ChannelLayout.Rows : ChannelLayout.Columns;
        }

        ArrayShape whole = ArrayShape.Of(first, layout, warnings);
        layout = whole.InRows ? ChannelLayout.Rows : ChannelLayout.Columns;
        return new(arrays.FindAll(array => array.Count > 0).ConvertAll(array =>
            ArrayShape.Of(array.Shape, layout, warnings) is var piece && piece.Channels == whole.Channels
                ? array.Open(piece)
                : throw new InvalidDataException(
                    $"Array {array.Name} has {piece.Channels} channels and the first has {whole.Channels}, so they "
                    + "cannot be joined. Set ReadOptions.Variable to one's number.")));
    }
}
