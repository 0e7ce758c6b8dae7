using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>Numbered fields in Thrift's compact protocol, as Parquet's footer and page headers are.</summary>
internal sealed class ThriftStruct
{
    /// <summary>Parquet numbers its fields from 1 to below this.</summary>
    private const int Fields = 24;

    private object?[] values = [];

    public static ThriftStruct Read(ByteCursor bytes)
    {
        int budget = ReadLimits.ParquetFields;
        return Read(bytes, 0, ref budget);
    }

    /// <summary>A whole number, or a truth value as 1 or 0.</summary>
    public long? Number(int field) => At(field) as long?;

    /// <summary>A size or a count that must be there.</summary>
    public long Count(int field) =>
        Number(field) is >= 0 and long count ? count : throw ByteCursor.Damaged("a size is absent or negative");

    public string Text(int field) => At(field) is ArraySegment<byte> bytes ? Encoding.UTF8.GetString(bytes) : "";

    public ThriftStruct? Part(int field) => At(field) as ThriftStruct;

    public T[] List<T>(int field) => At(field) is object?[] items ? [.. items.OfType<T>()] : [];

    private static ThriftStruct Read(ByteCursor bytes, int depth, ref int budget)
    {
        var read = new ThriftStruct();
        long field = 0;
        for (int head; (head = bytes.Byte()) != 0;)
        {
            field = head >> 4 == 0 ? bytes.ZigZag() : field + (head >> 4);
            object? value = (head & 15) is 1 or 2 ? (long)(head & 1) : ReadValue(bytes, head & 15, depth, ref budget);
            if (field is > 0 and < Fields)
            {
                Array.Resize(ref read.values, Math.Max(read.values.Length, (int)(field | 7) + 1));
                read.values[field] = value;
            }
        }

        return read;
    }

    private static object? ReadValue(ByteCursor bytes, int type, int depth, ref int budget)
    {
        if (--budget < 0 || depth > 32)
        {
            throw ByteCursor.Damaged($"its footer has more than the limit of {ReadLimits.ParquetFields} fields");
        }

        if (type is not (9 or 10))
        {
            return type switch
            {
                1 or 2 or 3 => (long)(sbyte)bytes.Byte(),
                4 or 5 or 6 => bytes.ZigZag(),
                7 => bytes.Take(8),
                8 => bytes.Take(bytes.Varint()),
                12 => Read(bytes, depth + 1, ref budget),
                _ => throw ByteCursor.Damaged("a field is of no known type"),
            };
        }

        int head = bytes.Byte();
        long count = head >> 4 == 15 ? bytes.Varint() : head >> 4;
        object?[] items = count >= 0 && count <= Math.Min(bytes.Left, budget)
            ? new object?[count]
            : throw ByteCursor.Damaged("a list is shorter than it claims");
        for (int i = 0; i < items.Length; i++)
        {
            items[i] = ReadValue(bytes, head & 15, depth + 1, ref budget);
        }

        return items;
    }

    private object? At(int field) => field < values.Length ? values[field] : null;
}
