using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>The header of a miniSEED 2 record, with what its blockettes 100, 1000 and 1001 add.</summary>
internal readonly record struct SeedRecord(int Bytes, int Count, double Rate, long Start)
{
    public const string Format = "miniSEED";

    /// <summary>The bytes that the header and its blockettes are looked for in.</summary>
    public const int Head = 512;

    private int DataOffset { get; init; }

    private int Coding { get; init; }

    private bool BigEndian { get; init; }

    /// <summary>Whether it holds samples, and not a log or blockettes alone.</summary>
    public bool IsSignal => Count > 0 && Rate is > 1e-9 and < 1e9 && Coding != 0;

    /// <summary>A sequence number, a quality letter, and a time that is valid in one byte order.</summary>
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 56 && head[..6].Trim("0123456789 \0"u8).IsEmpty && "DRQM"u8.Contains(head[6])
        && head[7] is 0 or 0x20 && head[24..27] is [< 24, < 60, <= 60] && (IsDate(head, true) || IsDate(head, false));

    /// <summary>Network, station, location and channel, with points between.</summary>
    public static string NameOf(ReadOnlySpan<byte> head)
    {
        string codes = Encoding.Latin1.GetString(head[8..20]).Replace('\0', ' ');
        return $"{codes[10..].Trim()}.{codes[..5].Trim()}.{codes[5..7].Trim()}.{codes[7..10].Trim()}";
    }

    /// <summary>Reads a header that <see cref="Matches"/>. Its start is in microseconds from the year 1.</summary>
    public static SeedRecord Read(ArraySegment<byte> head)
    {
        // One day in 2056 is valid in both orders. The first blockette's place, a small number, then tells.
        bool big = IsDate(head, true) && (!IsDate(head, false) || head[46] <= head[47]);
        int Field(int offset, int size = 2) => (int)Chunks.Whole(head.AsSpan(offset, size), big);

        long seconds = ((new DateOnly(Field(20), 1, 1).DayNumber + Field(22) - 1L) * 86_400)
            + (head[24] * 3600) + (head[25] * 60) + head[26];
        long correction = (head[36] & 2) == 0 ? Field(40, 4) : 0;
        static double Factor(int field) => (short)field is < 0 and var value ? -1.0 / value : (short)field;
        long start = (1_000_000 * seconds) + (100 * (Field(28) + correction));
        var record = new SeedRecord(0, Field(30), Factor(Field(32)) * Factor(Field(34)), start)
        {
            DataOffset = Field(44),
        };
        for (int at = Field(46), last = 40; at > last && at + 8 <= head.Count; (last, at) = (at, Field(at + 2)))
        {
            record = Field(at) switch
            {
                100 => record with { Rate = BitConverter.Int32BitsToSingle(Field(at + 4, 4)) },
                1000 when head[at + 6] is >= 6 and <= 20 =>
                    record with { Coding = head[at + 4], BigEndian = head[at + 5] != 0, Bytes = 1 << head[at + 6] },
                1001 => record with { Start = record.Start + (sbyte)head[at + 5] },
                _ => record,
            };
        }

        return record.Bytes > 0 ? record : throw Damage.In(Format, "a record does not give its length");
    }

    /// <summary>Decodes the whole record into <see cref="Count"/> samples.</summary>
    public void Decode(ReadOnlySpan<byte> record, Span<double> samples)
    {
        ReadOnlySpan<byte> data = record[Math.Min(DataOffset, record.Length)..];
        SampleType? type = Coding switch
        {
            1 or 2 or 3 => new('i', Coding + 1, BigEndian),
            4 or 5 => new('f', Coding == 4 ? 4 : 8, BigEndian),
            10 or 11 => null,
            _ => throw new InvalidDataException(
                $"The samples have SEED's encoding {Coding}, which is not read. {KnownFormats.ToMiniSeed}."),
        };
        bool whole = type is null
            ? Steim.Decode(data, samples, Coding == 11, BigEndian)
            : Count * type.Size <= data.Length;
        if (DataOffset < 48 || !whole)
        {
            throw Damage.In(Format, $"a record of {SafeText.Quote(NameOf(record))} does not hold what its header says");
        }

        type?.Convert(data, type.Size, samples);
    }

    private static bool IsDate(ReadOnlySpan<byte> head, bool bigEndian) =>
        Chunks.Whole(head[20..22], bigEndian) is >= 1900 and <= 2100
        && Chunks.Whole(head[22..24], bigEndian) is >= 1 and <= 366;
}
