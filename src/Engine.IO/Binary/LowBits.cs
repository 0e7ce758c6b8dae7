using System.Buffers.Binary;

namespace EvoSpec.Engine.IO;

/// <summary>Numbers that are packed into bytes with the lowest bit first.</summary>
internal static class LowBits
{
    /// <summary>Up to 64 bits, which must lie within the bytes.</summary>
    public static ulong Read(ReadOnlySpan<byte> bytes, long first, int count)
    {
        bytes = bytes[(int)(first >> 3)..];
        int skipped = (int)(first & 7);
        if (count <= 56 && bytes.Length >= 8)
        {
            return (BinaryPrimitives.ReadUInt64LittleEndian(bytes) >> skipped) & ((1UL << count) - 1);
        }

        UInt128 bits = 0;
        for (int i = 0; 8 * i < skipped + count; i++)
        {
            bits |= (UInt128)bytes[i] << (8 * i);
        }

        return (ulong)((bits >> skipped) & ((UInt128.One << count) - 1));
    }
}
