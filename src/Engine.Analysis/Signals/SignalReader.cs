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
    private readonly RunContext context;
    private readonly HashSet<IChannel> optional = [];
    private readonly Queue<double[][]> ahead = new();
    private Signal[] signals;
    private SignalCutter[] cutters;
    private long[] seen;

    // Each signal's place in the pass, which keeps reading a channel that was skipped after it began.
    private int[] slots = [];
    private double[][]? replayed;
    private long samplesAhead;
    private IBlockReader blocks;
    private double shareOfFile = double.NaN;
    private int warned;
    private bool ended;
    private bool advancing;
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
        var chosen = new List<IChannel>();
        foreach ((IChannel channel, bool isOptional) in ChannelChoice.Find(recording, options.Channels))
        {
            chosen.Add(channel);
            _ = isOptional && optional.Add(channel);
        }

        signals = [.. ForEach(chosen, i => new Signal(chosen[i], options) { Recording = recording }).OfType<Signal>()];
        bool silent = Array.TrueForAll(signals, signal => signal.HasRate);
        foreach ((string name, Length? length) in lengths)
        {
            silent = silent || WarnOfTime(name, length);
        }

        _ = silent || WarnOfTime("SignalOptions.From", options.From) || WarnOfTime("SignalOptions.To", options.To);
        cutters = new SignalCutter[signals.Length];
        seen = new long[signals.Length];
        blocks = StartPass();
    }

    /// <summary>The recording's name.</summary>
    public string Name => recording.Name;

    public string[] Names => Array.ConvertAll(signals, signal => signal.Name);

    public IReadOnlyList<Signal> Signals => signals;

    /// <summary>Told the share of the input that has been read, where that can be known.</summary>
    public IProgress<double>? Progress { get; set; }

    /// <summary>Goes to the next block, in which a signal may have no samples.</summary>
    /// <returns>False at the end, when every signal's length is known.</returns>
    public bool Read() => ahead.TryDequeue(out replayed) || Advance();

    /// <summary>A signal's samples in the current block, valid until the next <see cref="Read"/>.</summary>
    public ReadOnlySpan<double> Samples(int signal) =>
        replayed is not null ? replayed[signal] : cutters[signal].Samples(blocks.Samples(slots[signal]));

    /// <summary>The samples of a signal that have been read so far. Any thread may ask.</summary>
    public long Seen(int signal) => Volatile.Read(ref seen[signal]);

    /// <summary>
    /// Before the first <see cref="Read"/>, works out each signal's settings. A signal that cannot take them is dropped
    /// with a note if only "all" or a pattern chose it and another can; otherwise it is refused by name.
    /// </summary>
    /// <param name="settle">Takes a signal's index, and throws <see cref="ArgumentException"/> to refuse it.</param>
    /// <returns>The settings of each signal that stays.</returns>
    public T[] Settle<T>(Func<int, T> settle)
        where T : class
    {
        T?[] all = ForEach([.. signals.Select(signal => signal.Channel)], settle);
        if (Array.IndexOf(all, null) >= 0)
        {
            TItem[] Kept<TItem>(TItem[] items) => [.. items.Where((_, i) => all[i] is not null)];

            (signals, cutters, seen, slots) = (Kept(signals), Kept(cutters), Kept(seen), Kept(slots));
            for (int count = ahead.Count; count > 0; count--)
            {
                ahead.Enqueue(Kept(ahead.Dequeue()));
            }
        }

        return [.. all.OfType<T>()];
    }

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

    /// <summary>What each channel gives, with null for one that is skipped.</summary>
    private T?[] ForEach<T>(List<IChannel> channels, Func<int, T> make)
        where T : class
    {
        // Among channels that are all alike, one's refusal is that of all.
        bool differ =
            channels.Exists(each => (each.SampleRate, each.Length) != (channels[0].SampleRate, channels[0].Length));
        var made = new T?[channels.Count];
        var refused = new List<(IChannel Channel, ArgumentException Error)>();
        for (int i = 0; i < made.Length; i++)
        {
            try
            {
                made[i] = make(i);
            }
            catch (ArgumentException error) when (differ && !advancing)
            {
                refused.Add((channels[i], error));
            }
        }

        foreach ((IChannel channel, ArgumentException error) in refused)
        {
            if (refused.Count == made.Length || !optional.Contains(channel))
            {
                throw new ArgumentException(
                    $"{Refusal.Cause(error)}\nThat is for {Describe(channel)}. See SignalOptions.Channels.",
                    error.ParamName);
            }
        }

        refused.ForEach(each => context.Note($"Skipped {Describe(each.Channel)}: {context.Reword(each.Error)}"));
        return made;

        static string Describe(IChannel channel) => $"channel '{channel.Name}', at {channel.SampleRate ?? 1:G6} Hz";
    }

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
        (ended, slots) = (false, [.. Enumerable.Range(0, signals.Length)]);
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

        // A failure from here on leaves the pass unusable, so no channel is skipped for it.
        advancing = true;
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
                cutters[i].Take(blocks.Samples(slots[i]));
                Volatile.Write(ref seen[i], Math.Max(seen[i], cutters[i].Total));
            }
        }

        advancing = false;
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
