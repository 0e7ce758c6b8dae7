namespace EvoSpec.Engine.Native;

/// <summary>Whether a record is stationary, and where it changes. The replies are the command line's JSON.</summary>
internal static class StationarityCalls
{
    public static void Test(Request request, Reply reply)
    {
        StationarityOptions options = request.Tests(new StationarityOptions { Replicate = request.Replicate() });
        var run = new TestRun(
            new ArrayRecording(request), request.Signals(), options, request.Length("segment"), request);
        FindingList findings = Backends.Use(request, request.Engine(), run.Measure(), run.Execute);
        reply.AddObjects(
            "findings", findings.Rows(request.Cancellation), row => FindingJson.Write(reply.Json, row, findings));
    }

    public static void Changes(Request request, Reply reply)
    {
        (var array, Length? shortest) = (new ArrayRecording(request), request.Length("min_length"));
        SignalReader input = ChannelChanges.Choose(array, request.Signals(), shortest, request);
        reply.AddObjects(
            "changes", ChannelChanges.Find(array, input, shortest, null, request), each => each.WriteJson(reply.Json));
    }
}
