using System.Text.Json;

namespace EvoSpec.Engine.Native;

/// <summary>Random records, and how often the tests reject them.</summary>
internal static class SimulationCalls
{
    public static void Generate(Request request, Reply reply)
    {
        (ProcessModel model, SimulationOptions options) = (request.Process(), Options(request));
        reply.Add("samples", Backends.UseCpu(request, backend => Simulation.Generate(
            backend, model, options.Length, options.Seed, request.Replicate(), request.Cancellation)));
    }

    /// <summary>Checks the settings, and gives those that a caller needs to make the records itself.</summary>
    public static void Describe(Request request, Reply reply)
    {
        SimulationOptions options = Options(request);
        options.Validate([options.Alpha]);
        string[] process = ["model", "ar", "ma", "ar_end", "break_", "garch", "noise", "modulation"];
        if (Array.Find(process, request.Has) is { } name)
        {
            throw new ArgumentException($"generator makes the records itself, so it cannot go with {name}.");
        }

        reply.Json.WriteNumber("length", options.Length);
        reply.Json.WriteNumber("replicates", options.Replicates);
        reply.Json.WriteNumber("seed", options.Seed);
    }

    /// <summary>
    /// Counts the rejections of a process, or of a batch of the caller's records. A batch follows <c>done</c> others,
    /// and its counts are added to theirs, which come as <c>done_psr</c> and so on.
    /// </summary>
    public static void Simulate(Request request, Reply reply)
    {
        SimulationOptions options = Options(request);
        long done = (long)(request.Whole("done", 0, long.MaxValue) ?? 0);
        Work work = Cost.Of(options with { Replicates = request.Integer("rows") ?? options.Replicates });
        SimulationResult result = Backends.Use(request, request.Engine(), work, backend =>
            request.Samples == 0
                ? Simulation.Run(backend, request.Process(), options, null, request.Cancellation)
                : CountBatch(request, backend, options, done));
        Utf8JsonWriter json = reply.Json;
        json.WriteNumber("replicates", done + result.Replicates);
        json.WriteNumber("seed", options.Seed);
        json.WriteNumber("length", options.Length);
        json.WriteNumber("alpha", result.Alpha);
        json.WriteEngine(result.Device, options.Precision);
        json.WriteStartObject("rates");
        Write("score", result.Score);
        Write("score_non_stationary", result.ScoreNonStationary);
        Write("psr", result.Psr);
        Write("rank", result.Rank);
        Write("calibrated", result.Calibrated);
        json.WriteEndObject();

        void Write(string test, RejectionRate? batch)
        {
            if (batch is not null)
            {
                long before = (long)(request.Whole("done_" + test, 0, done) ?? 0);
                var rate = new RejectionRate(before + batch.Rejections, done + batch.Replicates);
                json.WriteStartObject(test);
                json.WriteNumber("rejections", rate.Rejections);
                json.WriteNumber("rate", rate.Rate);
                json.WriteNumber("low", rate.Low);
                json.WriteNumber("high", rate.High);
                json.WriteEndObject();
            }
        }
    }

    private static SimulationResult CountBatch(Request request, IBackend backend, SimulationOptions options, long done)
    {
        var batch = new ArrayRecording(request);
        using SimulationPlan plan = Simulation.PlanGenerator(
            backend, (r, record) => batch.Samples<double>((int)(r - done), 0, record.Length).CopyTo(record), options);
        return plan.Count(done, batch.Find(null).Count, null, request.Cancellation)[0];
    }

    private static SimulationOptions Options(Request request)
    {
        SimulationOptions options = request.Tests(new SimulationOptions());
        return options with
        {
            Length = request.Integer("length") ?? options.Length,
            Replicates = (long?)request.Whole("replicates", 1, StudyReader.MaxReplicates) ?? options.Replicates,
        };
    }
}
