using System.Globalization;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec tradeoff</c>.</summary>
internal sealed class TradeoffCommand : Subcommand
{
    private readonly Option<string> window = Flags.Text(
        "--window",
        "N[,N...]",
        "Window lengths in samples; FIRST:LAST or FIRST:LAST:STEP is a range (default: the best window).");

    private readonly Flag<double> width = Flags.Number(
        "--width", "B_X", "Roughly for how many samples the process stays stationary (default: the paper's 250.66).");

    private readonly Flag<double> penalty = Flags.Number("--penalty", "C", "Adds C·K to the bounds (default: 0).");

    private readonly Flag<int> tapers = Flags.Integer(
        "--tapers", "K", "Gives the bounds at this number of tapers (default: the best number).", 1);

    private readonly Option<bool> json = Flags.Json();
    private readonly PlotFlag plot;

    public TradeoffCommand()
        : base("tradeoff", "Choose the window and the number of tapers by the paper's bound on the error.")
    {
        this.Add(window, width, penalty, tapers, json);
        plot = new PlotFlag(this, "Draws the bounds against N, or against K for a single window.");
    }

    public override string[] Examples =>
    [
        "evospec tradeoff --width 2000",
        "evospec tradeoff --window 33,57,101,257 --json",
        "evospec tradeoff --window 10:1000 --plot tradeoff.png",
        "evospec tradeoff --window 56 --penalty 1",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        var options = new TradeoffOptions { Penalty = penalty.Get(args) ?? 0 };
        options = options with { Width = width.Get(args) ?? options.Width };
        int[]? windows = args.GetValue(window)?.Split(',').SelectMany(Range).ToArray();
        int? count = tapers.Get(args);
        if (count is not null && windows is null)
        {
            throw new UsageException("--tapers needs --window, the lengths at which to give the bounds.");
        }

        Stream? png = plot.Create(args, context);
        IReadOnlyList<TaperChoice> choices;
        CancellationToken cancellation = context.Cancellation;
        using (ProgressBar bar = context.StartProgress("Choosing tapers"))
        {
            choices = windows is null ? [Tradeoff.BestWindow(options, cancellation)]
                : count is { } given ? [.. windows.Select(n => Tradeoff.Evaluate(n, given, options, cancellation))]
                : Tradeoff.Sweep(windows, options, bar, cancellation);
            if (png is not null)
            {
                LineChart[] charts = TradeoffCharts.Around(choices, windows is null, options, cancellation);
                plot.Save(args, png, Picture.Of(charts));
            }
        }

        if (args.GetValue(json))
        {
            WriteJson(choices, context);
        }
        else
        {
            WriteTable(choices, options, windows is null ? "The best window is" : "The least bound is at", context.Out);
        }
    }

    private static IEnumerable<int> Range(string text)
    {
        static int Whole(string part) =>
            int.TryParse(part, CultureInfo.InvariantCulture, out int value) && value <= Tradeoff.MaxWindow ? value : 0;
        (int first, int last, int step) = Array.ConvertAll(text.Split(':'), Whole) switch
        {
            [int only] => (only, only, 1),
            [int from, int to] => (from, to, 1),
            [int from, int to, int by] => (from, to, by),
            _ => default,
        };
        return first >= Tradeoff.MinWindow && last >= first && step >= 1
            ? Enumerable.Sequence(first, last, step)
            : throw new UsageException(
                $"--window needs lengths from {Tradeoff.MinWindow} to {Tradeoff.MaxWindow} samples, such as 57,101 "
                + $"or the rising range 10:1000, not '{text}'.");
    }

    private static void WriteJson(IReadOnlyList<TaperChoice> choices, CommandContext context)
    {
        foreach (TaperChoice choice in choices)
        {
            context.WriteJson(json =>
            {
                json.WriteNumber("window", choice.Window);
                json.WriteNumber("tapers", choice.Tapers);
                json.WriteNumberOrNull("bound", choice.Bound);
                json.WriteNumber("stationaryTapers", choice.StationaryTapers);
                json.WriteNumberOrNull("stationaryBound", choice.StationaryBound);
                json.WriteNumber("taperWidth", choice.TaperWidth);
            });
        }
    }

    private static void WriteTable(
        IReadOnlyList<TaperChoice> choices, TradeoffOptions options, string lead, TextWriter output)
    {
        string penalty = options.Penalty > 0 ? $", with a penalty of {options.Penalty:G6} a taper" : "";
        output.WriteLine($"Bounds on the mean squared error for a process of width {options.Width:G6}{penalty}\n");
        var table = new TextTable("window", "tapers", "bound (18)", "B_g", "stationary: tapers", "bound (19)");
        foreach (TaperChoice each in choices)
        {
            table.Add(
                $"{each.Window}",
                $"{each.Tapers}",
                $"{each.Bound:F6}",
                $"{each.TaperWidth:F2}",
                $"{each.StationaryTapers}",
                $"{each.StationaryBound:F6}");
        }

        table.WriteTo(output);
        TaperChoice best = choices.MinBy(choice => choice.Bound)!;
        output.WriteLine($"\n{lead} --window {best.Window} --nw {best.Tapers / 2.0} --tapers {best.Tapers}.");
        output.WriteLine("The bounds' constants are unknown: use them to compare settings, not to estimate an error.");
    }
}
