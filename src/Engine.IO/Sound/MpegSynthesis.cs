using NLayer;

namespace EvoSpec.Engine.IO;

/// <summary>Makes NLayer's decoder, round the faults that comparing version 3.0.1 with mpg123 shows.</summary>
internal static class MpegSynthesis
{
    public static MpegFrameDecoder For(MpegHeader header)
    {
        // At this rate the first region of a short block is twice as long as NLayer takes it to be.
        if (header is { Layer: 3, Rate: 8000 })
        {
            throw new InvalidDataException($"This is MP3 at 8 kHz, the one rate not read. {KnownFormats.ToWav}.");
        }

        // The table that gives each line of a short block its window lacks the highest band. A silent frame makes
        // the table, and it is finished here.
        var decoder = new MpegFrameDecoder();
        decoder.DecodeFrame(new MpegFrame(header, new byte[MpegHeader.Longest]), new float[2 * header.Samples], 0);
        object? layer = Inside.Get(decoder, "_layerIIIDecoder");
        if (Inside.Get(layer, "_sfBandIndexS") is int[] and [.., int low, int high]
            && Inside.Get(layer, "_cbwLookupS") is byte[] windows)
        {
            for (int line = 3 * low; line < 3 * high; line++)
            {
                windows[line] = (byte)((line - (3 * low)) / (high - low));
            }
        }

        // The standard is unclear on one band's edge at this rate. Encoders put it at 332, and NLayer at 330.
        if (header.Rate == 24_000 && Inside.Get(layer, "_sfBandIndexL") is int[] edges
            && Inside.Get(layer, "_cbLookupL") is byte[] bands)
        {
            (edges[18], bands[330], bands[331]) = (332, 17, 17);
        }

        decoder.Reset();
        return decoder;
    }
}
