namespace EvoSpec.Engine.IO;

/// <summary>Tells a format by its first bytes, and makes its decoder.</summary>
internal static class FormatDetector
{
    public static RecordingFormat Detect(ByteInput input, ReadOptions options, WarningList warnings)
    {
        ReadOnlySpan<byte> head = input.Peek(256);
        RecordingFormat format = head.IsEmpty ? throw new InvalidDataException("The input is empty.")
            : head.StartsWith(NpyHeader.Magic) ? RecordingFormat.Npy
            : WavFile.Matches(head) ? RecordingFormat.Wav
            : EdfHeader.Matches(head) ? RecordingFormat.Edf
            : head[0] == 0xFF && head[1..].StartsWith("BIOSEMI"u8) ? RecordingFormat.Bdf
            : head.StartsWith("PK\u0003\u0004"u8) ? RecordingFormat.Workbook
            : RecordingFormat.Text;
        if (options.Raw is not null && format != RecordingFormat.Text)
        {
            warnings.Add("raw", "The input has a header, which ReadOptions.Raw reads as samples. Leave that out.");
        }

        return options.Raw is not null ? RecordingFormat.Raw
            : OtherFormat(head) is { } advice ? throw new InvalidDataException($"This is {advice}.")
            : format;
    }

    public static Decoder Open(RecordingFormat format, ByteInput input, ReadOptions options, WarningList warnings) =>
        format switch
        {
            RecordingFormat.Raw => RawFile.Open(input, options, warnings),
            RecordingFormat.Npy => NpyFile.Open(input, options, warnings),
            RecordingFormat.Wav => WavFile.Open(input, warnings),
            RecordingFormat.Edf => new EdfDecoder(input, sampleSize: 2, warnings),
            RecordingFormat.Bdf => new EdfDecoder(input, sampleSize: 3, warnings),
            RecordingFormat.Workbook => TableFile.Open(Workbook.OpenSheet(input, options, warnings), options, warnings),
            _ => TableFile.Open(new TextFile(input, options), options, warnings),
        };

    private static string? OtherFormat(ReadOnlySpan<byte> head) => head switch
    {
        [0x1F, 0x8B, ..] or [0xFD, 0x37, 0x7A, 0x58, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] =>
            "a compressed file. Unpack it, to a file or to standard input",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an old or encrypted Office file. Save it as .xlsx or CSV, with no password",
        _ when head.StartsWith("MATLAB 5.0 MAT"u8) || head.StartsWith("MATLAB 7.3 MAT"u8)
            || head[1..].StartsWith("HDF\r\n"u8) =>
            "a MATLAB or HDF5 file. Save the signal as NPY, WAV or CSV",
        _ when head.StartsWith("fLaC"u8) || head.StartsWith("OggS"u8) || head is [0x49, 0x44, 0x33, < 5, ..] =>
            "compressed sound. Convert it to WAV",
        _ => null,
    };
}
