namespace EvoSpec.Engine.IO;

/// <summary>Reads frames that hold one sample of each channel, from where the input stands.</summary>
internal sealed class InterleavedDecoder : Decoder
{
    private readonly ByteInput input;
    private readonly SampleType type;
    private readonly long start;
    private readonly long? claimed;
    private readonly int frameBytes;
    private readonly Action<long> cutShort;
    private byte[] buffer = [];
    private int[] chosen = [];
    private long frames;

    /// <param name="input">Stands at the first frame.</param>
    /// <param name="type">The type of every sample.</param>
    /// <param name="channels">The samples in a frame.</param>
    /// <param name="rate">Frames a second, where the format has a rate.</param>
    /// <param name="bytes">The size that the header gives, or null to read to the end.</param>
    /// <param name="cutShort">Told the number of whole frames, where the input ends early or inside a frame.</param>
    public InterleavedDecoder(
        ByteInput input, SampleType type, int channels, double? rate, long? bytes, Action<long> cutShort)
    {
        (this.input, this.type, this.cutShort, start, claimed) = (input, type, cutShort, input.Offset, bytes);
        frameBytes = channels * type.Size;
        long? present = input.Size is { } size ? Math.Min(size - start, bytes ?? long.MaxValue) : null;
        if (present is { } count)
        {
            CheckEnd(count);
        }

        Channels = new Channel[channels];
        Array.Fill(Channels, new Channel { SampleRate = rate, Length = present / frameBytes });
    }

    public override Channel[] Channels { get; }

    /// <summary>Called when the input stands after the last frame.</summary>
    public Action? AtEnd { get; init; }

    public override double? Progress => (double)frames / Channels[0].Length ?? input.Progress;

    public override void Start(int[] channels)
    {
        input.MoveTo(start);
        (chosen, frames) = (channels, 0);
        long perBlock = Math.Max(SampleBlock.Samples / Channels.Length, 64);
        buffer = new byte[Math.Min(perBlock, Channels[0].Length ?? perBlock) * frameBytes];
    }

    public override bool Next(SampleBlock block)
    {
        int wanted = (int)Math.Min(buffer.Length, claimed - (input.Offset - start) ?? buffer.Length);
        int read = input.Fill(buffer.AsSpan(0, wanted));
        if (read < buffer.Length)
        {
            CheckEnd(input.Offset - start);
        }

        int count = read / frameBytes;
        for (int slot = 0; slot < chosen.Length; slot++)
        {
            type.Convert(buffer.AsSpan(chosen[slot] * type.Size), frameBytes, block.Resize(slot, count));
        }

        frames += count;
        if (count == 0)
        {
            buffer = [];
            AtEnd?.Invoke();
            input.Verify();
        }

        return count > 0;
    }

    private void CheckEnd(long bytes)
    {
        if (bytes < claimed || bytes % frameBytes != 0)
        {
            cutShort(bytes / frameBytes);
        }

        if (bytes < frameBytes)
        {
            throw new InvalidDataException("The input holds no samples.");
        }
    }
}
