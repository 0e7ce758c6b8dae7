using System.Buffers;

namespace EvoSpec.Engine.Native;

/// <summary>The coherence of each pair of channels.</summary>
internal static class CoherenceCalls
{
    public static void Coherence(Request request, Reply reply)
    {
        (Store? coherences, Store? phases) = request.Has("smooth") ? (new Store(), new Store()) : (null, null);
        var run = new CoherenceRun(
            new ArrayRecording(request), request.Signals(), request.Spectrogram(), request.Length("window"),
            request.Length("step"), coherences, phases, request);
        (PairCoherence[] pairs, DeviceInfo device) =
            Backends.UseCpu(request, backend => (run.Execute(backend), backend.Device));
        SpectrogramSettings settings = pairs[0].Settings;
        double? alpha = request.Number("alpha");
        reply.AddSettings(settings, pairs[0].FirstSignal, device, Precision.Double);
        reply.Add("frequencies", settings.GetFrequencies());
        reply.AddTexts("first", pairs.Select(pair => pair.First));
        reply.AddTexts("second", pairs.Select(pair => pair.Second));
        reply.Add("threshold", Array.ConvertAll(pairs, pair => alpha is { } level
            ? pair.Threshold(level, coherences is not null)
            : pair.Threshold(throughTime: coherences is not null)));
        if (coherences is null || phases is null)
        {
            reply.Add("coherence", pairs, pair => pair.Coherence);
            reply.Add("phase", pairs, pair => pair.Phase);
            return;
        }

        reply.Add("coherence", coherences.Pairs, rows => rows.Values.WrittenMemory, settings.Bins);
        reply.Add("phase", phases.Pairs, rows => rows.Values.WrittenMemory, settings.Bins);
        reply.AddTimes(new("", pairs[0].FirstSignal, settings));
    }

    /// <summary>Keeps each pair's rows through time.</summary>
    private sealed class Store : ISpectrogramStore
    {
        private int count;

        public List<Rows> Pairs { get; } = [];

        public void Prepare(IRecording recording, string[] channels) => count = channels.Length;

        public IRowSink<T> Begin<T>(int channel, SpectrogramMetadata metadata, CancellationToken cancellation)
            where T : unmanaged, ISpanFormattable
        {
            long values = (((metadata.Length - metadata.Window) / metadata.Step) + 1) * metadata.Frequencies.Length;
            if ((double)values * count > Blocks.MostInMemory)
            {
                throw new ArgumentException(
                    $"Coherence through time holds up to {Blocks.MostInMemory:N0} values, and these pairs have more. "
                    + "Use fewer channels, a longer `step`, or a narrower range of frequencies.");
            }

            Pairs.Add(new(new((int)values)));
            return (IRowSink<T>)(object)Pairs[^1];
        }

        public void Complete(SpectrogramMetadata[] channels, CancellationToken cancellation)
        {
        }
    }

    private sealed record Rows(ArrayBufferWriter<double> Values) : IRowSink<double>
    {
        public void Write(ReadOnlySpan<double> rows) => Values.Write(rows);
    }
}
