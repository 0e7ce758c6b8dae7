namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec test</c>: whether a record, or each of its segments, is stationary.</summary>
internal sealed class TestCommand : Subcommand
{
    private readonly InputFlags input;
    private readonly TestFlags tests;
    private readonly EngineFlags engine;
    private readonly PlotFlag plot;
    private readonly Option<bool> json = Flags.Json();
    private readonly Flag<ulong> seed = Flags.Seed("The key of the permutations and of the noise floor (default: 1).");

    private readonly Flag<Length> segment = Flags.Length(
        "--segment", "Test each stretch of this length on its own, and adjust the p-values for their number.");

    private readonly Flag<long> replicate = Flags.Count(
        "--replicate", "R", "Use the permutations that `simulate` gave this record of its own (default: 0).");

    private readonly Flag<double> lowest = Flags.Number("--fmin", "HZ", "Test only the band from here (default: 0).");

    private readonly Flag<double> highest = Flags.Number(
        "--fmax", "HZ", "Test only the band up to here (default: half the sample rate).");

    private readonly Option<string> output = Flags.Text(
        "--out", "X.csv", "Write a table with a row for each channel and segment.");

    public TestCommand()
        : base("test", "Test whether a record is stationary.")
    {
        Add(segment);
        Add(lowest);
        Add(highest);
        Add(json);
        Add(output);
        plot = new(this, "Draw the record above its table of spectra; with --segment, a timeline of the verdicts.");
        tests = new(this, seed, "all", 999);
        Add(seed);
        Add(replicate);
        input = new(this, manyFiles: true);
        engine = new(this);
    }

    public override string[] Examples =>
    [
        "evospec test samples/ecg.csv --to 20s --plot test.png",
        "evospec test night.edf --channel 1 --to 30s --fmin 8 --fmax 12",
        "evospec test records/ --out all.csv",
        "evospec test rates.csv --channel uk --transform logdiff --json",
        "evospec test night.edf --channel all --segment 30s --out segments.csv --plot timeline.png",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        EngineOptions settings = engine.Read(args);
        var options = (StationarityOptions)tests.Read(args, new StationarityOptions(), settings.Precision) with
        {
            Replicate = replicate.Get(args) ?? 0,
            MinFrequency = lowest.Get(args),
            MaxFrequency = highest.Get(args),
            KeepsTable = plot.Get(args) is not null && segment.Get(args) is null,
        };
        (Length? stretch, SignalOptions signals) = (segment.Get(args), input.Signals(args));
        using Recording recording = input.Open(args, context);
        var run = new TestRun(recording, signals, options, stretch, context)
        {
            // Programs read the JSON and the table, and count on every field.
            Impatient = !args.GetValue(json) && args.GetValue(output) is null
                && context.Batch is not { HasFolder: true } && !tests.AreChosen(args),
        };
        Stream? table = context.CreateTables(args.GetValue(output)).FirstOrDefault();
        Stream[] pngs = context.Files.CreateEach(plot.Get(args), stretch is null ? run.Names : [""], plot.Name);

        using IBackend backend = EngineFlags.Open(settings, run.Measure(), context);
        FindingList findings = run.Execute(backend);
        if (args.GetValue(json))
        {
            foreach (FindingRow row in findings.Rows(context.Cancellation))
            {
                context.WriteJson(writer => FindingJson.Write(writer, row, findings));
            }
        }
        else
        {
            context.WriteHeading();
            WriteReport(context, findings, listed: table is null);
        }

        if (table is not null)
        {
            context.WriteTable(table, findings.Table);
        }

        plot.Save(args, pngs, i => Picture.Of(findings, i, context.Cancellation), context);
    }

    private static void WriteReport(CommandContext context, FindingList findings, bool listed)
    {
        if (!findings.IsWhole)
        {
            SegmentReport.WriteDrift(context.Out, findings);
        }

        for (int i = 0; findings.IsWhole && i < findings.Channels.Length; i++)
        {
            RecordReport.Write(context.Out, findings.Channels[i], findings.Options);
        }

        if (findings.IsAdjusted && listed)
        {
            SegmentReport.WriteTable(context.Out, findings, context.Cancellation);
        }

        if (!findings.IsWhole)
        {
            SegmentReport.WriteSummary(context.Out, findings, context.Cancellation);
        }

        if (findings.IsAdjusted)
        {
            SegmentReport.WriteNotes(context.Out, findings);
        }

        context.Out.WriteLine(Wording.Engine(findings.Device, findings.Options));
    }
}
