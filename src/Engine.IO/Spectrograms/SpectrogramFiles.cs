namespace EvoSpec.Engine.IO;

/// <summary>
/// Stores one run's spectrograms as X.npy with X.json beside it, or as X.csv; several channels as X-NAME.npy and so on.
/// The files appear together when the run ends well, and never replace its input.
/// </summary>
public sealed class SpectrogramFiles : ISpectrogramStore, IDisposable
{
    private readonly string path, flag;
    private readonly OutputFiles files;
    private readonly bool isCsv, ownsFiles;
    private readonly List<IDisposable> arrays = [];
    private Stream[][] streams = [];
    private Action? complete;

    /// <summary>Names the files. Nothing is written until a run begins.</summary>
    /// <param name="path">Ends in .npy or .csv.</param>
    public SpectrogramFiles(string path)
        : this(path, nameof(path), new()) => ownsFiles = true;

    /// <summary>Adds the files to a set that the caller commits.</summary>
    internal SpectrogramFiles(string path, string flag, OutputFiles files)
    {
        ArgumentNullException.ThrowIfNull(path);
        (this.path, this.flag, this.files) = (path, flag, files);
        isCsv = path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase);
        if (!isCsv && !path.EndsWith(".npy", StringComparison.OrdinalIgnoreCase))
        {
            throw new ArgumentException($"{flag} takes its format from its name: end '{path}' in .npy or .csv.");
        }
    }

    /// <summary>Each channel's files, once the run has begun.</summary>
    internal string[][] Paths { get; private set; } = [];

    /// <summary>Deletes the files of a run that did not end.</summary>
    public void Dispose()
    {
        arrays.ForEach(array => array.Dispose());
        if (ownsFiles)
        {
            files.Discard();
        }
    }

    void ISpectrogramStore.Prepare(IRecording recording, string[] channels)
    {
        if (recording is Recording { FilePath: { } input })
        {
            files.Protect(input);
        }

        string[][] names = Array.ConvertAll<string, string[]>(
            OutputFiles.ForChannels(path, channels),
            each => isCsv ? [each] : [each, Path.ChangeExtension(each, ".json")]);
        Paths = Array.ConvertAll(names, own => Array.ConvertAll(own, files.Place));
        streams = Array.ConvertAll(names, own => Array.ConvertAll(own, each => files.Create(each, flag)));
    }

    IRowSink<T> ISpectrogramStore.Begin<T>(int channel, SpectrogramMetadata metadata, CancellationToken cancellation)
    {
        if (isCsv)
        {
            StreamWriter csv = CsvFile.Over(streams[channel][0]);
            csv.Write("time");
            CsvFile.EndRow<double>(csv, metadata.Frequencies);
            complete += csv.Flush;
            return new CsvRows<T>(csv, metadata, cancellation);
        }

        var array = new NpyWriter<T>(streams[channel][0], metadata.Frequencies.Length);
        arrays.Add(array);
        complete += array.Complete;
        return array;
    }

    void ISpectrogramStore.Complete(SpectrogramMetadata[] channels, CancellationToken cancellation)
    {
        complete?.Invoke();
        for (int i = 0; !isCsv && i < channels.Length; i++)
        {
            MetadataFile.Write(streams[i][1], channels[i], cancellation);
        }

        if (ownsFiles)
        {
            files.Commit();
        }
    }

    private sealed class CsvRows<T>(TextWriter csv, SpectrogramMetadata metadata, CancellationToken cancellation)
        : IRowSink<T>
        where T : unmanaged, ISpanFormattable
    {
        private long frame;

        public void Write(ReadOnlySpan<T> rows)
        {
            for (int bins = metadata.Frequencies.Length; !rows.IsEmpty; rows = rows[bins..])
            {
                cancellation.ThrowIfCancellationRequested();
                CsvFile.WriteNumber(csv, metadata.TimeAt(frame++));
                CsvFile.EndRow(csv, rows[..bins]);
            }
        }
    }
}
