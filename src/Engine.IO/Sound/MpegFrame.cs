using NLayer;

namespace EvoSpec.Engine.IO;

/// <summary>One frame of MPEG audio, as NLayer's decoder reads it.</summary>
internal sealed class MpegFrame(MpegHeader header, ArraySegment<byte> bytes) : IMpegFrame
{
    private int next;
    private ulong held;
    private int heldBits;

    public int SampleRate => header.Rate;

    public int SampleRateIndex => header.RateIndex;

    public int FrameLength => bytes.Count;

    public int BitRate => header.BitRate;

    public MpegVersion Version =>
        header.Version == 3 ? MpegVersion.Version1 : header.Version == 2 ? MpegVersion.Version2 : MpegVersion.Version25;

    public MpegLayer Layer => (MpegLayer)header.Layer;

    public MpegChannelMode ChannelMode => (MpegChannelMode)header.Mode;

    public int ChannelModeExtension => header.ModeExtension;

    public int SampleCount => header.Samples;

    public int BitRateIndex => header.BitRateIndex;

    public bool IsCopyrighted => false;

    public bool HasCrc => header.HasCrc;

    public bool IsCorrupted => false;

    public void Reset() => (next, heldBits) = (HasCrc ? 6 : 4, 0);

    public int ReadBits(int bitCount)
    {
        for (; heldBits < bitCount; heldBits += 8)
        {
            held = (held << 8) | bytes[next++];
        }

        heldBits -= bitCount;
        return (int)((held >> heldBits) & ((1UL << bitCount) - 1));
    }
}
