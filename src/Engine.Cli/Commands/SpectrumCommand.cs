using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec spectrum</c>: a record's power by frequency.</summary>
internal sealed class SpectrumCommand : Subcommand
{
    private readonly Option<string> output = Flags.Text(
        "--out", "X.csv", "The table (default: standard output). Several channels give X-NAME.csv each.");

    private readonly Option<bool> logFrequency = Flags.Switch("--log-frequency", "Plot frequency on a log axis.");
    private readonly Option<bool> json = Flags.Json();

    private readonly Flag<double> confidence = Flags.Number(
        "--confidence", "P", "How often an interval should cover the true power (default: 0.95).");

    private readonly Flag<IntervalKind> interval = Flags.Choice(
        "--interval",
        "How the intervals are found (default: chi2).",
        "chi2|jackknife",
        IntervalKind.ChiSquare,
        IntervalKind.Jackknife);

    private readonly Option<bool> noFTest = Flags.Switch(
        "--no-f-test", "Leave out the harmonic F test, as a single taper requires.");

    private readonly Flag<Length> window = Flags.Length(
        "--window", "Average frames of this length, passing over gaps (default: the whole record at once).");

    private readonly Flag<Average> average = Flags.Choice<Average>(
        "--average", "How frames are averaged; a median resists artefacts (default: mean).", "mean|median");

    private readonly Flag<Length> step = EstimatorFlags.StepFlag();
    private readonly PlotFlag plot;
    private readonly EstimatorFlags estimator;
    private readonly InputFlags source;

    public SpectrumCommand()
        : base("spectrum", "Estimate a record's spectrum with intervals: whole, with a test for lines, or averaged.")
    {
        Add(output);
        plot = new PlotFlag(this, "A picture of the power in dB, above the F test.");
        this.Add(logFrequency, json, window, step, average, confidence, interval, noFTest);
        estimator = new EstimatorFlags(this);
        source = new InputFlags(this, manyFiles: true);
    }

    public override string[] Examples =>
    [
        "evospec spectrum samples/ecg.csv --nw 4 --out ecg-spectrum.csv --plot ecg-spectrum.png",
        "evospec spectrum flow.csv --fs 12 --nfft 4096 --weights adaptive --interval jackknife",
        "evospec spectrum samples/night.edf --channel EEG --window 4s --average median --plot night.pdf",
        "evospec spectrum night.edf --channel 1 --from 1h --to 61min --taper hann --no-f-test",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        SpectrumOptions options = ReadOptions(args);
        (string? csvPath, string? pngPath) = (OutputName.Csv(args.GetValue(output)), plot.Get(args));
        (bool asJson, bool logarithmic) = (args.GetValue(json), args.GetValue(logFrequency));
        if (logarithmic && pngPath is null)
        {
            throw new UsageException("--log-frequency changes only the picture. Add --plot X.png.");
        }

        SignalOptions signals = source.Signals(args);
        (Length? frame, Length? hop, Average? kind) = (window.Get(args), step.Get(args), average.Get(args));
        using Recording recording = source.Open(args, context);
        AverageRun? run = frame is null && hop is null && kind is null
            ? null
            : new(recording, signals, options, frame, hop, kind ?? Average.Mean, context);
        SignalReader? input = run is null ? ChannelSpectrum.Choose(recording, signals, options, context) : null;
        string[] names = run?.Rows.Names ?? input!.Names;
        Stream[] csv = context.CreateTables(csvPath, names);
        bool tableToOutput = csv.Length == 0 && !asJson;
        if (tableToOutput && names.Length > 1 && context.Batch is null)
        {
            throw new UsageException("Several channels need a file each. Add --out X.csv, or --json.");
        }

        Stream[] png = context.Files.CreateEach(pngPath, names, plot.Name);
        using var backend = new CpuBackend();
        IEnumerable<ChannelSpectrum> results =
            run?.Execute(backend, threadsLimited: false) ?? ChannelSpectrum.Estimate(backend, input!, options, context);
        foreach ((int i, ChannelSpectrum result) in results.Index())
        {
            if (csv.Length > 0 || tableToOutput)
            {
                context.WriteTable(csv.ElementAtOrDefault(i), result.Table, result.Channel);
            }

            if (pngPath is not null)
            {
                plot.Save(args, png[i], Picture.Of(result, logarithmic, plot.Pooling(args)));
            }

            if (asJson)
            {
                context.WriteJson(result.WriteJson);
            }
            else
            {
                context.Out.Flush();
                SpectrumSummary.Write(
                    result, tableToOutput ? context.Note : line => context.Out.WriteLine(SafeText.ForTerminal(line)));
            }
        }
    }

    private SpectrumOptions ReadOptions(ParseResult args)
    {
        SpectrumOptions options = estimator.Read(args, new SpectrumOptions { HarmonicTest = !args.GetValue(noFTest) });
        return options with
        {
            Confidence = confidence.Get(args) ?? options.Confidence,
            Interval = interval.Get(args) ?? options.Interval,
        };
    }
}
