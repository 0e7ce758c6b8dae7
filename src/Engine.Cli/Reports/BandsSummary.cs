namespace EvoSpec.Engine.Cli;

/// <summary>Tells in a few lines how band power was estimated, and each band's mean.</summary>
internal static class BandsSummary
{
    public static void Write(ChannelBands result, Action<string> print)
    {
        (ChannelSpectrogram rows, SpectrogramSettings settings) = (result.Rows, result.Settings);
        string missing = rows.MissingFrames == 0 ? "" : $", {rows.MissingFrames:N0} of them missing (NaN)";
        print($"{rows.Source}, channel '{result.Channel}': {Readable.Count(rows.Frames, "frame")}{missing}");
        print(
            $"  {SpectrogramSummary.Framing(rows.Signal, settings)}, "
            + $"{Readable.Count(settings.Tapers, Readable.Word(settings.Taper) + " taper")}, "
            + $"bandwidth {settings.Bandwidth:G4} {rows.Signal.FrequencyUnit}");
        print(
            $"  Mean {(result.IsRelative ? "share" : "power in " + result.Unit)}: "
            + string.Join(", ", result.Bands.Select((band, i) => $"{band.Name} {result.Mean(i):G4}")));
    }
}
