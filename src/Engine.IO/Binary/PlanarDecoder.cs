namespace EvoSpec.Engine.IO;

/// <summary>Reads channels that are stored whole, one after another, from an input that can seek.</summary>
internal sealed class PlanarDecoder(ByteInput input, SampleType type, int count, long length) : Decoder
{
    private readonly long start = input.Offset;
    private byte[] buffer = [];
    private int[] chosen = [];
    private long position;

    public override Channel[] Channels { get; } = [.. Enumerable.Repeat(new Channel { Length = length }, count)];

    public override double? Progress => (double)position / length;

    public override void Start(int[] channels)
    {
        (chosen, position) = (channels, 0);
        buffer = new byte[Math.Min(Math.Max(SampleBlock.Samples / channels.Length, 256), length) * type.Size];
    }

    public override bool Next(SampleBlock block)
    {
        int samples = (int)Math.Min(buffer.Length / type.Size, length - position);
        for (int slot = 0; slot < chosen.Length; slot++)
        {
            input.MoveTo(start + (((chosen[slot] * length) + position) * type.Size));
            input.ReadExactly(buffer, 0, samples * type.Size);
            type.Convert(buffer, type.Size, block.Resize(slot, samples));
        }

        position += samples;
        return samples > 0;
    }
}
