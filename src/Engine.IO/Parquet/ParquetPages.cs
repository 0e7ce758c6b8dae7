using System.Numerics;

namespace EvoSpec.Engine.IO;

/// <summary>Reads the columns of one row group side by side, holding a page and the dictionary of each.</summary>
internal sealed class ParquetPages(ByteInput input)
{
    private const int DataPage = 0;
    private const int DictionaryPage = 2;
    private const int SecondDataPage = 3;

    private long held;

    /// <summary>A column's values, with null for each that is missing.</summary>
    /// <param name="field">The column.</param>
    /// <param name="chunk">What the footer says of it in this row group.</param>
    public IEnumerable<ParquetValue?> Read(ParquetField field, ThriftStruct chunk)
    {
        (long codec, long offset) = (chunk.Count(4), chunk.Count(9));
        offset = chunk.Number(11) is > 0 and long first ? Math.Min(first, offset) : offset;
        ParquetValue[] dictionary = [];
        while (true)
        {
            (ThriftStruct header, ByteCursor packed) = ReadPage(ref offset);
            long size = header.Count(2), taken = size + packed.Left;
            if (size > chunk.Count(6))
            {
                throw ByteCursor.Damaged("a page is larger than its column");
            }

            Hold(taken);
            ByteCursor Unpack(long coded) => new(ParquetCodecs.Unpack(coded, packed.Take(packed.Left), size));
            if (header.Count(1) == DictionaryPage)
            {
                long count = header.Part(7)?.Count(1) is { } stated && stated <= size + 2 ? stated : 0;
                Hold(24 * count);
                dictionary = [.. ParquetCodings.Plain(Unpack(codec), field).Take((int)count)];
                continue;
            }

            if (header.Count(1) is DataPage or SecondDataPage)
            {
                // Which values are null is told first: inside what is compressed, or in the second kind before it.
                ThriftStruct? second = header.Count(1) == SecondDataPage ? header.Part(8) : null;
                ThriftStruct page = second ?? header.Part(5) ?? throw ByteCursor.Damaged("a page has no header");
                ArraySegment<byte> levels = packed.Take(second?.Count(5) ?? 0);
                size -= levels.Count;
                ByteCursor data = Unpack(second?.Number(7) == 0 ? 0 : codec);
                levels = second is null && field.Depth > 0 ? data.Take(data.Fixed(4)) : levels;
                using IEnumerator<long> depths =
                    ParquetCodings.Runs(new(levels), BitOperations.Log2((uint)field.Depth) + 1).GetEnumerator();
                using IEnumerator<ParquetValue> values =
                    ParquetCodings.Values(page.Count(second is null ? 2 : 4), data, field, dictionary).GetEnumerator();
                for (long left = page.Count(1); left > 0; left--)
                {
                    yield return field.Depth > 0 && depths.MoveNext() && depths.Current < field.Depth ? null
                        : values.MoveNext() ? values.Current
                        : throw ByteCursor.Damaged("a page has too few values");
                }
            }

            held -= taken;
        }
    }

    private (ThriftStruct Header, ByteCursor Body) ReadPage(ref long offset)
    {
        // A header is short, unless it holds long texts as the page's least and greatest values.
        input.MoveTo(offset);
        var bytes = new ByteCursor(input.Peek(ReadLimits.ParquetPageHeader));
        var header = ThriftStruct.Read(bytes);
        (long start, long size) = (offset + bytes.Position, header.Count(3));
        if (size > input.Size - start)
        {
            throw ByteCursor.Damaged("a page runs past its end");
        }

        Hold(size);
        held -= size;
        Damage.CheckExpansion(header.Count(2) / 8.0, size);
        input.MoveTo(start);
        offset = start + size;
        return (header, new(input.Peek((int)size)));
    }

    private void Hold(long bytes)
    {
        if (bytes > ReadLimits.UnpackedInMemory - held)
        {
            throw new InvalidDataException(
                $"The pages that hold one row unpack to more than {ReadLimits.UnpackedInMemory >> 20} MiB, the limit. "
                + "Save fewer columns, or smaller row groups.");
        }

        held += bytes;
    }
}
