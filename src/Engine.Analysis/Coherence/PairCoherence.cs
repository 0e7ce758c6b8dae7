using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>How closely two channels go together at each frequency, over all the frames that both have whole.</summary>
public sealed class PairCoherence
{
    private readonly double[] coherence, phase;
    private readonly FrameOverlap overlap;

    internal PairCoherence(string source, PairSums sums, SpectrogramSettings settings, FrameOverlap overlap)
    {
        (Source, FirstSignal, SecondSignal, Settings) = (source, sums.First, sums.Second, settings);
        (Frames, MissingFrames, Map, this.overlap) = (sums.Frames, sums.MissingFrames, sums.Map, overlap);
        (coherence, phase) = (new double[settings.Bins], new double[settings.Bins]);
        CrossSpectrum.Coherence(sums.Total, coherence);
        CrossSpectrum.Phase(sums.Total, phase);
        Terms = TermsIn(Frames - MissingFrames, Math.Max(1, sums.Stretches));
    }

    /// <summary>The name of the first channel, x.</summary>
    public string First => FirstSignal.Name;

    /// <summary>The name of the second channel, y.</summary>
    public string Second => SecondSignal.Name;

    /// <summary>The settings used, with the frequencies.</summary>
    public SpectrogramSettings Settings { get; }

    /// <summary>|S_xy|² / (S_xx·S_yy) at each frequency: from 0 to 1, or NaN where a channel has no power.</summary>
    public ReadOnlyMemory<double> Coherence => coherence;

    /// <summary>The angle of S_xy in radians, from −π to π. It is negative where the second channel lags.</summary>
    public ReadOnlyMemory<double> Phase => phase;

    /// <summary>The number of frames.</summary>
    public long Frames { get; }

    /// <summary>Those among them that were left out, since either channel had a missing sample there.</summary>
    public long MissingFrames { get; }

    /// <summary>The independent terms that the average is worth: frames times tapers, less for their overlap.</summary>
    public double Terms { get; }

    internal string Source { get; }

    internal Signal FirstSignal { get; }

    internal Signal SecondSignal { get; }

    /// <summary>The coherence through time, where it was kept for a picture.</summary>
    internal PooledPicture? Map { get; }

    /// <summary>A row for each pair and frequency: first, second, frequency, coherence and phase.</summary>
    /// <param name="pairs">The results.</param>
    public static ResultTable TableOf(IEnumerable<PairCoherence> pairs) => new(
        "first,second,frequency,coherence,phase",
        pairs.SelectMany(pair => Enumerable.Range(0, pair.Settings.Bins).Select(pair.Row)));

    /// <summary>The coherence that unrelated channels pass at one frequency with a given chance.</summary>
    /// <param name="alpha">The chance, between 0 and 1.</param>
    /// <param name="throughTime">For <see cref="SpectrogramSettings.Smooth"/> frames, and not for all.</param>
    public double Threshold(double alpha = 0.05, bool throughTime = false)
    {
        CheckLevel(alpha);
        double terms = throughTime ? TermsIn(Math.Min(Settings.Smooth, Frames), 1) : Terms;
        return terms > 1 ? 1 - Math.Pow(alpha, 1 / (terms - 1)) : 1;
    }

    internal static void CheckLevel(double alpha) =>
        Require.That(alpha is > 0 and < 1, nameof(alpha), "The level must lie between 0 and 1.");

    /// <summary>The bin of the greatest coherence, and the share of the bins that pass the threshold.</summary>
    internal (int Peak, double Passing) Summary(double alpha)
    {
        double threshold = Threshold(alpha);
        int peak = Enumerable.Range(0, coherence.Length).MaxBy(bin => coherence[bin]);
        return (peak, coherence.Count(value => value > threshold) / (double)coherence.Length);
    }

    internal void WriteJson(Utf8JsonWriter json, double alpha)
    {
        json.WriteString("first", First);
        json.WriteString("second", Second);
        json.WriteNumber("sampleRate", Settings.SampleRate);
        json.WriteNumber("window", Settings.Window);
        json.WriteNumber("step", Settings.Step);
        json.WriteNumber("tapers", Settings.Tapers);
        json.WriteNumber("frames", Frames);
        json.WriteNumber("missingFrames", MissingFrames);
        json.WriteNumber("terms", Terms);
        json.WriteNumber("alpha", alpha);
        json.WriteNumber("threshold", Threshold(alpha));
        json.WriteNumber("smooth", Settings.Smooth);
        json.WriteNumber("smoothThreshold", Threshold(alpha, throughTime: true));
        json.WriteNumbers("frequencies", Settings.GetFrequencies());
        json.WriteNumbers("coherence", coherence);
        json.WriteNumbers("phase", phase);
    }

    private object?[] Row(int bin) => [First, Second, Settings.FrequencyAt(bin), coherence[bin], phase[bin]];

    private double TermsIn(long frames, long stretches) =>
        frames * overlap.Degrees / 2 / overlap.Inflation(frames / stretches, Average.Mean);
}
