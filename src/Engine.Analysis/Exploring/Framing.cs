namespace EvoSpec.Engine.Analysis;

/// <summary>Chooses the frames that show a view, within limits that keep any one picture's memory small.</summary>
/// <param name="Options">The settings that a view starts from.</param>
/// <param name="Window">The window that it starts from; null for one that follows the zoom.</param>
/// <param name="Step">The step of every view; null for one that follows the zoom.</param>
internal sealed record Framing(SpectrogramOptions Options, Length? Window, Length? Step)
{
    public const int LongestWindow = 1 << 17;

    private const int MostTaperValues = 1 << 22, LongestNfft = 1 << 19;

    // Where the step and the transform's length are open, they are chosen to give at least so many columns and rows.
    private const int FewestFrames = 600, FewestBins = 128, LongestPaddedNfft = 1 << 12;

    // About ten milliseconds of work.
    private const double CoarseOperations = 4e8;
    private const int FewestCoarseFrames = 32, MostCoarseFrames = 350;

    /// <summary>Evenly spaced frames among some, few enough to be computed at once.</summary>
    public static FrameRange Thin(FrameRange frames)
    {
        SpectrogramSettings settings = frames.Settings;
        double affordable = CoarseOperations / Cost.OfFrames(settings.Nfft, settings.Tapers, 1);
        long count = (long)Math.Clamp(affordable, FewestCoarseFrames, MostCoarseFrames);
        long skip = frames.Count <= Math.Min(affordable, 4 * FewestFrames) ? 1 : (frames.Count + count - 1) / count;
        return frames with { Stride = frames.Stride * skip, Count = (frames.Count + skip - 1) / skip };
    }

    /// <summary>The frames whose centres span a view. They start at multiples of the step, for steady pans.</summary>
    public FrameRange Around(SpooledSignal source, View view)
    {
        long samples = source.Between(view.From, view.To).Count;
        SpectrogramOptions options = Settle(source, view, samples, source.Length);
        int window = options.Window!.Value, step = StepOf(source, window);
        while (Step is null && step > 1 && samples / step < FewestFrames)
        {
            step /= 2;
        }

        long last = (source.Length - window) / step;
        double Frame(double time) => Math.Clamp((source.IndexAt(time) - ((window - 1) / 2.0)) / step, 0, last);
        long first = (long)Frame(view.From), count = (long)Math.Ceiling(Frame(view.To)) - first + 1;
        return new(source, count > 4 * FewestFrames ? options : Padded(options), first * step, step, count);
    }

    /// <summary>The frames that lie within a stretch, from its start. The window is cut to fit it.</summary>
    public FrameRange Within(SpooledSignal source, View view)
    {
        (long first, long samples) = source.Between(view.From, view.To);
        SpectrogramOptions options = Settle(source, view, samples, samples);
        int window = options.Window!.Value, step = StepOf(source, window);
        long count = ((samples - window) / step) + 1;
        return new(source, count > 4 * FewestFrames ? options : Padded(options), first, step, count);
    }

    /// <summary>The view that the options ask for, which are refused if they are impossible.</summary>
    public View Opening(int channel, SpooledSignal source)
    {
        double rate = source.Signal.SampleRate;
        int? window = (int?)Window?.ToSamples(rate, "`window`", 2, LongestWindow);
        _ = (Options with { SampleRate = rate, Window = window }).Resolve(source.Length);
        return new(channel, source.TimeAt(0), source.TimeAt(source.Length))
        {
            Window = window / rate,
            MinFrequency = Options.MinFrequency,
            MaxFrequency = Options.MaxFrequency,
        };
    }

    private static SpectrogramOptions Padded(SpectrogramOptions options)
    {
        if (options.Nfft is not null)
        {
            return options;
        }

        double band = (options.MaxFrequency ?? (options.SampleRate / 2)) - (options.MinFrequency ?? 0);
        int nfft = (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)options.Window!.Value);
        while (nfft < LongestPaddedNfft && band * nfft / options.SampleRate < FewestBins)
        {
            nfft *= 2;
        }

        return options with { Nfft = nfft };
    }

    private int StepOf(SpooledSignal source, int window) =>
        (int?)Step?.ToSamples(source.Signal.SampleRate, "`step`", 1, int.MaxValue) ?? Math.Max(1, window / 4);

    private SpectrogramOptions Settle(SpooledSignal source, View view, long samples, long longest)
    {
        double rate = source.Signal.SampleRate;
        bool changed = view.TimeBandwidth is { } asked && asked != (Options with
        {
            SampleRate = rate,
            MinFrequency = null,
            MaxFrequency = null,
        }).Resolve().TimeBandwidth;
        SpectrogramOptions options = Options with
        {
            SampleRate = rate,
            TimeBandwidth = changed ? view.TimeBandwidth : Options.TimeBandwidth,
            Tapers = changed ? null : Options.Tapers,
            MinFrequency = null,
            MaxFrequency = null,
        };

        // However far a person zooms in, the window stays long enough for its tapers.
        double suited = options.Resolve(Math.Max(samples, Math.Min(longest, 256))).Window;
        double window = Math.Min(Math.Round(view.Window * rate ?? suited), longest);
        if (window > LongestWindow)
        {
            throw Refusal.Of("window", $"A view's window has at most {LongestWindow} samples, not {window}.");
        }

        options = options with { Window = (int)window, Nfft = Options.Nfft >= window ? Options.Nfft : null };
        SpectrogramSettings settings = options.Resolve();
        return settings.Nfft > LongestNfft || (long)settings.Tapers * settings.Window > MostTaperValues
            ? throw new ArgumentException(
                $"A view takes an nfft up to {LongestNfft}, and tapers of up to {MostTaperValues} samples in all.")
            : options with
            {
                MinFrequency = view.MinFrequency,
                MaxFrequency = view.MaxFrequency < rate / 2 ? view.MaxFrequency : null,
            };
    }
}
