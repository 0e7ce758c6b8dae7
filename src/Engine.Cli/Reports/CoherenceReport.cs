namespace EvoSpec.Engine.Cli;

/// <summary>The readable summary of <c>coherence</c>: the settings, and a row for each pair.</summary>
internal static class CoherenceReport
{
    public static void Write(TextWriter output, PairCoherence[] pairs, double alpha, bool throughTime)
    {
        SpectrogramSettings settings = pairs[0].Settings;
        string unit = pairs[0].FirstSignal.FrequencyUnit;
        output.WriteLine(
            $"{Readable.Count(pairs[0].Frames, "frame")} of {settings.Window:N0} samples, {settings.Step:N0} apart, "
            + $"under {Readable.Count(settings.Tapers, "taper")}; the bandwidth is {settings.Bandwidth:G3} {unit}.");
        var table = new TextTable(
            "First", "Second", "Left out", "Terms", "Threshold", "Above it", "Peak", $"At ({unit})", "Phase");
        foreach (PairCoherence pair in pairs)
        {
            (int peak, double passing) = pair.Summary(alpha);
            table.Add(
                pair.First, pair.Second, $"{pair.MissingFrames:N0}", $"{pair.Terms:N0}", $"{pair.Threshold(alpha):G3}",
                $"{100 * passing:F0}%", $"{pair.Coherence.Span[peak]:F3}", $"{settings.FrequencyAt(peak):G4}",
                $"{pair.Phase.Span[peak]:F2}");
        }

        table.WriteTo(output);
        output.WriteLine(
            $"Unrelated channels pass the threshold at {100 * alpha:G3}% of the frequencies."
            + (throughTime ? $" Through time it is {pairs[0].Threshold(alpha, throughTime: true):G3}." : ""));
    }
}
