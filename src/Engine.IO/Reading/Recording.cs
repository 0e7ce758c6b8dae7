namespace EvoSpec.Engine.IO;

/// <summary>An open file of signals, of any <see cref="RecordingFormat"/> and perhaps packed with gzip.</summary>
/// <remarks>
/// The format is told by the content. A file can be read in any number of passes, one after another, and a stream
/// that cannot seek in one. It is for one thread at a time, but any thread may look at its properties.
/// </remarks>
/// <example>
/// <code>
/// using var night = Recording.Open("night.edf");
/// double[] samples = night.ReadAll(night.GetChannel("EEG Fpz-Cz"));
/// </code>
/// </example>
public sealed partial class Recording : IDisposable
{
    private readonly ByteInput input;
    private readonly ByteInput content;
    private readonly Decoder decoder;
    private readonly WarningList warnings = new();
    private readonly Channel[] channels;
    private readonly string[] names;
    private readonly MissingCodes missing;
    private BlockReader? pass;
    private bool disposed;

    private Recording(ByteInput input, ReadOptions options)
    {
        this.input = input;
        missing = new MissingCodes(options.Missing);
        content = FormatDetector.Unpack(input);
        Format = FormatDetector.Detect(content, options, warnings);
        decoder = FormatDetector.Open(Format, content, options, warnings);
        Channel[] found = decoder.Channels;
        names = Array.ConvertAll(found, channel => SafeText.ForTerminal(channel.Name).Trim());
        NameList.MakeUnique(names, " #");
        channels = new Channel[found.Length];
        for (int i = 0; i < found.Length; i++)
        {
            channels[i] = found[i] with
            {
                Number = i + 1,
                Name = names[i],
                Unit = string.IsNullOrWhiteSpace(found[i].Unit) ? null : SafeText.ForTerminal(found[i].Unit!),
                SampleRate = options.SampleRate ?? found[i].SampleRate,
            };
        }
    }

    /// <summary>The kind of file.</summary>
    public RecordingFormat Format { get; }

    /// <summary>The signals, of which there is at least one.</summary>
    public IReadOnlyList<Channel> Channels => channels;

    /// <summary>What was odd in the file and how it was read. Reading samples can add more at the end.</summary>
    public IReadOnlyList<string> Warnings => warnings.Messages;

    /// <summary>The time of day at the first sample, where the file gives it. The date is never read.</summary>
    internal TimeOnly? StartTime => decoder.StartTime;

    /// <summary>Opens a file or a named pipe, and reads its header.</summary>
    /// <param name="path">The file; its extension does not matter.</param>
    /// <param name="options">Settles what the file leaves open.</param>
    /// <param name="cancellationToken">Stops the opening, which can be long for a workbook.</param>
    /// <exception cref="InvalidDataException">The file is empty, damaged, ambiguous or past a limit.</exception>
    /// <exception cref="IOException">The file cannot be read.</exception>
    public static Recording Open(
        string path, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        if (Directory.Exists(path))
        {
            throw new ArgumentException($"{SafeText.Quote(path)} is a folder. Name a file in it.", nameof(path));
        }

        const FileShare Share = FileShare.ReadWrite | FileShare.Delete;
        var file = new FileStream(path, FileMode.Open, FileAccess.Read, Share, 0, FileOptions.SequentialScan);
        Recording recording = Open(new ByteInput(file, ownsSource: true), options, cancellationToken);
        (recording.FilePath, recording.Name) = (path, Path.GetFileName(path));
        return recording;
    }

    /// <summary>Reads the header of a stream, which need not be able to seek.</summary>
    /// <param name="stream">Read from its present position. It stays open, and the caller disposes of it.</param>
    /// <param name="options">Settles what the content leaves open.</param>
    /// <param name="cancellationToken">Stops the opening, which can be long for a workbook.</param>
    /// <exception cref="InvalidDataException">The content is empty, damaged, ambiguous or past a limit.</exception>
    public static Recording Open(
        Stream stream, ReadOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(stream);
        return Open(new ByteInput(stream, ownsSource: false), options, cancellationToken);
    }

