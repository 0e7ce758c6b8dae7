namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The chosen signals of a recording, read in one pass by one thread: block by block with <see cref="Read"/>
/// and <see cref="Samples"/>, or whole with <see cref="ReadAll"/>. A missing sample is NaN.
/// </summary>
internal sealed class SignalReader : IBlockReader, IProgress<double>
{
    /// <summary>The options that cut a record, for messages.</summary>
    public const string Cut = "SignalOptions.From and SignalOptions.To";

    private const int MostSamplesAhead = 1 << 22;

    private readonly IRecording recording;
    private readonly Signal[] signals;
    private readonly RunContext context;
    private readonly SignalCutter[] cutters;
    private readonly long[] seen;
    private readonly Queue<double[][]> ahead = new();
    private double[][]? replayed;
    private long samplesAhead;
    private IBlockReader blocks;
    private double shareOfFile = double.NaN;
    private int warned;
    private bool ended;
    private bool warnedOfEnd;

    /// <param name="recording">It stays open, and the caller disposes of it.</param>
    /// <param name="options">What of it to read.</param>
    /// <param name="context">Takes each warning once.</param>
    /// <param name="lengths">The analysis's own lengths, by name: a time needs the record to have a rate.</param>
    public SignalReader(
        IRecording recording, SignalOptions options, RunContext context, params (string Name, Length? Value)[] lengths)
    {
        (this.recording, this.context) = (recording, context);
        PassOnWarnings();
        IEnumerable<string?> choices = options.Channels.DefaultIfEmpty();
        signals = [.. choices.SelectMany(recording.Find).Distinct().Select(channel => new Signal(channel, options))];
        if (Array.Exists(signals, signal => !signal.HasRate))
        {
            _ = Array.Exists(lengths, length => WarnOfTime(length.Name, length.Value))
                || WarnOfTime("SignalOptions.From", options.From) || WarnOfTime("SignalOptions.To", options.To);
        }

        cutters = new SignalCutter[signals.Length];
        seen = new long[signals.Length];
        blocks = StartPass();
    }

    /// <summary>The recording's name.</summary>
    public string Name => recording.Name;

    public string[] Names => Array.ConvertAll(signals, signal => signal.Name);

    public IReadOnlyList<Signal> Signals => signals;

    public bool HasMixedRates => Array.Exists(signals, signal => signal.SampleRate != signals[0].SampleRate);

    /// <summary>Told the share of the input that has been read, where that can be known.</summary>
    public IProgress<double>? Progress { get; set; }

    /// <summary>Goes to the next block, in which a signal may have no samples.</summary>
    /// <returns>False at the end, when every signal's length is known.</returns>
    public bool Read() => ahead.TryDequeue(out replayed) || Advance();

    /// <summary>A signal's samples in the current block, valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<double> Samples(int signal) =>
        replayed is not null ? replayed[signal] : cutters[signal].Samples(blocks.Samples(signal));

    /// <summary>The samples of a signal that have been read so far. Any thread may ask.</summary>
    public long Seen(int signal) => Volatile.Read(ref seen[signal]);

    /// <summary>Reads each signal into an array, up to 2^28 samples in all.</summary>
    public double[][] ReadAll()
    {
        using Stage stage = context.StartProgress("Reading");
        Progress = stage;
        return this.TryReadAll(Array.ConvertAll(signals, signal => signal.Length ?? 0)) ?? throw new ArgumentException(
            $"This holds the record in memory, up to {Blocks.MostInMemory:N0} samples, and it has more.\n"
            + $"Choose fewer channels, or a stretch with {Cut}.");
    }

    /// <summary>
    /// Before the first <see cref="Read"/>, looks ahead until a signal ends, which settles its length, or has shown so
    /// many samples. What was read is kept; past 32 MB a file is read again instead, and a pipe is read no further.
    /// </summary>
    public void LookAhead(int signal, long samples)
    {
        bool dropped = false;
        while (signals[signal].Length is null && seen[signal] < samples
            && (recording.CanReread || samplesAhead < MostSamplesAhead) && Advance())
        {
            dropped = samplesAhead >= MostSamplesAhead;
            if (!dropped)
            {
                KeepBlock();
            }
        }

        if (dropped)
        {
            ahead.Clear();
            (samplesAhead, blocks) = (0, StartPass());
        }
    }

    void IProgress<double>.Report(double value) => shareOfFile = value;

    /// <summary>A time for a record with no rate most often means that the rate was forgotten.</summary>
    private bool WarnOfTime(string name, Length? length)
    {
        if (length is { IsTime: true } time)
        {
            context.Warn(context.Reword(
                $"The record states no rate, so {name} {time} is taken as "
                + $"{Readable.Count(time.ToSamples(1, name), "sample")}. Give the rate with ReadOptions.SampleRate."));
        }

        return length is { IsTime: true };
    }

    private void PassOnWarnings()
    {
        for (IReadOnlyList<string> warnings = recording.Warnings; warned < warnings.Count; warned++)
        {
            context.Warn(context.Reword(warnings[warned]));
        }
    }

    private IBlockReader StartPass()
    {
        ended = false;
        for (int i = 0; i < signals.Length; i++)
        {
            cutters[i] = new SignalCutter(signals[i]);
        }

        return recording.ReadBlocks(Array.ConvertAll(signals, signal => signal.Channel), this, context.Cancellation);
    }

    private void KeepBlock()
    {
        var block = new double[signals.Length][];
        long samples = 0;
        for (int i = 0; i < block.Length; i++)
        {
            block[i] = Samples(i).ToArray();
            samples += block[i].Length;
        }

        if (samples > 0)
        {
            ahead.Enqueue(block);
            samplesAhead += samples;
        }
    }

    private bool Advance()
    {
        if (ended)
        {
            return false;
        }

        bool wanted = false;
        for (int i = 0; i < signals.Length; i++)
        {
            wanted |= cutters[i].Position < signals[i].End || cutters[i].Position == signals[i].Channel.Length;
        }

        try
        {
            ended = !(wanted && blocks.Read());
        }
        catch (InvalidDataException error)
        {
            throw new InvalidDataException($"{Name}: {error.Message}", error);
        }

        for (int i = 0; i < signals.Length; i++)
        {
            if (ended)
            {
                signals[i].EndAt(cutters[i].Position);
            }
            else
            {
                cutters[i].Take(blocks.Samples(i));
                Volatile.Write(ref seen[i], Math.Max(seen[i], cutters[i].Total));
            }
        }

        ReportProgress();
        if (ended && !warnedOfEnd && Array.Find(signals, signal => signal.EndsEarly) is { } early)
        {
            warnedOfEnd = true;
            context.Warn(context.Reword(
                $"SignalOptions.To is past the end of channel '{early.Name}', which has "
                + $"{Readable.Count(early.End, "sample")}."));
        }

        return !ended;
    }

    private void ReportProgress()
    {
        double share = signals[0].End == long.MaxValue
            ? shareOfFile
            : double.MaxNumber(shareOfFile, (double)cutters[0].Position / signals[0].End);
        if (!double.IsNaN(share))
        {
            Progress?.Report(Math.Min(1, share));
        }

        if (ended)
        {
            PassOnWarnings();
        }
    }
}
