using System.Globalization;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec bands</c>: the power in some ranges of frequency, frame by frame.</summary>
internal sealed partial class BandsCommand : Subcommand
{
    private readonly Option<string[]> band = new("--band")
    {
        HelpName = "NAME=LOW-HIGH",
        Description = "A band in hertz, from LOW up to but not including HIGH; may repeat.",
    };

    private readonly Option<string> preset = Flags.Text(
        "--bands", "eeg", "Delta 0.5-4 Hz, theta 4-8, alpha 8-13, beta 13-30 and gamma 30-45, before any --band.");

    private readonly Option<bool> relative = Flags.Switch(
        "--relative", "Give each as a share of the power from the lowest edge to the highest.");

    private readonly Option<string> output = Flags.Text(
        "--out", "X.csv", "The table: a row for each channel and frame (default: standard output).");

    private readonly Option<bool> json = Flags.Json();
    private readonly Flag<Length> window = EstimatorFlags.WindowFlag();
    private readonly Flag<Length> step = EstimatorFlags.StepFlag();
    private readonly Flag<int> smooth = EstimatorFlags.SmoothFlag();
    private readonly PlotFlag plot;
    private readonly EstimatorFlags estimator;
    private readonly InputFlags source;
    private readonly EngineFlags engine;

    public BandsCommand()
        : base("bands", "Follow the power in some bands of frequency through time.")
    {
        this.Add(band, preset, relative, output, json, window, step, smooth);
        plot = new PlotFlag(this, "A curve for each band.", Pooling.Mean);
        estimator = new EstimatorFlags(this);
        source = new InputFlags(this, manyFiles: true);
        engine = new EngineFlags(this);
    }

    public override string[] Examples =>
    [
        "evospec bands samples/night.edf --channel EEG --bands eeg --window 4s --out bands.csv --plot bands.svg",
        "evospec bands rr.csv --fs 4 --band lf=0.04-0.15 --band hf=0.15-0.4 --window 5min --relative",
        "evospec bands nights/ --channel 'EEG*' --bands eeg --window 30s --step 30s --out-dir bands",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        Band[] bands = ReadBands(args);
        Band.Check(bands);
        (string? picture, EngineOptions device) = (plot.Get(args), engine.Read(args));
        SpectrogramOptions options = estimator.Read(args, new SpectrogramOptions { Smooth = smooth.Get(args) ?? 1 });
        (Length? frame, Length? hop, SignalOptions signals) = (window.Get(args), step.Get(args), source.Signals(args));
        using Recording recording = source.Open(args, context);
        var run = new BandRun(recording, signals, bands, options, frame, hop, args.GetValue(relative), context);
        Stream? table = context.CreateTables(args.GetValue(output)).FirstOrDefault();
        Stream[] pictures = context.Files.CreateEach(picture, run.Rows.Names, plot.Name);
        using IBackend backend = EngineFlags.Open(device, run.Rows.Work, context);
        ChannelBands[] channels = run.Execute(backend, device.Precision, device.Threads is not null);
        plot.Save(args, pictures, i => Picture.Of(channels[i], plot.Pooling(args)), context);
        bool asJson = args.GetValue(json), tableToOutput = table is null && picture is null && !asJson;
        if (table is not null || tableToOutput)
        {
            context.WriteTable(table, ChannelBands.TableOf(channels));
            context.Out.Flush();
        }

        foreach (ChannelBands channel in channels)
        {
            if (asJson)
            {
                context.WriteJson(channel.WriteJson);
            }
            else
            {
                BandsSummary.Write(
                    channel, tableToOutput ? context.Note : line => context.Out.WriteLine(SafeText.ForTerminal(line)));
            }
        }
    }

    private static Band Parse(string text)
    {
        Match match = Spelling().Match(text);
        double Edge(int group) => double.Parse(match.Groups[group].Value, CultureInfo.InvariantCulture);
        return match.Success
            ? new(match.Groups[1].Value.Trim(), Edge(2), Edge(3))
            : throw new UsageException($"--band needs NAME=LOW-HIGH, such as alpha=8-13, not {SafeText.Quote(text)}.");
    }

    [GeneratedRegex(@"^(.+)= *([0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?) *[-–] *([0-9]*\.?[0-9]+(?:[eE][-+]?[0-9]+)?) *$")]
    private static partial Regex Spelling();

    private Band[] ReadBands(ParseResult args)
    {
        Band[] bands =
        [
            .. args.GetValue(preset)?.ToLowerInvariant() switch
            {
                null => [],
                "eeg" => Band.Eeg,
                var other => throw new UsageException($"--bands needs eeg, not '{other}'. Name others with --band."),
            },
            .. (args.GetValue(band) ?? []).Select(Parse),
        ];
        return bands.Length > 0 ? bands : throw new UsageException("Give bands: --bands eeg, or --band alpha=8-13.");
    }
}
