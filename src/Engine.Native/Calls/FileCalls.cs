using EvoSpec.Engine.IO;

namespace EvoSpec.Engine.Native;

/// <summary>Reads files.</summary>
internal static class FileCalls
{
    public static void Read(Request request, Reply reply)
    {
        SignalOptions signals = request.Signals();
        using Recording recording = Recording.Open(request.Text("path")!, Options(request), request.Cancellation);
        var input = new SignalReader(recording, signals, request);
        RequireAlike(input.Signals);
        double[][] samples = input.ReadAll();
        RequireAlike(input.Signals);
        reply.Add("samples", samples, channel => channel);
        reply.Json.WriteBoolean("several", ChannelChoice.MayBeSeveral(signals.Channels)
            && !(signals.Channels is [var only] && only.Equals(input.Names[0], StringComparison.OrdinalIgnoreCase)));
        reply.Json.WriteNumberOrNull("fs", input.Signals[0].Channel.SampleRate);
        reply.AddTexts("channels", input.Names);
        reply.AddTexts("units", input.Signals.Select(signal => signal.Unit));
    }

    private static void RequireAlike(IReadOnlyList<Signal> signals)
    {
        Signal first = signals[0];
        if (signals.FirstOrDefault(s => s.SampleRate != first.SampleRate || s.Length != first.Length) is { } odd)
        {
            throw new ArgumentException(
                $"Channels '{first.Name}' ({first.SampleRate:G6} Hz) and '{odd.Name}' ({odd.SampleRate:G6} Hz) differ "
                + "in rate or length, and so make no array. Read them apart with `channel`.");
        }
    }

    private static ReadOptions Options(Request request) => new()
    {
        SampleRate = request.Number("fs"),
        Raw = request.Choice<RawFormat>("raw"),
        RawChannels = request.Integer("raw_channels") ?? new ReadOptions().RawChannels,
        Layout = request.Choice<ChannelLayout>("layout"),
        Delimiter = Character(request, "delimiter"),
        DecimalMark = Character(request, "decimal_mark"),
        Header = request.Switch("header"),
        SkipLines = request.Integer("skip_lines") ?? default,
        SkipBlankLines = request.Switch("skip_blank_lines") ?? default,
        Encoding = request.Text("encoding"),
        Sheet = request.Text("sheet"),
        Variable = request.Text("variable"),
        TimeColumn = request.Text("time_column"),
        Missing = request.Texts("missing"),
    };

    private static char? Character(Request request, string name) => request.Text(name) switch
    {
        null => null,
        [char only] => only,
        var other => throw Request.Needs(name, "one character", other),
    };
}
