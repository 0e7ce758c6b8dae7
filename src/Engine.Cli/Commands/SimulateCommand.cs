using System.Diagnostics;
using System.Text.Json;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec simulate</c>: how often the stationarity tests reject records of a process.</summary>
internal sealed class SimulateCommand : Subcommand
{
    private readonly ProcessFlags process;
    private readonly TestFlags tests;
    private readonly EngineFlags engine;
    private readonly Option<bool> json = Flags.Json();

    private readonly Flag<long> replicates = Flags.Replicates("Records to draw and test (default: 10000).");

    public SimulateCommand()
        : base("simulate", "Measure how often the stationarity tests reject a process: their size or power.")
    {
        process = new(this);
        Add(replicates);
        tests = new(this, process.Seed, "psr,rank", 199);
        Add(json);
        engine = new(this);
    }

    public override string[] Examples =>
    [
        "evospec simulate --model b --replicates 1e6",
        "evospec simulate --model g --noise t5 --tests all",
        "evospec simulate --ar 0.2 --ar-end 0.6 --break 256 --tests score --json",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        ProcessModel model = process.Read(args);
        EngineOptions settings = engine.Read(args);
        var options = (SimulationOptions)tests.Read(args, new SimulationOptions(), settings.Precision);
        long count = replicates.Get(args) ?? options.Replicates;
        options = options with { Length = process.Length(args), Replicates = count };
        using IBackend backend = EngineFlags.Open(settings, Cost.Of(options), context);

        long started = Stopwatch.GetTimestamp();
        SimulationResult result;
        using (ProgressBar progress = context.StartProgress("Simulating"))
        {
            result = Simulation.Run(backend, model, options, progress, context.Cancellation);
        }

        double seconds = Stopwatch.GetElapsedTime(started).TotalSeconds;
        if (args.GetValue(json))
        {
            context.WriteJson(writer => WriteJson(writer, result, options, seconds));
        }
        else
        {
            WriteReport(context.Out, result, model, options, seconds);
        }
    }

    private static (string Name, RejectionRate? Rate)[] Rates(SimulationResult result) =>
    [
        ("psr", result.Psr), ("rank", result.Rank), ("calibrated", result.Calibrated), ("score", result.Score),
        ("scoreNonStationary", result.ScoreNonStationary),
    ];

    private static void WriteJson(
        Utf8JsonWriter json, SimulationResult result, SimulationOptions options, double seconds)
    {
        json.WriteNumber("replicates", result.Replicates);
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("seconds", seconds);
        json.WriteNumber("length", options.Length);
        json.WriteNumber("alpha", result.Alpha);
        foreach ((string name, RejectionRate? rate) in Rates(result))
        {
            if (rate is not null)
            {
                json.WriteStartObject(name);
                json.WriteNumber("rejections", rate.Rejections);
                json.WriteNumber("rate", rate.Rate);
                json.WriteNumber("low", rate.Low);
                json.WriteNumber("high", rate.High);
                json.WriteEndObject();
            }
        }

        json.WriteEngine(result.Device, options.Precision);
    }

    private static void WriteReport(
        TextWriter output, SimulationResult result, ProcessModel model, SimulationOptions options, double seconds)
    {
        output.WriteLine(
            $"{Readable.Count(result.Replicates, "record")} of {options.Length:N0} samples: " +
            $"{ProcessWords.Describe(model)}; seed {options.Seed}");
        output.WriteLine(model.Modulation is null && !model.Moves
            ? $"The process is stationary, so each rate is a size, and should be {Wording.Percent(result.Alpha)}."
            : $"The process is not stationary, so each rate is a test's power at {Wording.Percent(result.Alpha)}.");
        if (model.Garch is not null)
        {
            output.WriteLine("But GARCH moves the local variance, which every test may see as a change of level.");
        }

        output.WriteLine();
        var table = new TextTable("test", "rejections", "rate", "95% interval");
        foreach ((string name, RejectionRate? rate) in Rates(result))
        {
            if (rate is not null)
            {
                string digits = result.Replicates > 10_000_000 || result.Alpha < 0.01 ? "F4" : "F2";
                table.Add(
                    name == "scoreNonStationary" ? "  shape or line" : name,
                    $"{rate.Rejections:N0}",
                    Points(rate.Rate),
                    $"{Points(rate.Low)} to {Points(rate.High)}");

                string Points(double share) => (100 * share).ToString(digits, null) + "%";
            }
        }

        table.WriteTo(output, "  ");
        output.WriteLine();
        output.WriteLine($"{Wording.Engine(result.Device, options)} It took {Readable.Duration(seconds)}.");
    }
}
