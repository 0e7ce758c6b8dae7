namespace EvoSpec.Engine.IO;

/// <summary>Finds where a WAV file's samples end, since the size in its header may be unset or out of date.</summary>
/// <param name="input">Stands at the first sample.</param>
/// <param name="claimed">The size in the header, or null where it is unset.</param>
/// <param name="riffEnd">Where the header says that the file ends.</param>
/// <param name="bigEndian">The order of the bytes in a chunk's size.</param>
/// <param name="warnings">Told where the size was wrong.</param>
internal sealed class WavBody(ByteInput input, long? claimed, long riffEnd, bool bigEndian, WarningList warnings)
{
    private const int Window = ReadLimits.WavTags;

    private readonly long? claimed = claimed;
    private readonly long start = input.Offset;
    private int frame;

    public Decoder Open(SampleType type, int channels, long rate)
    {
        frame = channels * type.Size;
        void CutOff(long frames) => Damage.WarnCutOff(warnings, frames);
        if (input.Size - start is not { } length)
        {
            return new InterleavedDecoder(
                input.Inner(() => new HeldBack(this, input)), type, channels, rate, bytes: null, CutOff);
        }

        input.MoveTo(start + Math.Min(claimed ?? length, length));
        length = claimed < length && EndsHere() ? claimed.Value : length;
        input.MoveTo(start + Math.Max(length - Window, 0));
        byte[] tail = new byte[Math.Min(length, Window)];
        length = WithoutTags(length, tail.AsSpan(0, input.Fill(tail)));
        input.MoveTo(start);
        return new InterleavedDecoder(input, type, channels, rate, length, CutOff);
    }

    /// <summary>Whether what follows the stated size is chunks, tags or padding, and not more sound.</summary>
    private bool EndsHere()
    {
        ReadOnlySpan<byte> next = input.Peek(Window);
        next = next[Chunks.PadAfter(claimed!.Value, next)..];
        if (next.Length >= 12 && WavFile.Matches(next))
        {
            warnings.Add("appended", "Another WAV file follows this one's samples, and is not read.");
        }

        long chunk = Chunks.SizeOf(next, bigEndian);
        return next.Length < 8 || !next.ContainsAnyExcept((byte)0) || Chunks.IsTrailing(next) || WavFile.Matches(next)
            || (chunk > 0 && chunk <= Math.Max(next.Length, riffEnd - input.Offset));
    }

    /// <summary>The bytes of sound among so many, given the last of them, after which the input stands.</summary>
    private long WithoutTags(long length, ReadOnlySpan<byte> tail)
    {
        ReadOnlySpan<byte> rest = input.Peek(Window);
        int end = Math.Min(Chunks.TrailerStart(rest.IsEmpty ? tail : [.. tail, .. rest], bigEndian), tail.Length);
        length -= tail.Length - end;
        bool padded = end < tail.Length && tail[..end] is [.., 0] && length % 2 == 0 && (length - 1) % frame == 0;
        length -= padded ? 1 : 0;
        if (length > claimed)
        {
            warnings.Add(
                "stale",
                $"The header gives {claimed / frame} samples a channel, but the sound goes on. All {length / frame} "
                + "are used.");
        }
        else if (length < claimed)
        {
            Damage.WarnCutOff(warnings, length / frame);
        }

        return length;
    }

    /// <summary>The sound in a pipe, less its last bytes until it is known that they are no tags.</summary>
    private sealed class HeldBack(WavBody body, ByteInput input) : ForwardStream
    {
        private readonly byte[] buffer = new byte[2 * Window];
        private int next;
        private int safe;
        private int held;
        private long length;
        private bool ended;

        public override int Read(Span<byte> bytes)
        {
            while (next == safe && !ended)
            {
                Refill();
            }

            int count = Math.Min(bytes.Length, safe - next);
            buffer.AsSpan(next, count).CopyTo(bytes);
            next += count;
            return count;
        }

        private void Refill()
        {
            buffer.AsSpan(next, held - next).CopyTo(buffer);
            (held, next) = (held - next, 0);
            input.MoveTo(body.start + length);
            long wanted = Math.Min(buffer.Length - held, body.claimed > length ? body.claimed.Value - length : Window);
            int count = input.Fill(buffer.AsSpan(held, (int)wanted));
            (held, length) = (held + count, length + count);
            ended = count < wanted || (length == body.claimed && body.EndsHere());
            safe = Math.Max(held - Window, 0);
            if (ended)
            {
                safe = held - (int)(length - body.WithoutTags(length, buffer.AsSpan(safe, held - safe)));
            }
        }
    }
}
