using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>One channel cut where its spectrum changes, with each piece's place in the file. It is immutable.</summary>
public sealed class ChannelChanges
{
    private readonly TimeLabels? labels;

    private ChannelChanges(string source, Signal signal, int minLength, Segmentation found, TimeLabels? labels) =>
        (Source, Signal, MinLength, Segmentation, this.labels) = (source, signal, minLength, found, labels);

    /// <summary>The channel's name.</summary>
    public string Channel => Signal.Name;

    /// <summary>The breaks and the pieces, counted from the first sample that was analysed.</summary>
    public Segmentation Segmentation { get; }

    /// <summary>A row for each piece, counted from the file's first sample.</summary>
    public ResultTable Table => TableOf([this]);

    internal string Source { get; }

    internal Signal Signal { get; }

    internal int MinLength { get; }

    /// <summary>What the picture shows under the breaks, where one was asked for.</summary>
    internal ChannelSpectrogram? Spectrogram { get; private init; }

    /// <summary>The signals to read. Where a file states its length, impossible settings are refused now.</summary>
    internal static SignalReader Choose(
        IRecording recording, SignalOptions signals, Length? minLength, RunContext context)
    {
        var input = new SignalReader(recording, signals, context, ("`minLength`", minLength));
        input.Settle(i => Checked(input.Signals[i], minLength));
        return input;
    }

    /// <summary>Reads the signals into memory, and cuts each one as it is asked for.</summary>
    /// <param name="recording">The recording that the input reads, which has not begun to be read.</param>
    /// <param name="input">The signals.</param>
    /// <param name="minLength">The shortest piece; null for the default.</param>
    /// <param name="backend">Computes a spectrogram for the picture; null for none.</param>
    /// <param name="context">Takes the progress.</param>
    /// <param name="pooling">The picture's.</param>
    internal static IEnumerable<ChannelChanges> Find(
        IRecording recording, SignalReader input, Length? minLength, IBackend? backend, RunContext context,
        Pooling pooling = default)
    {
        TimeLabels? labels = recording.KeepTimes();
        return input.ReadAll().Select((samples, i) =>
        {
            Signal signal = input.Signals[i];
            if (Array.FindIndex(samples, sample => !double.IsFinite(sample)) is >= 0 and int bad)
            {
                throw new ArgumentException(
                    $"Sample {signal.Start + bad + 1} of channel '{signal.Name}' is missing or infinite.\n"
                    + $"Choose a stretch without it with {SignalReader.Cut}.");
            }

            ChangeOptions options = Checked(signal, minLength);
            using Stage stage = context.StartProgress("Changes");
            Segmentation segmentation = ChangePoints.Find(samples, options, stage, context.Cancellation);
            return new ChannelChanges(input.Name, signal, options.MinLength, segmentation, labels)
            {
                Spectrogram =
                    backend is null ? null : Peaks(backend, input, signal, samples, pooling, context.Cancellation),
            };
        });
    }

    /// <summary>One table of several channels' pieces.</summary>
    internal static ResultTable TableOf(IEnumerable<ChannelChanges> channels) => new(
        "channel,start,length,time,duration,from,to,mean,sd,peak_frequency,order,variance",
        channels.SelectMany(channel => channel.Segmentation.Pieces.Select(channel.Row)));

    /// <summary>The time of one of the signal's samples from the file's first, in its unit of time.</summary>
    internal double TimeAt(long sample) => (Signal.Start + sample) / Signal.SampleRate;

    /// <summary>The same as the file writes it, or null. A difference has the time of the later of its rows.</summary>
    internal string? LabelAt(long sample) =>
        labels?.Invoke(Signal.Start + sample + (Signal.Transform.HasFlag(Transform.Diff) ? 1 : 0), Signal.Channel);

    internal void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("channel", Channel);
        json.WriteNumber("sampleRate", Signal.SampleRate);
        json.WriteNumber("minLength", MinLength);
        json.WriteNumbers("breaks", [.. Segmentation.Breaks.Select(place => (double)(Signal.Start + place))]);
        json.WriteStartArray("pieces");
        foreach (Piece piece in Segmentation.Pieces)
        {
            json.WriteStartObject();
            json.WriteNumber("start", Signal.Start + piece.Start);
            json.WriteNumber("length", piece.Length);
            json.WriteNumber("time", TimeAt(piece.Start));
            json.WriteNumber("duration", piece.Length / Signal.SampleRate);
            json.WriteString("from", LabelAt(piece.Start));
            json.WriteString("to", LabelAt(piece.Start + piece.Length - 1));
            json.WriteNumberOrNull("mean", piece.Mean);
            json.WriteNumberOrNull("sd", piece.StandardDeviation);
            json.WriteNumberOrNull("peakFrequency", piece.PeakFrequency * Signal.SampleRate);
            json.WriteNumber("order", piece.Order);
            json.WriteNumberOrNull("variance", piece.Variance);
            json.WriteNumbers("ar", [.. piece.Ar]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private static ChangeOptions Checked(Signal signal, Length? minLength)
    {
        ChangeOptions options = minLength?.ToSamples(signal.SampleRate, "`minLength`", 16, int.MaxValue) is { } samples
            ? new() { MinLength = (int)samples }
            : new();
        options.Check(signal.Length ?? Stationarity.MaxLength);
        return options;
    }

    private static ChannelSpectrogram Peaks(
        IBackend backend, SignalReader input, Signal signal, double[] samples, Pooling pooling,
        CancellationToken cancellationToken)
    {
        // Short steps bring the picture's ends close to the record's.
        var options = new SpectrogramOptions { SampleRate = signal.SampleRate };
        int step = Math.Clamp(samples.Length / 1400, 1, options.Resolve(samples.Length).Step);
        SpectrogramSettings settings = (options with { Step = step }).Resolve(samples.Length);
        var channel = new ChannelSpectrogram(input.Name, signal, settings);
        channel.Peaks = new(settings, channel.ExpectedFrames, false, input.Signals.Count) { Pooling = pooling };
        using var plan = new SpectrogramPlan<double>(backend, settings);
        var sink = new ChannelSpectrogram.Sink<double>(channel, null, null);
        plan.OpenFeed(sink).Push(samples, cancellationToken);
        sink.Complete();
        return channel;
    }

    private object?[] Row(Piece piece) =>
    [
        Channel, Signal.Start + piece.Start, piece.Length, TimeAt(piece.Start), piece.Length / Signal.SampleRate,
        LabelAt(piece.Start), LabelAt(piece.Start + piece.Length - 1), piece.Mean, piece.StandardDeviation,
        piece.PeakFrequency * Signal.SampleRate, piece.Order, piece.Variance,
    ];
}
