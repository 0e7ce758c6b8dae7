using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.IO;

/// <summary>How one binary sample is stored, and the line that takes it to its physical value.</summary>
/// <param name="Kind">
/// As in NumPy, 'i' for signed, 'u' for unsigned and 'f' for floating point; and 'm' and 'a' for µ-law and A-law.
/// </param>
/// <param name="Size">Its bytes.</param>
/// <param name="BigEndian">Whether the highest byte comes first.</param>
internal sealed record SampleType(char Kind, int Size, bool BigEndian = false)
{
    /// <summary>A sample's value is (stored − Zero) · Gain + Offset.</summary>
    public double Zero { get; init; }

    public double Gain { get; init; } = 1;

    public double Offset { get; init; }

    /// <summary>Bits at the top of an integer that are no part of it.</summary>
    public int Padding { get; init; }

    public bool IsKnown => (Kind, Size) is ('i' or 'u', >= 1 and <= 8) or ('f', 2 or 4 or 8 or 12 or 16);

    /// <summary>Signed sound that fills its bytes, scaled to ±1.</summary>
    public static SampleType Pcm(int size, bool bigEndian) =>
        new('i', size, bigEndian) { Gain = Math.ScaleB(1, 1 - (8 * size)) };

    /// <summary>Unsigned sound of one byte, scaled to ±1.</summary>
    public static SampleType UnsignedPcm() => new('u', 1) { Zero = 128, Gain = 1 / 128.0 };

    /// <summary>Converts one sample.</summary>
    public double Read(ReadOnlySpan<byte> bytes)
    {
        double sample = 0;
        Convert(bytes, Size, new Span<double>(ref sample));
        return sample;
    }

    /// <summary>Converts the samples that lie <paramref name="stride"/> bytes apart.</summary>
    public void Convert(ReadOnlySpan<byte> bytes, int stride, Span<double> samples)
    {
        bool swap = BigEndian == BitConverter.IsLittleEndian;
        if (Kind is 'm' or 'a')
        {
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = Expand(bytes[i * stride]);
            }
        }
        else if (Kind != 'f')
        {
            ConvertIntegers(bytes, stride, samples);
        }
        else if (Size == 8 && stride == 8 && !swap)
        {
            bytes[..(8 * samples.Length)].CopyTo(MemoryMarshal.AsBytes(samples));
        }
        else if (Size == 4 && !swap)
        {
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = MemoryMarshal.Read<float>(bytes[(i * stride)..]);
            }
        }
        else
        {
            for (int i = 0; i < samples.Length; i++)
            {
                samples[i] = ReadFloat(bytes.Slice(i * stride, Size));
            }
        }
    }

    /// <summary>G.711: a sign, three bits of exponent and four of mantissa, with some of them inverted.</summary>
    private double Expand(byte code)
    {
        int bits = code ^ (Kind == 'm' ? 0x7F : 0x55);
        (int exponent, int mantissa) = ((bits >> 4) & 7, (2 * (bits & 15)) + 1);
        int size = Kind == 'm' ? (((mantissa + 32) << exponent) - 33) * 4
            : exponent == 0 ? mantissa * 8
            : ((mantissa + 32) << exponent) * 4;
        return (code >= 0x80 ? size : -size) / 32768.0;
    }

    private void ConvertIntegers(ReadOnlySpan<byte> bytes, int stride, Span<double> samples)
    {
        (double zero, double gain, double offset, int size) = (Zero, Gain, Offset, Size);
        (int padding, int spare) = (Padding, 64 - (8 * size) + Padding);
        bool signed = Kind == 'i';
        for (int i = 0; i < samples.Length; i++)
        {
            ulong bits = ReadLeftAligned(bytes[(i * stride)..], size) << padding;
            double stored = signed ? (long)bits >> spare : (double)(bits >> spare);
            samples[i] = ((stored - zero) * gain) + offset;
        }
    }

    /// <summary>A sample's bits at the top of 64, so that one shift extends its sign at any width.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong ReadLeftAligned(ReadOnlySpan<byte> bytes, int size)
    {
        ulong bits = 0;
        if (bytes.Length >= 8)
        {
            bits = BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        }
        else
        {
            for (int i = 0; i < size; i++)
            {
                bits |= (ulong)bytes[i] << (8 * i);
            }
        }

        return BigEndian ? BinaryPrimitives.ReverseEndianness(bits) : bits << (64 - (8 * size));
    }

    private double ReadFloat(ReadOnlySpan<byte> bytes) => Size switch
    {
        2 => (double)BitConverter.UInt16BitsToHalf((ushort)(ReadLeftAligned(bytes, 2) >> 48)),
        4 => BitConverter.UInt32BitsToSingle((uint)(ReadLeftAligned(bytes, 4) >> 32)),
        8 => BitConverter.UInt64BitsToDouble(ReadLeftAligned(bytes, 8)),
        _ => ReadExtended(bytes),
    };

    /// <summary>The long double of x86: a 64-bit significand, a 15-bit exponent and a sign, then padding.</summary>
    private double ReadExtended(ReadOnlySpan<byte> bytes)
    {
        ulong significand = ReadLeftAligned(BigEndian ? bytes[^8..] : bytes, 8);
        int top = (int)(ReadLeftAligned(BigEndian ? bytes[^10..] : bytes[8..], 2) >> 48);
        int exponent = top & 0x7FFF;
        if (exponent != 0 && significand >> 63 == 0)
        {
            throw new InvalidDataException("The long doubles are not those of x86. Save the array as float64.");
        }

        double size = exponent < 0x7FFF ? Math.ScaleB(significand, exponent - 16383 - 63)
            : significand << 1 == 0 ? double.PositiveInfinity
            : double.NaN;
        return top == exponent ? size : -size;
    }
}
