using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>PCM, floating-point, µ-law or A-law sound in an AIFF or AIFF-C file.</summary>
internal static class AiffFile
{
    public static bool Matches(ReadOnlySpan<byte> head) =>
        head.Length >= 12 && head.StartsWith("FORM"u8) && head[8..].StartsWith("AIF"u8);

    public static Decoder Open(ByteInput input, WarningList warnings)
    {
        bool namesCoding = input.Peek(12)[11] == 'C';
        input.MoveTo(input.Offset + 12);
        byte[]? common = null;
        (long Start, long Size)? data = null;
        foreach ((string name, long size) in Chunks.Walk(input, bigEndian: true))
        {
            if (name == "COMM")
            {
                common = input.Peek((int)Math.Min(size, 22)).ToArray();
            }
            else if (name == "SSND")
            {
                long skipped = 8 + Chunks.Whole(input.Peek(4), bigEndian: true);
                data = (input.Offset + skipped, size - skipped);
                if (common is null)
                {
                    input.MakeSeekable();
                }
            }

            if (common is not null && data is var (first, bytes))
            {
                input.MoveTo(first);
                return common.Length >= (namesCoding ? 22 : 18)
                    ? OpenSamples(input, common, namesCoding, bytes, warnings)
                    : throw Damage.In("AIFF", "its 'COMM' chunk is too short");
            }
        }

        throw Damage.In("AIFF", $"no '{(common is null ? "COMM" : "SSND")}' chunk is found");
    }

    private static InterleavedDecoder OpenSamples(
        ByteInput input, ReadOnlySpan<byte> common, bool namesCoding, long bytes, WarningList warnings)
    {
        (int channels, long frames) = ((int)Chunks.Whole(common[..2], true), Chunks.Whole(common[2..6], true));
        int size = ((int)Chunks.Whole(common[6..8], true) + 7) / 8;
        double rate = common[10] >= 0x80 ? new SampleType('f', 10, BigEndian: true).Read(common[8..18]) : 0;
        string coding = namesCoding ? Encoding.Latin1.GetString(common[18..22]) : "NONE";
        SampleType type = coding.ToUpperInvariant() switch
        {
            "NONE" or "TWOS" or "IN24" or "IN32" => SampleType.Pcm(size, bigEndian: true),
            "SOWT" => SampleType.Pcm(size, bigEndian: false),
            "RAW " => SampleType.UnsignedPcm(),
            "FL32" => new('f', 4, BigEndian: true),
            "FL64" => new('f', 8, BigEndian: true),
            "ULAW" => new('m', 1),
            "ALAW" => new('a', 1),
            _ => throw new InvalidDataException(
                $"The AIFF file is compressed ({SafeText.Quote(coding)}). {KnownFormats.ToWav}."),
        };
        if (channels is 0 or > ReadLimits.Channels || type.Size is 0 or > 8 || rate is not (> 1e-9 and < 1e12))
        {
            throw Damage.In("AIFF", $"it gives {channels} channels of {type.Size} bytes, or no rate");
        }

        // A writer that cannot go back leaves zero, or a size near 2 GiB.
        long stated = frames * channels * type.Size;
        bool unset = frames == 0 || bytes <= 0 || (stated >= 0x7E00_0000 && !(stated <= input.Size));
        return new(input, type, channels, rate, unset ? null : stated, whole => Damage.WarnCutOff(warnings, whole));
    }
}
