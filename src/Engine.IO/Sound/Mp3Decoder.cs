using NLayer;

namespace EvoSpec.Engine.IO;

/// <summary>MP3 or MP2, decoded by NLayer.</summary>
/// <remarks>
/// The frames are found here: NLayer's own reader drops a damaged one without a word, which moves all later times,
/// and leaves the decoder's delay at the start.
/// </remarks>
internal sealed class Mp3Decoder : Decoder
{
    private const int DecoderDelay = 529;
    private const int Window = MpegHeader.Window;

    private readonly ByteInput input;
    private readonly WarningList warnings;
    private readonly MpegHeader first;
    private readonly long start;
    private readonly byte[] bytes = new byte[MpegHeader.Longest];
    private readonly float[] sound = new float[2 * 1152];

    // The decoded samples that the encoder's tag counts, and those of them that it put before and after the sound.
    private readonly long stated;
    private readonly int lead;
    private readonly int trail;
    private MpegFrameDecoder decoder;
    private int[] chosen = [];
    private long decoded;
    private long given;
    private long lost;

    private Mp3Decoder(ByteInput input, WarningList warnings)
    {
        (this.input, this.warnings) = (input, warnings);
        input.MoveTo(input.Offset + MpegHeader.Find(input.Peek(Window)));
        first = MpegHeader.At(input.Peek(4))!.Value;
        Channels = [.. Enumerable.Repeat(new Channel { SampleRate = first.Rate }, first.Channels)];
        (start, decoder) = (input.Offset, MpegSynthesis.For(first));

        // An encoder may describe the stream in a first frame that holds no sound.
        ReadOnlySpan<byte> frame = input.Peek(first.Bytes), head = frame[..Math.Min(frame.Length, 42)];
        int at = Math.Max(head.IndexOf("Xing"u8), head.IndexOf("Info"u8));
        start += at > 0 || head.IndexOf("VBRI"u8) > 0 ? first.Bytes : 0;
        if (at > 0 && frame[at..] is [_, _, _, _, 0, 0, 0, var flags, _, _, _, _, ..] && (flags & 1) == 1)
        {
            stated = Chunks.Whole(frame.Slice(at + 8, 4), bigEndian: true) * first.Samples;
            at += 12 + (2 * (flags & 2)) + (25 * (flags & 4)) + ((flags & 8) / 2);
            if (at + 24 <= frame.Length && frame[at] != 0)
            {
                int both = (int)Chunks.Whole(frame.Slice(at + 21, 3), bigEndian: true);
                (lead, trail) = ((both >> 12) + DecoderDelay, Math.Max((both & 0xFFF) - DecoderDelay, 0));
            }
        }
    }

    public override Channel[] Channels { get; }

    public override double? Progress => input.Progress;

    /// <summary>Hides the type from the caller, whose compilation would otherwise load the library.</summary>
    public static Decoder Open(ByteInput input, WarningList warnings) => new Mp3Decoder(input, warnings);

    public override void Start(int[] channels)
    {
        input.MoveTo(start);
        (decoder, chosen, decoded, given, lost) = (MpegSynthesis.For(first), channels, 0, 0, 0);
    }

    public override bool Next(SampleBlock block)
    {
        while (ReadFrame())
        {
            int from = (int)Math.Clamp(lead - decoded, 0, first.Samples);
            int to = decoded < stated ? (int)Math.Clamp(stated - trail - decoded, from, first.Samples) : first.Samples;
            decoded += first.Samples;
            for (int slot = 0; slot < chosen.Length; slot++)
            {
                Span<double> samples = block.Resize(slot, to - from);
                for (int i = 0; i < samples.Length; i++)
                {
                    samples[i] = sound[((from + i) * first.Channels) + chosen[slot]];
                }
            }

            given += to - from;
            if (to > from)
            {
                return true;
            }
        }

        if (decoded < stated)
        {
            Damage.WarnCutOff(warnings, given);
        }

        return given > 0 ? false : throw Damage.NoSamples();
    }

    private bool ReadFrame()
    {
        while (lost == 0)
        {
            if (MpegHeader.At(input.Peek(4)) is not { } header || !header.Continues(first))
            {
                if (!FindNextFrame())
                {
                    return false;
                }
            }
            else if (input.Fill(bytes.AsSpan(0, header.Bytes)) < header.Bytes)
            {
                Damage.WarnCutOff(warnings, given);
                return false;
            }
            else if (Decode(new MpegFrame(header, new(bytes, 0, header.Bytes))))
            {
                return true;
            }
            else
            {
                // A piece cut from a longer stream starts with frames that need the ones before them.
                lost = decoded > 0 || stated > 0 ? 1 : 0;
            }
        }

        warnings.Add(
            "lost", $"The MP3 file is damaged after {given} samples a channel. What is lost is read as missing.");
        Array.Fill(sound, float.NaN);
        lost--;
        return true;
    }

    private bool Decode(MpegFrame frame)
    {
        try
        {
            return decoder.DecodeFrame(frame, sound, 0) > 0;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            decoder.Reset();
            return false;
        }
    }

    /// <summary>Passes over a tag, or over damage, which stands for as many frames as it has room for.</summary>
    private bool FindNextFrame()
    {
        long from = input.Offset;
        bool isTag = Chunks.IsTrailing(input.Peek(10));
        input.MoveTo(from + Chunks.Id3Size(input.Peek(10)));
        int found;
        while ((found = MpegHeader.Find(input.Peek(Window))) < 0 && input.Peek(Window).Count == Window)
        {
            input.MoveTo(input.Offset + Window - (3 * MpegHeader.Longest));
        }

        if (found < 0)
        {
            if (!isTag && (input.Offset > from || input.Peek(Window).AsSpan().TrimEnd((byte)0).Length > first.Bytes))
            {
                Damage.WarnCutOff(warnings, given);
            }

            return false;
        }

        input.MoveTo(input.Offset + found);
        if (!MpegHeader.At(input.Peek(4))!.Value.Continues(first))
        {
            throw new InvalidDataException(
                $"The MP3 file changes its rate or its channels after {given} samples. {KnownFormats.ToWav}.");
        }

        double frameBytes = decoded > 0 ? (double)(from - start) * first.Samples / decoded : first.Bytes;
        lost = isTag ? 0 : (long)Math.Round((input.Offset - from) / Math.Max(frameBytes, 24));
        if (lost > 0)
        {
            decoder.Reset();
        }

        return true;
    }
}
