using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec spectrum</c>: a whole record's power by frequency.</summary>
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

    private readonly PlotFlag plot;
    private readonly EstimatorFlags estimator;
    private readonly InputFlags source;

    public SpectrumCommand()
        : base("spectrum", "Estimate a whole record's spectrum, with intervals and a test for sinusoids.")
    {
        Add(output);
        plot = new PlotFlag(this, "A picture of the power in dB, above the F test.");
        this.Add(logFrequency, json, confidence, interval, noFTest);
        estimator = new EstimatorFlags(this);
        source = new InputFlags(this, manyFiles: true);
    }

    public override string[] Examples =>
    [
        "evospec spectrum samples/ecg.csv --nw 4 --out ecg-spectrum.csv --plot ecg-spectrum.png",
        "evospec spectrum flow.csv --fs 12 --nfft 4096 --weights adaptive --interval jackknife",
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
        using Recording recording = source.Open(args, context);
        SignalReader input = ChannelSpectrum.Choose(recording, signals, options, context);
        Stream[] csv = context.CreateTables(csvPath, input.Names);
        bool tableToOutput = csv.Length == 0 && !asJson;
        if (tableToOutput && input.Signals.Count > 1 && context.Batch is null)
        {
            throw new UsageException("Several channels need a file each. Add --out X.csv, or --json.");
        }

        Stream[] png = context.Files.CreateEach(pngPath, input.Names, plot.Name);
        using var backend = new CpuBackend();
        foreach ((int i, ChannelSpectrum result) in ChannelSpectrum.Estimate(backend, input, options, context).Index())
        {
            if (csv.Length > 0 || tableToOutput)
            {
                context.WriteTable(csv.ElementAtOrDefault(i), result.Table, result.Channel);
            }

            if (pngPath is not null)
            {
                Picture.Of(result, logarithmic).Save(png[i]);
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
