using NVorbis;
using NVorbis.Contracts;
using IPacketProvider = NVorbis.Contracts.IPacketProvider;

namespace EvoSpec.Engine.IO;

/// <summary>Ogg Vorbis, decoded by NVorbis. Streams that follow each other are read as one.</summary>
internal sealed class VorbisDecoder : Decoder
{
    private const string Format = "Ogg";

    private readonly ByteInput input;
    private readonly WarningList warnings;
    private readonly long start;
    private readonly float[] sound;
    private Link link;
    private int[] chosen = [];
    private long position;

    private VorbisDecoder(ByteInput input, WarningList warnings)
    {
        (this.input, this.warnings, start) = (input, warnings, input.Offset);
        link = Link.Open(input) ?? throw new InvalidDataException(
            $"This Ogg file is cut short, or holds no Vorbis sound but Opus or the like. {KnownFormats.ToWav}.");
        Channels = [.. Enumerable.Repeat(new Channel { SampleRate = link.Shape.Rate }, link.Shape.Channels)];
        sound = new float[SampleBlock.Samples / Channels.Length * Channels.Length];
    }

    public override Channel[] Channels { get; }

    public override double? Progress => input.Progress;

    /// <summary>Hides the type from the caller, whose compilation would otherwise load the library.</summary>
    public static Decoder Open(ByteInput input, WarningList warnings) => new VorbisDecoder(input, warnings);

    public override void Start(int[] channels)
    {
        if (chosen.Length > 0)
        {
            input.MoveTo(start);
            link = Link.Open(input) ?? throw Damage.NoSamples();
        }

        (chosen, position) = (channels, 0);
    }

    public override bool Next(SampleBlock block)
    {
        int count;
        while ((count = link.Read(sound)) == 0)
        {
            if (!link.IsWhole)
            {
                Damage.WarnCutOff(warnings, position);
            }

            if (!input.Peek(4).AsSpan().SequenceEqual("OggS"u8) || Link.Open(input) is not { } next)
            {
                return position > 0 ? false : throw Damage.NoSamples();
            }

            link = next.Shape == link.Shape ? next : throw new InvalidDataException(
                $"The Ogg file changes its rate or its channels after {position} samples. {KnownFormats.ToWav}.");
        }

        for (int slot = 0; slot < chosen.Length; slot++)
        {
            Span<double> samples = block.Resize(slot, count);
            for (int i = 0; i < count; i++)
            {
                samples[i] = sound[(i * Channels.Length) + chosen[slot]];
            }
        }

        position += count;
        Damage.CheckExpansion(position * Channels.Length, input.Offset);
        return true;
    }

    /// <summary>One stream. Its decoder holds nothing but memory, and is left to the collector.</summary>
    private sealed class Link(OggPackets packets, Queue<IPacket> headers) : IPacketProvider
    {
        private StreamDecoder decoder = null!;
        private bool drained;
        private long position;

        public (int Rate, int Channels) Shape => (decoder.SampleRate, decoder.Channels);

        public bool IsWhole => packets.IsWhole;

        public bool CanSeek => false;

        public int StreamSerial => 0;

        /// <summary>NVorbis decodes channels wrongly where they are coded in groups, as those of 5.1 are.</summary>
        private bool HasGroups => Inside.Get(decoder, "_modes") is Array modes && modes.Cast<object>().Any(mode =>
            Inside.Get(Inside.Get(mode, "_mapping"), "_submapResidue") is Array { Length: > 1 });

        public static Link? Open(ByteInput input)
        {
            Link? link = ReadHeaders(input);
            return link is { HasGroups: true }
                ? throw new InvalidDataException($"This is Vorbis 5.1, which is not read. {KnownFormats.ToWav}.")
                : link;
        }

        private static Link? ReadHeaders(ByteInput input) => Damage.Guard(Format, () =>
        {
            var packets = new OggPackets(input);
            if (packets.Read() is not { } identity || packets.Read() is null || packets.Read() is not { } setup)
            {
                return null;
            }

            // The comments are of no use here, so an empty list stands in for them.
            VorbisPacket[] headers = [new(identity), new([3, .. "vorbis"u8, .. new byte[9]]), new(setup, true)];
            (int shortBlock, int longBlock) = identity.Length >= 30 ? (identity[28] & 15, identity[28] >> 4) : (0, 0);
            var link = new Link(packets, new(headers));
            link.decoder = shortBlock >= 6 && shortBlock <= longBlock && longBlock <= 13
                ? new(link) { ClipSamples = false }
                : throw new InvalidDataException("its block sizes are not valid");
            return link.Shape is ( > 0, > 0) ? link : throw new InvalidDataException("it has no rate or no channels");
        });

        /// <summary>Reads interleaved samples, up to the count that the pages give, and returns the frames.</summary>
        public int Read(float[] sound)
        {
            int count = Damage.Guard(Format, () => decoder.Read(sound, 0, sound.Length)) / decoder.Channels;
            count = drained || IsWhole ? (int)Math.Clamp(packets.Samples - position, 0, count) : count;
            position += count;
            return count;
        }

        public IPacket? GetNextPacket()
        {
            if (headers.TryDequeue(out IPacket? header))
            {
                return header;
            }

            byte[]? bytes = packets.Read();
            drained = bytes is null;
            return bytes is null ? null : new VorbisPacket(bytes);
        }

        public IPacket PeekNextPacket() => headers.Peek();

        public long SeekTo(long granulePos, int preRoll, GetPacketGranuleCount getPacketGranuleCount) =>
            throw new NotSupportedException();

        public long GetGranuleCount() => throw new NotSupportedException();
    }
}
