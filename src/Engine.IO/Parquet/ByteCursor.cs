namespace EvoSpec.Engine.IO;

/// <summary>Reads bytes of a Parquet file in order. Whatever runs past their end is damage.</summary>
internal sealed class ByteCursor(ArraySegment<byte> bytes)
{
    public int Position { get; private set; }

    public int Left => bytes.Count - Position;

    public static InvalidDataException Damaged(string cause) => Damage.In("Parquet", cause);

    public ArraySegment<byte> Take(long count)
    {
        ArraySegment<byte> taken = count >= 0 && count <= Left
            ? bytes.Slice(Position, (int)count)
            : throw Damaged("a part of it is shorter than it claims");
        Position += taken.Count;
        return taken;
    }

    public byte Byte() => Take(1)[0];

    /// <summary>A little-endian number of up to eight bytes.</summary>
    public long Fixed(int size) => (long)LowBits.Read(Take(size), 0, 8 * size);

    /// <summary>A number of seven bits a byte, lowest first.</summary>
    public long Varint()
    {
        long value = 0;
        for (int shift = 0; shift < 64; shift += 7)
        {
            byte next = Byte();
            value |= (next & 0x7FL) << shift;
            if (next < 0x80)
            {
                return value;
            }
        }

        throw Damaged("a number is too long");
    }

    /// <summary>A <see cref="Varint"/> with its sign in its lowest bit.</summary>
    public long ZigZag()
    {
        long folded = Varint();
        return (folded >>> 1) ^ -(folded & 1);
    }
}
