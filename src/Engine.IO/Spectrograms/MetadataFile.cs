using System.Text.Json;

namespace EvoSpec.Engine.IO;

/// <summary>The JSON beside a spectrogram's array. Of the input it holds only the file's and channel's names.</summary>
internal static class MetadataFile
{
    private const string Format = "evospec-spectrogram";
    private const int FormatVersion = 1;
    private const int FlushBytes = 1 << 15;

    /// <summary>Writes the description and both axes.</summary>
    public static void Write(Stream stream, SpectrogramMetadata metadata, CancellationToken cancellation)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("format", Format);
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("programVersion", Readable.Version);
        Describe(json, metadata);
        json.WriteNumbers("frequencies", metadata.Frequencies);
        json.WriteStartArray("times");
        for (long frame = 0; frame < metadata.Frames; frame++)
        {
            json.WriteNumberValue(metadata.TimeAt(frame));
            if (json.BytesPending > FlushBytes)
            {
                cancellation.ThrowIfCancellationRequested();
                json.Flush();
            }
        }

        json.WriteEndArray();
        json.WriteEndObject();
        json.Flush();
        stream.WriteByte((byte)'\n');
    }

    /// <summary>Parses a file, and checks that it is of a version that this release knows.</summary>
    public static JsonElement Read(string path)
    {
        JsonElement root = JsonElement.Parse(File.ReadAllBytes(path));
        return !root.GetProperty("format").ValueEquals(Format) ? throw new FormatException()
            : root.GetProperty("formatVersion").GetInt32() <= FormatVersion ? root
            : throw new InvalidDataException($"{SafeText.Quote(path)} is from a later release. Upgrade EvoSpec.");
    }

    /// <summary>Writes the members that describe a spectrogram, without its axes.</summary>
    public static void Describe(Utf8JsonWriter json, SpectrogramMetadata metadata)
    {
        json.WriteString("source", metadata.Source);
        json.WriteString("channel", metadata.Channel);
        json.WriteNumber("start", metadata.Start);
        json.WriteNumber("length", metadata.Length);
        json.WriteString("transform", Readable.Word(metadata.Transform));
        json.WriteNumber("sampleRate", metadata.SampleRate);
        json.WriteNumber("window", metadata.Window);
        json.WriteNumber("step", metadata.Step);
        json.WriteNumber("nfft", metadata.Nfft);
        json.WriteString("taper", Readable.Word(metadata.Taper));
        json.WriteNumber("nw", metadata.Nw);
        json.WriteNumber("tapers", metadata.Tapers);
        json.WriteString("weights", Readable.Word(metadata.Weights));
        json.WriteString("detrend", Readable.Word(metadata.Detrend));
        json.WriteString("scaling", Readable.Word(metadata.Scaling));
        json.WriteNumber("smooth", metadata.Smooth);
        json.WriteEngine(metadata.Device, metadata.Precision);
        json.WriteStartObject("units");
        json.WriteString("signal", metadata.SignalUnit);
        json.WriteString("time", metadata.TimeUnit);
        json.WriteString("frequency", metadata.FrequencyUnit);
        json.WriteString("power", metadata.PowerUnit);
        json.WriteEndObject();
        json.WriteNumber("frames", metadata.Frames);
        json.WriteNumber("missingFrames", metadata.MissingFrames);
        json.WriteNumber("bins", metadata.Frequencies.Length);
    }
}
