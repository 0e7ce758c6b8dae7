namespace EvoSpec.Engine.IO;

/// <summary>One pass over chosen channels of a recording, a block at a time, in bounded memory.</summary>
/// <remarks>
/// A block covers the same stretch of time in every channel, so channels of different rates get different numbers
/// of samples. A missing sample is NaN. It is for one thread at a time.
/// </remarks>
public sealed class BlockReader : IBlockReader
{
    private readonly Decoder decoder;
    private readonly ByteInput input;
    private readonly IProgress<double>? progress;
    private readonly CancellationToken cancellationToken;
    private readonly SampleBlock block;
    private readonly long[] positions;
    private readonly Action<int, Span<double>> screen;
    private bool ended;
    private bool closed;

    /// <param name="decoder">Stands at the first sample.</param>
    /// <param name="input">What it reads.</param>
    /// <param name="channels">The number of chosen channels.</param>
    /// <param name="screen">Sees, and may change, the samples of each slot before the caller does.</param>
    /// <param name="progress">Gets the fraction that has been read.</param>
    /// <param name="cancellation">Stops the pass.</param>
    internal BlockReader(
        Decoder decoder,
        ByteInput input,
        int channels,
        Action<int, Span<double>> screen,
        IProgress<double>? progress,
        CancellationToken cancellation)
    {
        this.decoder = decoder;
        this.input = input;
        this.screen = screen;
        this.progress = progress;
        cancellationToken = cancellation;
        block = new SampleBlock(channels);
        positions = new long[channels];
    }

    /// <summary>Goes to the next block.</summary>
    /// <returns>False at the end of the recording.</returns>
    /// <exception cref="InvalidDataException">The file is damaged at this place.</exception>
    public bool Read()
    {
        if (closed)
        {
            throw new InvalidOperationException("This pass is over: the recording was closed, or another pass began.");
        }

        cancellationToken.ThrowIfCancellationRequested();
        for (int slot = 0; slot < positions.Length; slot++)
        {
            positions[slot] += block[slot].Length;
            block.Resize(slot, 0);
        }

        if (!ended && (ended = !decoder.Next(block)))
        {
            input.Verify();
        }

        for (int slot = 0; slot < positions.Length; slot++)
        {
            screen(slot, block.Resize(slot, block[slot].Length));
        }

        if (progress is not null && (ended ? 1 : decoder.Progress ?? input.Progress) is { } fraction)
        {
            progress.Report(fraction);
        }

        return !ended;
    }

    /// <summary>One channel's samples in this block, valid until the next <see cref="Read"/>.</summary>
    /// <param name="index">The channel's place, from 0, in the list that began the pass.</param>
    public ReadOnlySpan<double> Samples(int index) => block[index];

    /// <summary>The number of that channel's samples before this block; at the end, its length.</summary>
    /// <param name="index">The channel's place, from 0, in the list that began the pass.</param>
    public long Position(int index) => positions[index];

    internal void Close() => closed = true;
}
