namespace EvoSpec.Engine.IO;

/// <summary>Formats that are known and not read, each with a way to convert it.</summary>
internal static class KnownFormats
{
    public const string ToWav = "Convert it with `ffmpeg -i FILE out.wav`";
    public const string ToMiniSeed = "Convert it with ObsPy: `obspy.read(FILE).write('out.mseed', reclen=512)`";

    private const string Wfdb = "Convert the record with WFDB's `rdsamp -r NAME -c -p -v > out.csv`";

    /// <summary>What the first bytes show the file to be, and what to do about it; or null.</summary>
    public static string? ByContent(ReadOnlySpan<byte> head) => head switch
    {
        [0xFD, 0x37, 0x7A, 0x58, ..] or [0x28, 0xB5, 0x2F, 0xFD, ..] or [0x37, 0x7A, 0xBC, 0xAF, ..]
            or [0x42, 0x5A, 0x68, _, 0x31, 0x41, 0x59, 0x26, ..] or [0x1F, 0x8B, ..] =>
            "a compressed file, and only one layer of gzip is read. Unpack it, to a file or to standard input",
        _ when At(head, 257, "ustar\0"u8) || At(head, 257, "ustar  \0"u8) =>
            "a tar archive. Unpack it with `tar -xf FILE`",
        [0xD0, 0xCF, 0x11, 0xE0, ..] => "an old or encrypted Office file. Save it as .xlsx or CSV, with no password",
        [0, 0, 0, 100, 0, 0, 0, 31, ..] =>
            "a FIF file. Convert it with MNE: `mne.io.read_raw(FILE).export('out.edf')`",
        _ when IsSac(head) => "a SAC file. Convert it with `sac2mseed -e 4 FILE -o out.mseed`",
        _ when head.StartsWith("MATLAB 5.0 MAT"u8) => "a MATLAB file whose header is damaged. Copy or save it again",
        [0x4D, 0x53, 3, ..] => $"miniSEED 3, and only version 2 is read. {ToMiniSeed}",
        _ when head.StartsWith("000001V 01"u8) => $"a full SEED volume. {ToMiniSeed}",
        _ when At(head, 4, "ftyp"u8) && head[0] == 0 => $"AAC or other sound in an MP4 file. {ToWav}",
        _ when IsAdts(head) => $"AAC sound. {ToWav}",
        [0x1A, 0x45, 0xDF, 0xA3, ..] => $"a Matroska or WebM file. {ToWav}",
        _ when head.StartsWith("caff\0"u8) || head.StartsWith(".snd\0"u8) => $"CAF or AU sound. {ToWav}",
        [0x72, 0x69, 0x66, 0x66, 0x2E, 0x91, ..] => $"Wave64 sound. {ToWav}",
        _ when head.StartsWith("TDSm"u8) => "a LabVIEW TDMS file. Convert it with npTDMS's `TdmsFile.as_hdf`",
        _ when head.StartsWith("ARROW1\0"u8) =>
            "a Feather file. Convert it with pandas: `read_feather(FILE).to_parquet('out.parquet')`",
        [0x43, 0x44, 0x46, 1 or 2 or 5, ..] => "a classic NetCDF file. Convert it with `nccopy -k nc4 FILE out.nc`",
        _ when IsBrainVision(head, "Marker"u8) => "the marker file of a BrainVision recording. Name its .vhdr file",
        _ => null,
    };

    /// <summary>The same, for the files of a record that have no mark of their own and show by its header.</summary>
    public static string? ByName(string? path, bool isText) => Path.GetExtension(path)?.ToUpperInvariant() switch
    {
        ".HEA" => $"the header of a WFDB record. {Wfdb}",
        ".DAT" when !isText && Beside(path, ".hea") => $"the data of a WFDB record. {Wfdb}",
        ".FDT" when Beside(path, ".set") =>
            "the data of an EEGLAB set. Save the set as one file, with `pop_saveset(EEG, 'savemode', 'onefile')`",
        _ when !isText && IsBrainVisionPart(path) => "the data of a BrainVision recording. Name its .vhdr file",
        _ => null,
    };

    /// <summary>Whether a file is read through the BrainVision header beside it, and so is no input itself.</summary>
    public static bool IsBrainVisionPart(string? path) =>
        Path.GetExtension(path)?.ToUpperInvariant() is ".EEG" or ".DAT" or ".SEG" or ".VMRK" && Beside(path, ".vhdr");

    /// <summary>Whether the first line names this kind of BrainVision file.</summary>
    public static bool IsBrainVision(ReadOnlySpan<byte> head, ReadOnlySpan<byte> kind)
    {
        ReadOnlySpan<byte> line = head[..Math.Min(head.Length, 60)].TrimStart("\uFEFF"u8);
        return (line.StartsWith("Brain Vision "u8) || line.StartsWith("BrainVision "u8)) && line.IndexOf(kind) > 0;
    }

    private static bool Beside(string? path, string extension) => File.Exists(Path.ChangeExtension(path, extension));

    private static bool At(ReadOnlySpan<byte> head, int offset, ReadOnlySpan<byte> mark) =>
        head.Length > offset && head[offset..].StartsWith(mark);

    /// <summary>SAC has no mark, but its version is 6 or 7, and -12345 stands in each of its unused fields.</summary>
    private static bool IsSac(ReadOnlySpan<byte> head) =>
        head.Length >= 632 && head[304..308] is [6 or 7, 0, 0, 0] or [0, 0, 0, 6 or 7]
        && head[440..632].IndexOf("-12345"u8) >= 0;

    /// <summary>Two frames of AAC, the second where the first says that it ends.</summary>
    private static bool IsAdts(ReadOnlySpan<byte> head) =>
        head is [0xFF, 0xF0 or 0xF1 or 0xF8 or 0xF9, _, var high, var middle, var low, ..]
        && (((high & 3) << 11) | (middle << 3) | (low >> 5)) is > 6 and var size && At(head, size, head[..2]);
}
