namespace EvoSpec.Engine.IO;

/// <summary>Decodes a FLAC frame (RFC 9639): a header, each channel as a predictor and its residual, a sum.</summary>
/// <param name="channels">The channels in every frame.</param>
/// <param name="depth">The bits in every sample.</param>
/// <param name="longest">The most samples that a frame may have in a channel.</param>
internal sealed class FlacFrame(int channels, int depth, int longest)
{
    private const int LeftSide = 8;
    private const int SideRight = 9;
    private const int MidSide = 10;

    /// <summary>The fixed predictors, from the oldest sample to the newest.</summary>
    private static readonly long[][] Polynomials = [[], [1], [-1, 2], [1, -3, 3], [-1, 4, -6, 4]];

    private readonly long[] samples = new long[channels * longest];

    public int Length { get; private set; }

    public Span<long> this[int channel] => samples.AsSpan(channel * longest, Length);

    /// <returns>False where the frame is not valid.</returns>
    /// <exception cref="EndOfStreamException">The frame runs past the bytes that there are.</exception>
    public bool Read(FlacBits bits)
    {
        if (ReadHeader(bits) is not { } layout)
        {
            return false;
        }

        for (int channel = 0; channel < channels; channel++)
        {
            bool isSide = (layout, channel) is (LeftSide or MidSide, 1) or (SideRight, 0);
            if (!ReadChannel(bits, this[channel], isSide ? depth + 1 : depth))
            {
                return false;
            }
        }

        if (layout >= LeftSide)
        {
            Separate(layout, this[0], this[1]);
        }

        bits.Align();
        bits.Read(16);
        return Crc.FlacFrame.Of(bits.Frame) == 0;
    }

    /// <returns>How the channels are coded, or null where the header is not valid.</returns>
    private int? ReadHeader(FlacBits bits)
    {
        (int sync, int size, int rate) = (bits.Read(16), bits.Read(4), bits.Read(4));
        (int layout, int width) = (bits.Read(4), bits.Read(4) >> 1);

        // The frame's number, coded as UTF-8 is.
        for (int more = byte.LeadingZeroCount((byte)~bits.Read(8)); more > 1; more--)
        {
            bits.Read(8);
        }

        Length = size switch
        {
            0 => 0,
            1 => 192,
            <= 5 => 144 << size,
            <= 7 => bits.Read(8 * (size - 5)) + 1,
            _ => 1 << size,
        };
        bits.Read(rate == 12 ? 8 : rate > 12 ? 16 : 0);
        bits.Read(8);
        ReadOnlySpan<int> depths = [depth, 8, 12, 0, 16, 20, 24, 32];
        return sync >> 1 == 0x7FFC && Crc.FlacHeader.Of(bits.Frame) == 0 && Length > 0 && Length <= longest
            && depths[width] == depth && layout <= MidSide && (layout < LeftSide ? layout + 1 : 2) == channels
            ? layout
            : null;
    }

    private static bool ReadChannel(FlacBits bits, Span<long> x, int width)
    {
        int kind = bits.Read(7);
        int wasted = bits.Read(1) == 1 ? bits.Unary() + 1 : 0;
        int stored = kind switch
        {
            0 => 1,
            1 => x.Length,
            >= 8 and <= 12 => kind - 8,
            >= 32 and < 64 => kind - 31,
            _ => int.MaxValue,
        };
        if (wasted >= width || stored > x.Length)
        {
            return false;
        }

        for (int i = 0; i < stored; i++)
        {
            x[i] = bits.Signed(width - wasted);
        }

        if (kind == 0)
        {
            x.Fill(x[0]);
        }
        else if (kind > 1 && !Predict(bits, x, stored, isFixed: kind < 32))
        {
            return false;
        }

        for (int i = 0; wasted > 0 && i < x.Length; i++)
        {
            x[i] <<= wasted;
        }

        return true;
    }

    private static bool Predict(FlacBits bits, Span<long> x, int order, bool isFixed)
    {
        Span<long> weights = isFixed ? Polynomials[order] : stackalloc long[order];
        (int precision, int shift) = isFixed ? (0, 0) : (bits.Read(4) + 1, (int)bits.Signed(5));
        for (int i = order - 1; !isFixed && i >= 0; i--)
        {
            weights[i] = bits.Signed(precision);
        }

        if (shift < 0 || !ReadResidual(bits, x, order))
        {
            return false;
        }

        for (int i = order; i < x.Length; i++)
        {
            ReadOnlySpan<long> past = x.Slice(i - order, weights.Length);
            long sum = 0;
            for (int j = 0; j < past.Length; j++)
            {
                sum += weights[j] * past[j];
            }

            x[i] += sum >> shift;
        }

        return true;
    }

    private static bool ReadResidual(FlacBits bits, Span<long> x, int order)
    {
        (int width, int halvings) = (bits.Read(2) + 4, bits.Read(4));
        int size = x.Length >> halvings;
        if (width > 5 || size << halvings != x.Length || size < order)
        {
            return false;
        }

        for (int start = 0; start < x.Length; start += size)
        {
            Span<long> part = x[Math.Max(start, order)..(start + size)];
            int parameter = bits.Read(width);
            if (parameter < (1 << width) - 1)
            {
                bits.Rice(part, parameter);
                continue;
            }

            int plain = bits.Read(5);
            foreach (ref long value in part)
            {
                value = bits.Signed(plain);
            }
        }

        return true;
    }

    private static void Separate(int layout, Span<long> first, Span<long> second)
    {
        for (int i = 0; i < first.Length; i++)
        {
            (long a, long b) = (first[i], second[i]);
            (first[i], second[i]) = layout switch
            {
                LeftSide => (a, a - b),
                SideRight => (a + b, b),
                _ => (a + ((b + 1) >> 1), a - (b >> 1)),
            };
        }
    }
}
