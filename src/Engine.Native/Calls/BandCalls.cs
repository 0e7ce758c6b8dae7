namespace EvoSpec.Engine.Native;

/// <summary>The power in bands through time.</summary>
internal static class BandCalls
{
    public static void Bands(Request request, Reply reply)
    {
        EngineOptions engine = request.Engine();
        IReadOnlyList<Band> bands = BandsOf(request.Texts("bands"), request.Numbers("edges"));
        var run = new BandRun(
            new ArrayRecording(request), request.Signals(), bands, request.Spectrogram(),
            request.Length("window"), request.Length("step"), request.Switch("relative") ?? false, request);
        Backends.Use(request, engine, run.Rows.Work, backend =>
        {
            ChannelBands[] channels = run.Execute(backend, engine.Precision, engine.Threads is not null);
            ChannelBands first = channels[0];
            reply.AddSettings(first.Settings, first.Rows.Signal, backend.Device, engine.Precision);
            reply.AddTimes(first.Rows);
            reply.Add("power", channels, channel => channel.Power, first.Bands.Count);
            reply.AddTexts("names", first.Bands.Select(band => band.Name));
            reply.Json.WriteNumbers("low", [.. first.Bands.Select(band => band.Low)]);
            reply.Json.WriteNumbers("high", [.. first.Bands.Select(band => band.High)]);
            reply.Json.WriteString("unit", first.Unit);
            return channels;
        });
    }

    /// <summary>A named set, or names with two edges each.</summary>
    private static IReadOnlyList<Band> BandsOf(string[]? names, double[]? edges) => (names, edges) switch
    {
        (["eeg"], null) => Band.Eeg,
        (not null, not null) when edges.Length == 2 * names.Length =>
            [.. names.Select((name, i) => new Band(name, edges[2 * i], edges[(2 * i) + 1]))],
        _ => throw new ArgumentException("bands needs 'eeg', or a mapping such as {'alpha': (8, 13)}."),
    };
}
