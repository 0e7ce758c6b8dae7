namespace EvoSpec.Engine.IO;

/// <summary>Input past these limits is refused before memory is taken for it.</summary>
internal static class ReadLimits
{
    /// <summary>Channels or columns. An EDF header cannot state more than 9,999.</summary>
    public const int Channels = 16_384;

    /// <summary>Bytes in the header of an NPY file.</summary>
    public const int NpyHeader = 1 << 16;

    /// <summary>Chunks before the samples of a WAV file.</summary>
    public const int WavChunks = 10_000;

    /// <summary>Bytes at the end of a WAV file in which tags are looked for, where its size may be wrong.</summary>
    public const int WavTags = 1 << 20;

    /// <summary>Samples that any compressed file may stand for.</summary>
    public const int FreeSamples = 1 << 22;

    /// <summary>Samples that each of its bytes may stand for besides. Silence in FLAC comes to about 1,000.</summary>
    public const int SamplesPerByte = 8192;

    /// <summary>Bytes that are unpacked to a temporary file, for a format that cannot be read in order.</summary>
    public const long Unpacked = 16L << 30;

    /// <summary>Bytes in the HDF5 chunks or Parquet pages that hold one moment, and so are in memory at once.</summary>
    public const int UnpackedInMemory = 1 << 30;

    /// <summary>Arrays in one file, and in HDF5 groups too.</summary>
    public const int Arrays = 1 << 17;

    /// <summary>Characters in an array's path.</summary>
    public const int ArrayName = 1024;

    /// <summary>Levels of structs, cells or groups in which arrays are looked for.</summary>
    public const int Nesting = 10;

    /// <summary>Bytes in a MATLAB array's name, its shape, or the names of its fields.</summary>
    public const int MatNames = 1 << 18;

    /// <summary>Bytes in a packet of an Ogg file. That of the comments may hold pictures.</summary>
    public const int OggPacket = 32 << 20;

    /// <summary>Bytes that the codebooks of a Vorbis stream take in memory.</summary>
    public const int VorbisCodebooks = 32 << 20;

    /// <summary>Bytes in a BrainVision header.</summary>
    public const int BrainVisionHeader = 4 << 20;

    /// <summary>Records in a miniSEED file, whose index is held in memory.</summary>
    public const int SeedRecords = 1 << 24;

    /// <summary>Bytes in the footer of a Parquet file.</summary>
    public const int ParquetFooter = 128 << 20;

    /// <summary>Fields in that footer, of which a column has about 25 in each row group.</summary>
    public const int ParquetFields = 1 << 23;

    /// <summary>Bytes in the header of a Parquet page.</summary>
    public const int ParquetPageHeader = 1 << 15;

    /// <summary>Bytes in one EDF or BDF data record. The standard advises 61,440.</summary>
    public const int EdfRecord = 16 << 20;

    /// <summary>Seconds of gaps in one EDF, BDF or miniSEED channel: 31 days.</summary>
    public const int GapSeconds = 31 * 86_400;

    /// <summary>Missing samples that those gaps may come to in one channel.</summary>
    public const long GapSamples = 1L << 32;

    /// <summary>Annotations that are read from one EDF or BDF file.</summary>
    public const int EdfEvents = 100_000;

    /// <summary>Bytes in a line of a table whose channels are columns, and in all that stands above it.</summary>
    public const int Line = 1 << 20;

    /// <summary>Bytes in all the parts of a workbook, unpacked.</summary>
    public const long Workbook = 2L << 30;

    /// <summary>Bytes in a workbook's shared text and styles, which are held in memory.</summary>
    public const long WorkbookTables = 64L << 20;

    /// <summary>Rows times columns in a sheet, empty cells included.</summary>
    public const int SheetCells = 1 << 28;

    /// <summary>Samples that are read into memory at once, over all channels: 2 GiB of doubles.</summary>
    public const int SamplesInMemory = Blocks.MostInMemory;
}
