namespace EvoSpec.Engine.IO;

/// <summary>The kinds of file that a <see cref="Recording"/> reads.</summary>
public enum RecordingFormat
{
    /// <summary>Delimited text.</summary>
    Text,

    /// <summary>An .xlsx workbook.</summary>
    Workbook,

    /// <summary>A NumPy array.</summary>
    Npy,

    /// <summary>RIFF, RIFX or RF64 sound.</summary>
    Wav,

    /// <summary>EDF or EDF+: 16-bit biosignals.</summary>
    Edf,

    /// <summary>BDF or BDF+: 24-bit biosignals.</summary>
    Bdf,

    /// <summary>Samples with no header.</summary>
    Raw,

    /// <summary>An archive of NumPy arrays.</summary>
    Npz,

    /// <summary>A MATLAB file of level 5 or version 7.3.</summary>
    Matlab,

    /// <summary>HDF5, which NetCDF-4 is too.</summary>
    Hdf5,

    /// <summary>AIFF or AIFF-C sound.</summary>
    Aiff,

    /// <summary>FLAC sound.</summary>
    Flac,

    /// <summary>MPEG sound of layer III or II.</summary>
    Mp3,

    /// <summary>Ogg Vorbis sound.</summary>
    Ogg,

    /// <summary>A BrainVision header, with the data file beside it.</summary>
    BrainVision,

    /// <summary>miniSEED 2: seismic records.</summary>
    MiniSeed,

    /// <summary>A Parquet table.</summary>
    Parquet,
}
