using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>
/// The input, for a library that seeks. Addresses that run in a circle would hold such a library for ever, or
/// overflow its stack; but it must read on each round, and here it is stopped.
/// </summary>
internal sealed class GuardedStream : ForwardStream
{
    private readonly ByteInput input;
    private readonly BufferedStream source;
    private readonly long origin;

    public GuardedStream(ByteInput input)
    {
        this.input = input;
        source = new BufferedStream(input.MakeSeekable());
        (Length, origin) = (input.Size!.Value, source.Length - input.Size.Value);
        Position = 0;
    }

    /// <summary>The bytes that may still be read.</summary>
    public long Allowance { get; set; } = long.MaxValue;

    public override bool CanSeek => true;

    public override long Length { get; }

    public override long Position
    {
        get => source.Position - origin;
        set => source.Position = value >= 0 && value <= Length
            ? origin + value
            : throw new IOException("an address lies outside the file");
    }

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = offset + (origin == SeekOrigin.Begin ? 0 : origin == SeekOrigin.End ? Length : Position);

    public override int Read(Span<byte> buffer)
    {
        input.Cancellation.ThrowIfCancellationRequested();
        int count = source.Read(buffer);
        return (Allowance -= count + 1) >= 0 && RuntimeHelpers.TryEnsureSufficientExecutionStack()
            ? count
            : throw new IOException("its addresses run in a circle");
    }
}
