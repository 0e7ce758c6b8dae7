using System.Buffers.Binary;
using System.Numerics;

namespace EvoSpec.Engine.IO;

/// <summary>The bits of one FLAC frame at a time, highest first.</summary>
/// <param name="input">Stands at the first frame.</param>
/// <param name="longest">The most bytes that a frame may have.</param>
internal sealed class FlacBits(ByteInput input, int longest)
{
    // Eight bytes can be loaded at any place up to the end.
    private readonly byte[] buffer = new byte[(2 * longest) + 8];
    private int frame;
    private int end;
    private int position;

    /// <summary>Whether the input ends with the bytes that are held.</summary>
    public bool HoldsTheEnd { get; private set; }

    /// <summary>The whole bytes that have been read since the frame began.</summary>
    public ReadOnlySpan<byte> Frame => buffer.AsSpan(frame..(position >> 3));

    /// <summary>Begins a frame at the next byte, and returns what is held from there on.</summary>
    public ReadOnlySpan<byte> Begin()
    {
        frame = position >> 3;
        if (end - frame < longest && !HoldsTheEnd)
        {
            buffer.AsSpan(frame..end).CopyTo(buffer);
            (end, frame, position) = (end - frame, 0, 0);
            end += input.Fill(buffer.AsSpan(end..^8));
            HoldsTheEnd = end < 2 * longest;
        }

        return buffer.AsSpan(frame..end);
    }

    public void Align() => Skip(-position & 7);

    /// <summary>Reads up to 31 bits as a number without a sign.</summary>
    public int Read(int count) => (int)(Signed(count) & ((1L << count) - 1));

    /// <summary>Reads up to 57 bits as a number in two's complement.</summary>
    public long Signed(int count)
    {
        long value = count == 0 ? 0 : (long)Window() >> (64 - count);
        Skip(count);
        return value;
    }

    /// <summary>Counts the zeros before the next one, and reads them and it.</summary>
    public int Unary()
    {
        int start = position;
        ulong window;
        while ((window = Window()) == 0)
        {
            Skip(56);
        }

        Skip(BitOperations.LeadingZeroCount(window) + 1);
        return position - start - 1;
    }

    /// <summary>Reads Rice codes: a unary quotient, then a remainder of so many bits, folded to give a sign.</summary>
    public void Rice(Span<long> values, int bits)
    {
        for (int i = 0; i < values.Length; i++)
        {
            long folded = ((long)Unary() << bits) | (uint)Read(bits);
            values[i] = (folded >> 1) ^ -(folded & 1);
        }
    }

    private ulong Window() => BinaryPrimitives.ReadUInt64BigEndian(buffer.AsSpan(position >> 3)) << (position & 7);

    private void Skip(int count) => position = position + count <= 8 * end ? position + count : Overrun();

    private static int Overrun() => throw new EndOfStreamException();
}
