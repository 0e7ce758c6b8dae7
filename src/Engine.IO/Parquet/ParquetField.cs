using System.Globalization;
using System.Numerics;
using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>A column of a Parquet file: how its values are stored, and how each is written as a table's cell.</summary>
internal sealed class ParquetField
{
    public const int Boolean = 0;
    public const int Bytes = 6;

    private const int Int32 = 1;
    private const int Int64 = 2;
    private const int Int96 = 3;
    private const int Float = 4;
    private const int Double = 5;
    private const int FixedBytes = 7;
    private const long SecondsInDay = 86_400;

    private readonly Meaning meaning;
    private readonly long ticksInSecond;
    private readonly long scale;

    /// <param name="element">Its element of the schema, which has a newer and an older way to give a meaning.</param>
    /// <param name="elapsedTicks">The ticks in a second, where pandas says that it holds elapsed times.</param>
    public ParquetField(ThriftStruct element, long? elapsedTicks)
    {
        (Type, scale) = ((int)element.Count(1), element.Number(7) ?? 0);
        Size = Type switch
        {
            Boolean or Bytes => 0,
            Int32 or Float => 4,
            Int64 or Double => 8,
            Int96 => 12,
            FixedBytes when element.Count(2) is > 0 and <= int.MaxValue and var size => (int)size,
            _ => throw ByteCursor.Damaged("a column is of no known type"),
        };
        (ThriftStruct? logical, long? converted) = (element.Part(10), element.Number(6));
        ThriftStruct? unit = (logical?.Part(8) ?? logical?.Part(7))?.Part(2);
        ticksInSecond = elapsedTicks ?? (unit?.Part(3) is not null ? 1_000_000_000
            : unit?.Part(2) is not null || converted is 8 or 10 ? 1_000_000
            : 1000);
        meaning = Type == Int96 || logical?.Part(8) is not null || converted is 9 or 10 ? Meaning.Timestamp
            : elapsedTicks is not null || logical?.Part(7) is not null || converted is 7 or 8 ? Meaning.Clock
            : logical?.Part(6) is not null || converted == 6 ? Meaning.Date
            : logical?.Part(10)?.Number(2) == 0 || converted is >= 11 and <= 14 ? Meaning.Unsigned
            : logical?.Part(5) is not null || converted == 5 ? Meaning.Decimal
            : logical?.Part(15) is not null && Size == 2 ? Meaning.Half
            : Meaning.Plain;
    }

    private enum Meaning
    {
        Plain,
        Unsigned,
        Decimal,
        Half,
        Date,
        Clock,
        Timestamp,
    }

    public required string Name { get; init; }

    /// <summary>Its place among the chunks of a row group.</summary>
    public required int Index { get; init; }

    /// <summary>The definition level of a value that is not null.</summary>
    public required int Depth { get; init; }

    public int Type { get; }

    /// <summary>The bytes of a value, or 0 where that is not a fixed number.</summary>
    public int Size { get; }

    public bool IsNumber => Type is Int32 or Int64 or Float or Double;

    /// <summary>A cell that the rules for tables take as text, whatever it holds.</summary>
    public static string Quoted(string text) => $"\"{SafeText.ForTerminal(text).Replace('"', '\'')}\"";

    public void Write(ParquetValue value, StringBuilder line)
    {
        CultureInfo plain = CultureInfo.InvariantCulture;
        long whole = Type == Int32 ? meaning == Meaning.Unsigned ? (uint)value.Bits : (int)value.Bits : value.Bits;
        ReadOnlySpan<byte> bytes = value.Bytes;
        _ = (Type, meaning) switch
        {
            (Float, _) => line.Append(plain, $"{(double)BitConverter.Int32BitsToSingle((int)whole)}"),
            (Double, _) => line.Append(plain, $"{BitConverter.Int64BitsToDouble(whole)}"),
            (Int96, _) =>
                Stamp(line, BitConverter.ToInt32(bytes[8..]) - 2_440_588L, BitConverter.ToInt64(bytes), 1_000_000_000),
            (FixedBytes, Meaning.Half) => line.Append(plain, $"{(double)BitConverter.ToHalf(bytes)}"),
            (Bytes or FixedBytes, Meaning.Decimal) when bytes.Length <= 32 =>
                line.Append(plain, $"{new BigInteger(bytes, isBigEndian: true)}e{-scale}"),

            // Text is of use only where it is a time or a number, and neither is long.
            (Bytes or FixedBytes, _) =>
                line.Append(bytes.Length > 64 ? "text" : Quoted(Encoding.UTF8.GetString(bytes))),
            (_, Meaning.Unsigned) => line.Append((ulong)whole),
            (_, Meaning.Decimal) => line.Append(plain, $"{whole}e{-scale}"),
            (_, Meaning.Date) => Date(line, whole),
            (_, Meaning.Clock) => Clock(line, whole, ticksInSecond),
            (_, Meaning.Timestamp) => Stamp(line, 0, whole, ticksInSecond),
            _ => line.Append(plain, $"{whole}"),
        };
    }

    private static StringBuilder Stamp(StringBuilder line, long days, long ticks, long inSecond)
    {
        (long more, long rest) = Math.DivRem(ticks, SecondsInDay * inSecond);
        (days, rest) = rest < 0 ? (days + more - 1, rest + (SecondsInDay * inSecond)) : (days + more, rest);
        return Clock(Date(line, days).Append(' '), rest, inSecond);
    }

    private static StringBuilder Date(StringBuilder line, long days) => line.Append(
        CultureInfo.InvariantCulture,
        $"{DateOnly.FromDayNumber((int)Math.Clamp(days, -719_162, 2_932_896) + 719_162):O}");

    private static StringBuilder Clock(StringBuilder line, long ticks, long inSecond)
    {
        (long seconds, long rest) = Math.DivRem(ticks, inSecond);
        return line.Append(
            CultureInfo.InvariantCulture,
            $"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}.{rest * (1_000_000_000 / inSecond):D9}");
    }
}
