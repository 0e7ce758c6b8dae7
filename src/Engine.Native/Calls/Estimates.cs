using System.Text.Json;

namespace EvoSpec.Engine.Native;

/// <summary>What the replies of all spectral estimates share.</summary>
internal static class Estimates
{
    /// <summary>Adds the settings that were used, with the units and the device.</summary>
    public static void AddSettings(
        this Reply reply, EstimatorSettings settings, Signal signal, DeviceInfo device, Precision precision)
    {
        Utf8JsonWriter json = reply.Json;
        json.WriteStartObject("settings");
        json.WriteNumber("fs", settings.SampleRate);
        json.WriteNumber("window", settings.Window);
        json.WriteNumberOrNull("step", (settings as SpectrogramSettings)?.Step);
        json.WriteNumber("smooth", (settings as SpectrogramSettings)?.Smooth ?? 1);
        json.WriteNumber("nfft", settings.Nfft);
        json.WriteString("taper", Readable.Word(settings.Taper));
        json.WriteNumber("nw", settings.TimeBandwidth);
        json.WriteNumber("tapers", settings.Tapers);
        json.WriteString("weights", Readable.Word(settings.Weighting));
        json.WriteString("detrend", Readable.Word(settings.Detrend));
        json.WriteString("scaling", Readable.Word(settings.Scaling));
        json.WriteNumber("bandwidth", settings.Bandwidth);
        json.WriteString("time_unit", signal.TimeUnit);
        json.WriteString("frequency_unit", signal.FrequencyUnit);
        json.WriteString("power_unit", signal.PowerUnit(settings.Scaling));
        json.WriteEngine(device, precision);
        json.WriteEndObject();
    }

    /// <summary>Adds the time of each frame's centre.</summary>
    public static void AddTimes(this Reply reply, ChannelSpectrogram channel)
    {
        double[] times = new double[channel.ExpectedFrames!.Value];
        for (int frame = 0; frame < times.Length; frame++)
        {
            times[frame] = channel.TimeAt(frame);
        }

        reply.Add("times", times);
    }
}
