namespace EvoSpec.Engine.Native;

/// <summary>Spectra, whole or averaged, and tapers.</summary>
internal static class SpectrumCalls
{
    public static void Spectrum(Request request, Reply reply)
    {
        ChannelSpectrum[] channels = Backends.UseCpu(request, backend => Estimate(request, backend));
        Spectrum first = channels[0].Spectrum;
        reply.AddSettings(first.Settings, channels[0].Signal, first.Device, Precision.Double);
        reply.Json.WriteNumber("missing_frames", channels.Sum(channel => channel.MissingFrames));
        reply.Add("frequencies", first.Frequencies);
        reply.Add("power", channels, channel => channel.Spectrum.Power);
        reply.Add("low", channels, channel => channel.Spectrum.Low);
        reply.Add("high", channels, channel => channel.Spectrum.High);
        if (!first.PValues.IsEmpty)
        {
            reply.Add("f_test", channels, channel => channel.Spectrum.FStatistics);
            reply.Add("p_values", channels, channel => channel.Spectrum.PValues);
        }

        reply.AddObjects("lines", channels, channel =>
            reply.Json.WriteNumbers("at", [.. channel.Spectrum.FindSinusoids().Select(line => line.Frequency)]));
    }

    public static void Dpss(Request request, Reply reply)
    {
        int length = request.Integer("length", 1, SpectrumJob.MaxNfft) ?? 0;
        SpectrogramOptions options = new() { TimeBandwidth = request.Number("nw"), Tapers = request.Integer("tapers") };
        TaperSet tapers = options is { TimeBandwidth: { } product, Tapers: { } count }
            ? Tapers.Dpss(length, product, count)
            : (options with { Window = length }).Resolve().DesignTapers();
        reply.Add("tapers", tapers.Values, tapers.Length);
        reply.Add("concentrations", tapers.Concentrations);
    }

    private static ChannelSpectrum[] Estimate(Request request, IBackend backend)
    {
        (var array, SignalOptions signals) = (new ArrayRecording(request), request.Signals());
        SpectrumOptions options = Options(request);
        if (!request.Has("window") && !request.Has("step") && !request.Has("average"))
        {
            SignalReader input = ChannelSpectrum.Choose(array, signals, options, request);
            return [.. ChannelSpectrum.Estimate(backend, input, options, request)];
        }

        var run = new AverageRun(
            array, signals, options, request.Length("window"), request.Length("step"),
            request.Choice<Average>("average") ?? default, request);
        return run.Execute(backend, request.Has("threads"));
    }

    private static SpectrumOptions Options(Request request)
    {
        SpectrumOptions options = request.Estimator(new SpectrumOptions());
        return options with
        {
            Confidence = request.Number("confidence") ?? options.Confidence,
            HarmonicTest = request.Switch("f_test") ?? options.HarmonicTest,
            Interval = request.Text("interval") switch
            {
                null => options.Interval,
                "chi2" => IntervalKind.ChiSquare,
                "jackknife" => IntervalKind.Jackknife,
                var other => throw Request.Needs("interval", "one of chi2, jackknife", other),
            },
        };
    }
}
