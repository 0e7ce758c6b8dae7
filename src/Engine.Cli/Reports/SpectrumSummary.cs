namespace EvoSpec.Engine.Cli;

/// <summary>Tells in a few lines how a spectrum was estimated, and the lines that it holds.</summary>
internal static class SpectrumSummary
{
    private const int LinesListed = 5;

    public static void Write(ChannelSpectrum result, Action<string> print)
    {
        (Spectrum spectrum, Signal signal) = (result.Spectrum, result.Signal);
        EstimatorSettings settings = spectrum.Settings;
        print(
            $"{result.Source}, channel '{signal.Name}': {Readable.Count(signal.Length!.Value, "sample")}, "
            + $"power in {signal.PowerUnit(settings.Scaling)} with a {result.IntervalName}");
        print(
            $"  {Readable.Count(settings.Tapers, Readable.Word(settings.Taper) + " taper")}, nfft {settings.Nfft}, "
            + $"bandwidth {settings.Bandwidth:G4} {signal.FrequencyUnit}, on the {spectrum.Device.Backend} backend");
        if (result.Average is { } average && settings is SpectrogramSettings frames)
        {
            print(
                $"  The {Readable.Word(average)} of {Readable.Count(result.Frames, "frame")}, worth "
                + $"{result.IndependentFrames:N1} independent ones: {SpectrogramSummary.Framing(signal, frames)}"
                + (result.MissingFrames > 0 ? $"; {result.MissingFrames:N0} with missing samples passed over" : ""));
        }

        if (!result.Options.HarmonicTest)
        {
            return;
        }

        IReadOnlyList<SpectralLine> lines = spectrum.FindSinusoids();
        print(
            $"  The F test finds {Readable.Count(lines.Count, "line")} at p < 1/{settings.Window}"
            + (lines.Count == 0 ? "." : ", where noise alone can give one:"));
        foreach (SpectralLine line in lines.Take(LinesListed))
        {
            double frequency = line.Frequency;
            string period = frequency == 0 ? "" : $", period {1 / frequency:G5} {(signal.HasRate ? "s" : "samples")}";
            print($"    {frequency:G6} {signal.FrequencyUnit}{period}: F = {line.FStatistic:G4}, p = {line.PValue:g2}");
        }

        if (lines.Count > LinesListed)
        {
            print($"    and {lines.Count - LinesListed:N0} weaker");
        }
    }
}
