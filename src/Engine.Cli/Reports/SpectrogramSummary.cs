namespace EvoSpec.Engine.Cli;

/// <summary>Tells in a few lines what was computed, with the settings that were left to their defaults.</summary>
internal static class SpectrogramSummary
{
    public static void Write(
        TextWriter output, ChannelSpectrogram[] channels, string[][] paths, SpectrogramMetadata metadata)
    {
        var table = new TextTable();
        table.Add("Record", metadata.Source);
        for (int i = 0; i < channels.Length; i++)
        {
            ChannelSpectrogram channel = channels[i];
            if (i == 0 || channel.Settings != channels[i - 1].Settings)
            {
                AddSettings(table, channel);
            }

            string missing = channel.MissingFrames == 0 ? "" : $", {channel.MissingFrames:N0} frames missing (NaN)";
            string files = paths[i].Length == 0 ? "" : $"; wrote {string.Join(", ", paths[i])}";
            table.Add("Channel", $"'{channel.Signal.Name}': power in {channel.PowerUnit}{missing}{files}");
        }

        DeviceInfo device = metadata.Device;
        table.Add("Backend", $"{device.Backend} ({device.Name}), {Readable.Word(metadata.Precision)} precision");
        table.WriteTo(output);
        if (paths[0].Length == 0)
        {
            output.WriteLine("No file was written: add --out X.npy, --out X.csv or --plot X.png.");
        }
    }

    public static string Framing(Signal signal, SpectrogramSettings settings) =>
        $"window {Samples(signal, settings.Window)}, step {Samples(signal, settings.Step)}";

    private static void AddSettings(TextTable table, ChannelSpectrogram channel)
    {
        (Signal signal, SpectrogramSettings settings) = (channel.Signal, channel.Settings);
        string rate = signal.HasRate ? $" at {signal.SampleRate:G6} Hz" : ", with no rate (give one with --fs)";
        string from = signal.Start == 0 ? "" : $", after the first {Span(signal.Start)}";
        string change = signal.Transform == Transform.None ? "" : $", {Readable.Word(signal.Transform)}";
        string smooth = settings.Smooth == 1 ? "" : $", smoothed over {settings.Smooth}";
        table.Add("Samples", $"{Span(signal.Length.GetValueOrDefault())}{rate}{from}{change}");
        table.Add(
            "Frames",
            $"{channel.Frames:N0}: {Framing(signal, settings)}, detrend {Readable.Word(settings.Detrend)}{smooth}");
        table.Add(
            "Frequencies",
            $"{settings.Bins:N0} from {settings.FrequencyAt(0):G6} to {settings.FrequencyAt(settings.Bins - 1):G6} "
            + $"{signal.FrequencyUnit}: nfft {settings.Nfft}, "
            + $"bandwidth {settings.Bandwidth:G4} {signal.FrequencyUnit}");
        table.Add(
            "Tapers",
            $"{settings.Tapers} {Readable.Word(settings.Taper)}: NW {settings.TimeBandwidth:G6}, "
            + $"{Readable.Word(settings.Weighting)} weights");

        string Span(long samples) => Samples(signal, samples);
    }

    private static string Samples(Signal signal, long samples) =>
        signal.HasRate ? $"{samples:N0} ({Readable.Duration(samples / signal.SampleRate)})" : $"{samples:N0}";
}
