using NVorbis.Contracts;

namespace EvoSpec.Engine.IO;

/// <summary>A packet as NVorbis reads it, lowest bit first.</summary>
/// <remarks>
/// NVorbis trusts the header that holds the codebooks: it reads on past the end for ever, and takes memory for any
/// size. Both are stopped here, as it reads.
/// </remarks>
internal sealed class VorbisPacket(byte[] bytes, bool isSetup = false) : IPacket
{
    private const ulong CodebookMark = 0x56_4342;

    private ulong tableEntries;

    public bool IsResync => false;

    public bool IsShort { get; private set; }

    /// <summary>None is given: with a wrong one NVorbis never returns, so the end is trimmed by the caller.</summary>
    public long? GranulePosition => null;

    public bool IsEndOfStream => false;

    public int BitsRead { get; private set; }

    public int BitsRemaining => (8 * bytes.Length) - BitsRead;

    public int ContainerOverheadBits => 0;

    public ulong TryPeekBits(int count, out int bitsRead)
    {
        bitsRead = Math.Min(count, BitsRemaining);
        return LowBits.Read(bytes, BitsRead, bitsRead);
    }

    public void SkipBits(int count)
    {
        IsShort |= count > BitsRemaining;
        BitsRead += Math.Min(count, BitsRemaining);
        if (IsShort && isSetup)
        {
            throw new InvalidDataException("its codebooks are cut short");
        }
    }

    public ulong ReadBits(int count)
    {
        ulong value = TryPeekBits(count, out _);
        SkipBits(count);
        if (isSetup && count == 24 && value == CodebookMark)
        {
            // The dimensions and the entries follow. An entry takes the room of 16 numbers besides its own.
            ulong sizes = TryPeekBits(40, out _), dimensions = sizes & 0xFFFF;
            tableEntries += (sizes >> 16) * (dimensions + 16);
            if (dimensions == 0 || 4 * tableEntries > ReadLimits.VorbisCodebooks)
            {
                throw new InvalidDataException(
                    $"its codebooks are empty, or past the limit of {ReadLimits.VorbisCodebooks >> 20} MiB");
            }
        }

        return value;
    }

    public void Done()
    {
    }

    public void Reset() => BitsRead = 0;
}
