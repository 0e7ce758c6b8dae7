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

    /// <summary>Bytes in one EDF or BDF data record. The standard advises 61,440.</summary>
    public const int EdfRecord = 16 << 20;

    /// <summary>Seconds of gaps in one discontinuous EDF or BDF file: 31 days.</summary>
    public const int EdfGapSeconds = 31 * 86_400;

    /// <summary>Missing samples that those gaps may come to in one channel.</summary>
    public const long EdfGapSamples = 1L << 32;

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
