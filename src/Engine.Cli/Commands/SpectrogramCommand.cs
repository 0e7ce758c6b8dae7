namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec spectrogram</c>: power by time and frequency, streamed from a record to files.</summary>
internal sealed class SpectrogramCommand : Subcommand
{
    private readonly Option<string> output = Flags.Text(
        "--out",
        "X.npy|X.csv",
        "The power, a row a frame. X.npy comes with X.json; several channels give X-NAME.npy each.");

    private readonly Option<bool> logFrequency = Flags.Switch("--log-frequency", "Plot frequency on a log axis.");

    private readonly Flag<double> range = Flags.Number(
        "--db-range", "LOW,HIGH", "The ends of the colour scale, in dB (default: from percentiles).");

    private readonly Flag<Length> window = EstimatorFlags.WindowFlag();
    private readonly Flag<Length> step = EstimatorFlags.StepFlag();
    private readonly Flag<int> smooth = EstimatorFlags.SmoothFlag();
    private readonly Option<bool> json = Flags.Json();
    private readonly PlotFlag plot;
    private readonly EstimatorFlags estimator;
    private readonly InputFlags source;
    private readonly EngineFlags engine;

    public SpectrogramCommand()
        : base("spectrogram", "Estimate a record's power by time and frequency.")
    {
        Add(output);
        plot = new PlotFlag(this, "A picture of the power in dB.");
        this.Add(logFrequency, range, json, window, step, smooth);
        estimator = new EstimatorFlags(this);
        source = new InputFlags(this, manyFiles: true);
        engine = new EngineFlags(this);
    }

    public override string[] Examples =>
    [
        "evospec spectrogram samples/ecg.csv --window 6s --step 100ms --nw 2 --fmin 1 --fmax 25 --plot ecg.png",
        "evospec spectrogram eeg.txt --fs 40 --window 5s --step 2s --detrend linear --out eeg.npy --plot eeg.png",
        "evospec spectrogram night.edf --channel all --window 4s --step 1s --fmax 30 --out night.npy",
        "evospec spectrogram nights/ --channel 'EEG*' --window 4s --out-dir power",
        "cat sound.raw | evospec spectrogram - --raw i16 --fs 48000 --plot sound.png --log-frequency",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        string? path = args.GetValue(output)
            ?? (context.Batch is { HasFolder: true } && args.GetValue(plot) is null ? ".npy" : null);
        using SpectrogramFiles? files = path is null ? null : new(path, "--out", context.Files);
        (double, double)? decibels = range.GetList(args) switch
        {
            null => null,
            [double low, double high] when low < high && low >= -1e4 && high <= 1e4 => (low, high),
            _ => throw new UsageException("--db-range needs two rising levels in dB, such as -60,20."),
        };
        string? picture = plot.Get(args);
        if (picture is null && (args.GetValue(logFrequency) || decibels is not null))
        {
            throw new UsageException("--log-frequency and --db-range change only the picture. Add --plot X.png.");
        }

        EngineOptions device = engine.Read(args);
        SpectrogramOptions options = estimator.Read(args, new SpectrogramOptions { Smooth = smooth.Get(args) ?? 1 });
        (Length? frame, Length? hop, SignalOptions signals) = (window.Get(args), step.Get(args), source.Signals(args));
        using Recording recording = source.Open(args, context);
        var run = new SpectrogramRun(recording, signals, options, frame, hop, files, context);
        Stream[] pngs = context.Files.CreateEach(picture, run.Names, plot.Name);
        if (picture is not null)
        {
            run.KeepPeaks(args.GetValue(logFrequency), plot.Pooling(args));
        }

        using IBackend backend = EngineFlags.Open(device, run.Work, context);
        SpectrogramMetadata[] metadata = run.Execute(backend, device.Precision, device.Threads is not null);
        plot.Save(args, pngs, i => Picture.Of(run.Channels[i], decibels), context);

        string[][] paths = files?.Paths ?? [.. metadata.Select(_ => Array.Empty<string>())];
        if (picture is not null)
        {
            paths = [.. OutputFiles.ForChannels(picture, run.Names)
                .Select((png, i) => paths[i].Append(context.Files.Place(png)).ToArray())];
        }

        if (!args.GetValue(json))
        {
            context.Files.OnceWritten(() => SpectrogramSummary.Write(context.Out, run.Channels, paths, metadata[0]));
            return;
        }

        foreach ((SpectrogramMetadata channel, string[] written) in metadata.Zip(paths))
        {
            context.Files.OnceWritten(() => context.WriteJson(writer =>
            {
                MetadataFile.Describe(writer, channel);
                writer.WriteList("files", written, writer.WriteStringValue);
            }));
        }
    }
}
