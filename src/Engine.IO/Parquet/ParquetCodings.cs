namespace EvoSpec.Engine.IO;

/// <summary>Parquet's encodings. Each gives values as it is asked, so none takes memory for a count.</summary>
internal static class ParquetCodings
{
    public static IEnumerable<ParquetValue> Values(
        long coding, ByteCursor data, ParquetField field, ParquetValue[] dictionary) => coding switch
        {
            0 => Plain(data, field),
            2 or 8 => Indexed(data, dictionary),
            3 when field.Type == ParquetField.Boolean => Runs(new(data.Take(data.Fixed(4))), 1).Select(Number),
            5 when field.IsNumber => Deltas(data).Select(Number),
            6 or 7 when field.Type == ParquetField.Bytes => Strings(data, sharesPrefixes: coding == 7),
            9 when field.IsNumber => Split(data.Take(data.Left), field.Size),
            _ => throw new InvalidDataException(
                $"Column {SafeText.Quote(field.Name)} has Parquet's encoding {coding}, which is not read for its type. "
                + "Save the table again with the writer's defaults."),
        };

    public static IEnumerable<ParquetValue> Plain(ByteCursor data, ParquetField field)
    {
        while (true)
        {
            if (field.Type == ParquetField.Boolean)
            {
                for (int bits = data.Byte() | 0x100; bits > 1; bits >>= 1)
                {
                    yield return new(bits & 1);
                }
            }
            else
            {
                yield return field.IsNumber
                    ? new(data.Fixed(field.Size))
                    : new(0, data.Take(field.Size > 0 ? field.Size : data.Fixed(4)));
            }
        }
    }

    /// <summary>Runs of one number, mixed with numbers that are packed in groups of eight.</summary>
    public static IEnumerable<long> Runs(ByteCursor data, int width)
    {
        while (true)
        {
            long head = width <= 32 ? (uint)data.Varint() : throw ByteCursor.Damaged("an index is too wide");
            if ((head & 1) == 0)
            {
                for (long value = data.Fixed((width + 7) / 8), left = head >> 1; left > 0; left--)
                {
                    yield return value;
                }

                continue;
            }

            // Some writers leave out the padding of the last group.
            ArraySegment<byte> packed = data.Take(Math.Min((head >> 1) * width, data.Left));
            for (long i = 0; i < (head >> 1) * 8 && (i + 1) * width <= 8L * packed.Count; i++)
            {
                yield return (long)LowBits.Read(packed, i * width, width);
            }
        }
    }

    private static ParquetValue Number(long bits) => new(bits);

    private static IEnumerable<ParquetValue> Indexed(ByteCursor data, ParquetValue[] dictionary)
    {
        foreach (long index in Runs(data, data.Byte()))
        {
            yield return index < dictionary.Length
                ? dictionary[index]
                : throw ByteCursor.Damaged("an index lies outside its dictionary");
        }
    }

    /// <summary>A first number, then blocks of differences, each as its excess over the least in its block.</summary>
    private static IEnumerable<long> Deltas(ByteCursor data)
    {
        (long block, long parts, long left, long value) = (data.Varint(), data.Varint(), data.Varint(), data.ZigZag());
        if (block is <= 0 or > 1 << 20 || parts <= 0 || parts > block || block % (8 * parts) != 0
            || left is < 0 or > int.MaxValue)
        {
            throw ByteCursor.Damaged("a block of differences has no valid size");
        }

        if (left-- > 0)
        {
            yield return value;
        }

        while (left > 0)
        {
            long least = data.ZigZag();
            foreach (byte width in data.Take(parts))
            {
                ArraySegment<byte> packed = data.Take(left == 0 ? 0 : width <= 64 ? block / parts * width / 8 : -1);
                for (long i = 0; i < block / parts && left > 0; i++, left--)
                {
                    yield return value += least + (long)LowBits.Read(packed, i * width, width);
                }
            }
        }
    }

    /// <summary>How much each shares with the one before, if any; then the lengths; then the bytes.</summary>
    private static IEnumerable<ParquetValue> Strings(ByteCursor data, bool sharesPrefixes)
    {
        ArraySegment<byte> all = data.Take(data.Left);
        var ahead = new ByteCursor(all);
        IEnumerable<long> Lengths()
        {
            int start = ahead.Position;
            Damage.CheckExpansion(Deltas(ahead).Take(ReadLimits.FreeSamples + 1).Count(), 0);
            return Deltas(new(all[start..]));
        }

        IEnumerable<long> shared = sharesPrefixes ? Lengths() : Enumerable.Repeat(0L, int.MaxValue);
        byte[] last = [];
        foreach ((long prefix, long length) in shared.Zip(Lengths()))
        {
            // Only the start of a long text is needed.
            ArraySegment<byte> rest = ahead.Take(length);
            last = [.. last.AsSpan(0, (int)Math.Clamp(prefix, 0, Math.Min(last.Length, 65))), .. rest.Take(65)];
            yield return new(0, last);
        }
    }

    /// <summary>The first bytes of all the numbers, then their second bytes, and so on.</summary>
    private static IEnumerable<ParquetValue> Split(ArraySegment<byte> data, int size)
    {
        for (int i = 0, count = data.Count / size; i < count; i++)
        {
            long bits = 0;
            for (int place = 0; place < size; place++)
            {
                bits |= (long)data[(place * count) + i] << (8 * place);
            }

            yield return new(bits);
        }
    }
}
