using System.Buffers.Binary;
using System.Globalization;
using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>The header of a NumPy file: a Python dictionary of the type, the order and the shape.</summary>
internal sealed record NpyHeader(SampleType Type, bool FortranOrder, long[] Shape)
{
    /// <summary>The size of the headers that we write. Any shape fits, so one can be written over another.</summary>
    private const int WrittenSize = 128;

    public static ReadOnlySpan<byte> Magic => [0x93, (byte)'N', (byte)'U', (byte)'M', (byte)'P', (byte)'Y'];

    public static NpyHeader Read(ByteInput input) => Read(input, out string type) ?? throw new InvalidDataException(
        $"The array's type is {type}. Save an array of real numbers, such as float64.");

    /// <param name="input">Stands at the header, and is left after it.</param>
    /// <param name="typeName">What the elements are, for a message.</param>
    /// <returns>Null where they are no real numbers.</returns>
    public static NpyHeader? Read(ByteInput input, out string typeName)
    {
        ReadOnlySpan<byte> lead = input.Peek(12);
        if (lead.Length < 12 || lead[6] is < 1 or > 3)
        {
            throw Damaged("it is cut short, or of a version other than 1, 2 or 3");
        }

        int start = lead[6] == 1 ? 10 : 12;
        long size = BinaryPrimitives.ReadUInt32LittleEndian(lead[8..]) & (start == 10 ? 0xFFFF : uint.MaxValue);
        if (size > ReadLimits.NpyHeader)
        {
            throw Damaged($"it claims {size} bytes, and the limit is {ReadLimits.NpyHeader}");
        }

        input.MoveTo(input.Offset + start);
        byte[] bytes = new byte[size];
        string text = input.Fill(bytes) == size
            ? Encoding.Latin1.GetString(bytes).Replace('"', '\'')
            : throw Damaged("it is cut short");
        string order = ValueOf(text, "fortran_order");
        bool fortran = order.StartsWith("True", StringComparison.Ordinal);
        if (!fortran && !order.StartsWith("False", StringComparison.Ordinal))
        {
            throw Damaged("'fortran_order' is neither True nor False");
        }

        return ParseType(ValueOf(text, "descr"), out typeName) is { } type
            ? new(type, fortran, ParseShape(ValueOf(text, "shape")))
            : null;
    }

    public void Write(Stream stream)
    {
        string shape = string.Join(", ", Array.ConvertAll(Shape, n => n.ToString(CultureInfo.InvariantCulture)));
        string text = $"{{'descr': '{(Type.BigEndian ? '>' : '<')}{Type.Kind}{Type.Size}', "
            + $"'fortran_order': {FortranOrder}, 'shape': ({shape}{(Shape.Length == 1 ? "," : "")}), }}";
        byte[] bytes = Encoding.ASCII.GetBytes(text.PadRight(WrittenSize - 11) + "\n");
        stream.Write([.. Magic, 1, 0, WrittenSize - 10, 0, .. bytes]);
    }

    /// <summary>All that follows a key's colon.</summary>
    private static string ValueOf(string text, string key)
    {
        int at = text.IndexOf($"'{key}'", StringComparison.Ordinal);
        int colon = at < 0 ? -1 : text.IndexOf(':', at);
        return colon < 0 ? throw Damaged($"it has no '{key}'") : text[(colon + 1)..].TrimStart();
    }

    private static SampleType? ParseType(string value, out string kind)
    {
        string name = value.StartsWith('\'') ? value[1..].Split('\'')[0] : "structured";
        string code = name.TrimStart('<', '>', '|', '=');
        kind = code.StartsWith('c') ? "complex" : code.StartsWith('O') ? "object" : SafeText.Quote(name);
        return code.Length > 1 && int.TryParse(code[1..], NumberStyles.None, CultureInfo.InvariantCulture, out int size)
            && new SampleType(code[0] == 'b' ? 'u' : code[0], size, name[0] == '>') is { IsKnown: true } type
            ? type
            : null;
    }

    private static long[] ParseShape(string value)
    {
        int end = value.IndexOf(')', StringComparison.Ordinal);
        if (!value.StartsWith('(') || end < 0)
        {
            throw Damaged("'shape' is not a tuple");
        }

        // Python 2 wrote long integers with an L.
        return Array.ConvertAll(
            value[1..end].Split(',', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries),
            size => long.TryParse(size.TrimEnd('L'), NumberStyles.None, CultureInfo.InvariantCulture, out long n)
                ? n
                : throw Damaged($"'shape' holds {SafeText.Quote(size)}"));
    }

    private static InvalidDataException Damaged(string cause) =>
        new($"The NPY header is damaged: {cause}. Save the array again.");
}
