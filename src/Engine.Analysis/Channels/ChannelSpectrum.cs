using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>One channel's spectrum: of the whole record at once, or averaged over frames. It is immutable.</summary>
public sealed class ChannelSpectrum
{
    internal ChannelSpectrum(string source, Signal signal, SpectrumOptions options, Spectrum spectrum) =>
        (Source, Signal, Options, Spectrum) = (source, signal, options, spectrum);

    /// <summary>The channel's name.</summary>
    public string Channel => Signal.Name;

    /// <summary>The estimate.</summary>
    public Spectrum Spectrum { get; }

    /// <summary>The frames that were averaged; 1 for a whole record at once.</summary>
    public long Frames { get; internal init; } = 1;

    /// <summary>The frames that were passed over, since they held a missing sample.</summary>
    public long MissingFrames { get; internal init; }

    /// <summary>The number of frames without overlap whose average would vary as much.</summary>
    public double IndependentFrames { get; internal init; } = 1;

    /// <summary>The estimate, a row for each frequency.</summary>
    public ResultTable Table =>
        new("frequency,power,low,high,f_test,p_value", Enumerable.Range(0, Spectrum.Power.Length).Select(Row));

    internal string Source { get; }

    internal Signal Signal { get; }

    internal SpectrumOptions Options { get; }

    /// <summary>How the frames were averaged; null for a whole record at once.</summary>
    internal Average? Average { get; init; }

    internal string IntervalName =>
        $"{100 * Options.Confidence:G6}% {(Options.Interval == IntervalKind.Jackknife ? "jackknife" : "χ²")} interval";

    /// <summary>Chooses the signals. Where a file states its length, settings are checked before it is read.</summary>
    internal static SignalReader Choose(
        IRecording recording, SignalOptions signals, SpectrumOptions options, RunContext context)
    {
        var input = new SignalReader(recording, signals, context);
        input.Settle(i => input.Signals[i].Length is null ? options : Checked(options, input.Signals[i]));
        return input;
    }

    /// <summary>Reads the signals into memory, and estimates each one's spectrum as it is asked for.</summary>
    internal static IEnumerable<ChannelSpectrum> Estimate(
        IBackend backend, SignalReader input, SpectrumOptions options, RunContext context)
    {
        return input.ReadAll().Select((samples, i) =>
        {
            Signal signal = input.Signals[i];
            if (Array.FindIndex(samples, sample => !double.IsFinite(sample)) is >= 0 and int bad)
            {
                throw new ArgumentException(
                    $"Sample {signal.Start + bad + 1} of channel '{signal.Name}' is missing or infinite.\n"
                    + $"Choose a stretch without it with {SignalReader.Cut}, or average over a `window`.");
            }

            using Stage stage = context.StartProgress("Spectrum");
            Spectrum spectrum =
                Multitaper.Spectrum(backend, samples, Checked(options, signal), stage, context.Cancellation);
            spectrum.Settings.Warnings.ToList().ForEach(context.Warn);
            if (!spectrum.Power.Span.ContainsAnyExcept(0))
            {
                context.Warn(SpectrogramRun.NoPower(signal.Name));
            }

            return new ChannelSpectrum(input.Name, signal, options, spectrum);
        });
    }

    internal void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("channel", Signal.Name);
        json.WriteNumber("start", Signal.Start);
        json.WriteNumber("length", Signal.Length!.Value);
        if (Average is { } average && Spectrum.Settings is SpectrogramSettings settings)
        {
            json.WriteString("average", Readable.Word(average));
            json.WriteNumber("window", settings.Window);
            json.WriteNumber("step", settings.Step);
            json.WriteNumber("frames", Frames);
            json.WriteNumber("missingFrames", MissingFrames);
            json.WriteNumber("independentFrames", IndependentFrames);
        }

        json.WriteNumber("tapers", Spectrum.Settings.Tapers);
        json.WriteString("backend", Spectrum.Device.Backend);
        json.WriteNumbers("lines", [.. Spectrum.FindSinusoids().Select(line => line.Frequency)]);
        json.WriteNumbers("frequencies", Spectrum.Frequencies.Span);
        json.WriteNumbers("power", Spectrum.Power.Span);
        json.WriteNumbers("low", Spectrum.Low.Span);
        json.WriteNumbers("high", Spectrum.High.Span);
        json.WriteNumbers("fTest", Spectrum.FStatistics.Span);
        json.WriteNumbers("pValues", Spectrum.PValues.Span);
    }

    private static SpectrumOptions Checked(SpectrumOptions options, Signal signal)
    {
        options = options with { SampleRate = signal.SampleRate };
        return (options with { HarmonicTest = false }).Resolve(signal.Length!.Value).Tapers > 1 || !options.HarmonicTest
            ? options
            : throw new ArgumentException(
                "The harmonic F test needs at least 2 tapers. Use more SpectrumOptions.Tapers, or leave it out with "
                + "SpectrumOptions.HarmonicTest.");
    }

    private object?[] Row(int j) =>
    [
        Spectrum.Frequencies.Span[j], Spectrum.Power.Span[j], Spectrum.Low.Span[j], Spectrum.High.Span[j],
        Options.HarmonicTest ? Spectrum.FStatistics.Span[j] : null,
        Options.HarmonicTest ? Spectrum.PValues.Span[j] : null,
    ];
}