    /// <summary>Finds a channel by its exact name, else by its number from 1, else by its name in any case.</summary>
    /// <param name="channel">The name or number; null stands for the only channel.</param>
    /// <exception cref="ArgumentException">No one channel fits. The message lists those that there are.</exception>
    public Channel GetChannel(string? channel = null)
    {
        int index = channel is not null ? NameList.Find(names, channel) : names.Length == 1 ? 0 : -1;
        if (index >= 0)
        {
            return channels[index];
        }

        string cause = channel is null ? "There are several channels" : $"No channel is {SafeText.Quote(channel)}";
        throw new ArgumentException($"{cause}. Choose from: {NameList.Describe(names)}.", nameof(channel));
    }

    /// <summary>Begins a pass over any set of channels, which reads the file once. It ends any earlier pass.</summary>
    /// <param name="channels">Channels of this recording, in any order.</param>
    /// <param name="progress">Gets the fraction of the input that has been read; from a pipe, only the final 1.</param>
    /// <param name="cancellationToken">Stops the pass.</param>
    public BlockReader ReadBlocks(
        IReadOnlyList<Channel> channels,
        IProgress<double>? progress = null,
        CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(channels);
        ArgumentOutOfRangeException.ThrowIfZero(channels.Count, nameof(channels));
        ObjectDisposedException.ThrowIf(disposed, this);
        int[] indices = new int[channels.Count];
        for (int slot = 0; slot < indices.Length; slot++)
        {
            int index = indices[slot] = (channels[slot]?.Number ?? 0) - 1;
            if ((uint)index >= names.Length || names[index] != channels[slot].Name)
            {
                throw new ArgumentException("A channel is not one of this recording's.", nameof(channels));
            }
        }

        if (pass is not null && input.Size is null)
        {
            throw new InvalidOperationException("A pipe can be read only once: choose all its channels in one pass.");
        }

        pass?.Close();
        input.Cancellation = cancellationToken;
        decoder.Start(indices);
        StrayValues[] strays = Array.ConvertAll(indices, index => new StrayValues(names[index], warnings));
        void Screen(int slot, Span<double> samples)
        {
            missing.Replace(samples, decoder.Resolution(indices[slot]));
            strays[slot].Watch(samples);
        }

        return pass = new BlockReader(decoder, content, indices.Length, Screen, progress, cancellationToken);
    }

    /// <summary>Begins a pass over one channel, as a source for streaming. It ends any earlier pass.</summary>
    /// <param name="channel">A channel of this recording.</param>
    /// <param name="progress">Gets the fraction of the input that has been read; from a pipe, only the final 1.</param>
    /// <param name="cancellationToken">Stops the pass.</param>
    public ISignalSource ReadSignal(
        Channel channel, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return ReadBlocks(new[] { channel }, progress, cancellationToken).AsSignal(channel.Length);
    }

    /// <summary>Reads a whole channel into memory, up to 2^28 samples. It ends any earlier pass.</summary>
    /// <param name="channel">A channel of this recording.</param>
    /// <param name="progress">Gets the fraction of the input that has been read; from a pipe, only the final 1.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    /// <returns>The samples, with NaN for each that is missing.</returns>
    /// <exception cref="InvalidDataException">The file is damaged, or the channel is longer than the limit.</exception>
    public double[] ReadAll(
        Channel channel, IProgress<double>? progress = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(channel);
        return ReadBlocks(new[] { channel }, progress, cancellationToken).TryReadAll([channel.Length ?? 0])?[0]
            ?? throw new InvalidDataException(
                $"The channel has more than {ReadLimits.SamplesInMemory} samples, the most that are read into "
                + "memory at once. Read it in blocks.");
    }

    /// <summary>Closes the file.</summary>
    public void Dispose()
    {
        disposed = true;
        pass?.Close();
        decoder.Close();
        input.Dispose();
    }

    private static Recording Open(ByteInput input, ReadOptions? options, CancellationToken cancellationToken)
    {
        try
        {
            options ??= new ReadOptions();
            options.Validate();
            input.Cancellation = cancellationToken;
            return new Recording(input, options);
        }
        catch
        {
            input.Dispose();
            throw;
        }
    }
}
