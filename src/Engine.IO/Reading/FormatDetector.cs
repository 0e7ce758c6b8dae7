namespace EvoSpec.Engine.IO;

/// <summary>Tells a format by its first bytes, and makes its decoder.</summary>
internal static class FormatDetector
{
    /// <summary>The bytes that are looked at.</summary>
    public const int Head = 8192;

    /// <summary>What a gzip file holds, or else the input itself.</summary>
    public static ByteInput Unpack(ByteInput input) =>
        Inflated.IsGzip(input.Peek(4)) ? input.Inner(() => Inflated.Gzip(input)) : input;

    /// <summary>Leaves the input at the format's first byte, which is after any ID3 tags.</summary>
    public static RecordingFormat Detect(ByteInput input, ReadOptions options, WarningList warnings)
    {
        if (input.Peek(1).Count == 0)
        {
            throw new InvalidDataException("The input is empty.");
        }

        while (options.Raw is null && Chunks.Id3Size(input.Peek(10)) is > 0 and int size)
        {
            input.MoveTo(input.Offset + size);
        }

        ReadOnlySpan<byte> head = input.Peek(Head);
        RecordingFormat? format = ByContent(head);
        if (options.Raw is not null)
        {
            if (format is not null)
            {
                warnings.Add("raw", "The input has a header, which ReadOptions.Raw reads as samples. Leave that out.");
            }

            return RecordingFormat.Raw;
        }

        // A piece cut from a stream of MP3, or a tag that is larger than it says, has other bytes before the frames.
        bool isText = format is null && input.Offset == 0 && TextFile.Matches(head, options);
        string? other = format is null ? KnownFormats.ByContent(head) ?? KnownFormats.ByName(input.Path, isText) : null;
        return other is not null ? throw new InvalidDataException($"This is {other}.")
            : format is not null ? format.Value
            : isText ? RecordingFormat.Text
            : MpegHeader.Find(input.Offset > 0 ? input.Peek(MpegHeader.Window) : head, frames: 4) >= 0
                ? RecordingFormat.Mp3
            : throw new InvalidDataException(input.Offset > 0
                ? $"The input has an ID3 tag, but no sound of a known kind follows it. {KnownFormats.ToWav}."
                : "The input is not text, nor of any format that is known here. If it holds samples with no header, "
                    + "give their type with ReadOptions.Raw.");
    }

    public static Decoder Open(RecordingFormat format, ByteInput input, ReadOptions options, WarningList warnings) =>
        format switch
        {
            RecordingFormat.Raw => RawFile.Open(input, options, warnings),
            RecordingFormat.Npy => NpyFile.Open(input, options, warnings),
            RecordingFormat.Npz => ArrayChoice.Open(NpyFile.ListArchive(input), options, warnings),
            RecordingFormat.Matlab or RecordingFormat.Hdf5 => ArrayChoice.Open(
                MatFile.Matches(input.Peek(128))
                    ? MatFile.List(input)
                    : Hdf5File.List(input, isMatlab: format == RecordingFormat.Matlab),
                options,
                warnings),
            RecordingFormat.Wav => WavFile.Open(input, warnings),
            RecordingFormat.Aiff => AiffFile.Open(input, warnings),
            RecordingFormat.Flac => new FlacDecoder(input, warnings),
            RecordingFormat.Mp3 => Mp3Decoder.Open(input, warnings),
            RecordingFormat.Ogg => VorbisDecoder.Open(input, warnings),
            RecordingFormat.Edf => new EdfDecoder(input, sampleSize: 2, warnings),
            RecordingFormat.Bdf => new EdfDecoder(input, sampleSize: 3, warnings),
            RecordingFormat.BrainVision => new BrainVisionDecoder(input, warnings),
            RecordingFormat.MiniSeed => new MiniSeedDecoder(input, warnings),
            RecordingFormat.Parquet => ParquetText.Open(input, options, warnings),
            RecordingFormat.Workbook => TableFile.Open(Workbook.OpenSheet(input, options, warnings), options, warnings),
            _ => TableFile.Open(new TextFile(input, options), options, warnings),
        };

    /// <summary>HDF5's mark stands at the start, or after a block of the user's whose size is a power of two.</summary>
    public static int Hdf5Mark(ReadOnlySpan<byte> head) => head.IndexOf("HDF\r\n\u001A\n"u8) - 1;

    private static RecordingFormat? ByContent(ReadOnlySpan<byte> head) =>
        head.StartsWith(NpyHeader.Magic) ? RecordingFormat.Npy
        : WavFile.Matches(head) ? RecordingFormat.Wav
        : AiffFile.Matches(head) ? RecordingFormat.Aiff
        : head.StartsWith("fLaC"u8) ? RecordingFormat.Flac
        : head.StartsWith("OggS\0"u8) ? RecordingFormat.Ogg
        : EdfHeader.Matches(head[..Math.Min(head.Length, 256)]) ? RecordingFormat.Edf
        : head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8) ? RecordingFormat.Bdf
        : head.StartsWith("PK\u0003\u0004"u8) ? NpyFile.IsArchive(head) ? RecordingFormat.Npz : RecordingFormat.Workbook
        : MatFile.Matches(head) || head.StartsWith("MATLAB 7.3 MAT"u8) ? RecordingFormat.Matlab
        : Hdf5Mark(head) is 0 or 512 or 1024 or 2048 or 4096 ? RecordingFormat.Hdf5
        : head is [0x50, 0x41, 0x52, 0x31, 0x15, ..] ? RecordingFormat.Parquet
        : KnownFormats.IsBrainVision(head, "Header"u8) ? RecordingFormat.BrainVision
        : SeedRecord.Matches(head) ? RecordingFormat.MiniSeed
        : MpegHeader.Starts(head, frames: 3) ? RecordingFormat.Mp3
        : null;
}
