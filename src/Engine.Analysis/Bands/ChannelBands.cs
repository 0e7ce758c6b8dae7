using System.Buffers;
using System.Numerics.Tensors;
using System.Text.Json;

namespace EvoSpec.Engine.Analysis;

/// <summary>One channel's power in some bands, frame by frame. It is immutable.</summary>
public sealed class ChannelBands
{
    private readonly ArrayBufferWriter<double> power;
    private readonly (int Start, int Count)[] columns;
    private readonly (int Start, int Count) span;

    internal ChannelBands(ChannelSpectrogram rows, IReadOnlyList<Band> bands, bool relative)
    {
        (Rows, Bands, IsRelative) = (rows, bands, relative);
        columns = [.. bands.Select(band => band.ColumnsIn(Settings))];
        span = new Band("", bands.Min(band => band.Low), bands.Max(band => band.High)).ColumnsIn(Settings);
        power = new((int)(rows.ExpectedFrames ?? 1) * bands.Count);
    }

    /// <summary>The channel's name.</summary>
    public string Channel => Rows.Channel;

    /// <summary>The bands, in the order of the columns.</summary>
    public IReadOnlyList<Band> Bands { get; }

    /// <summary>The settings of the spectrogram that was summed.</summary>
    public SpectrogramSettings Settings => Rows.Settings;

    /// <summary>Whether the power is a share of that from the bands' lowest edge to their highest.</summary>
    public bool IsRelative { get; }

    /// <summary>
    /// The power as [frames, bands] in C order: in the samples' unit squared, or a share from 0 to 1. It is NaN for a
    /// frame with a missing sample, and for a band that holds none of the channel's frequencies.
    /// </summary>
    public ReadOnlyMemory<double> Power => power.WrittenMemory;

    /// <summary>A row for each frame: the channel, the time, and a column for each band.</summary>
    public ResultTable Table => TableOf([this]);

    internal ChannelSpectrogram Rows { get; }

    internal int Frames => power.WrittenCount / Bands.Count;

    internal string Unit => IsRelative ? "share" : Rows.Signal.SquaredUnit;

    /// <summary>A new array of each frame's centre, in seconds from the record's first sample.</summary>
    public double[] GetTimes() => [.. Enumerable.Range(0, Frames).Select(frame => Rows.TimeAt(frame))];

    /// <summary>One table of several channels with the same bands, one channel after another.</summary>
    internal static ResultTable TableOf(IReadOnlyList<ChannelBands> channels) => new(
        "channel,time," + string.Join(',', channels[0].Bands.Select(band => band.Name)),
        channels.SelectMany(channel => Enumerable.Range(0, channel.Frames).Select(channel.Row)));

    /// <summary>A band's power in each frame.</summary>
    internal IEnumerable<double> Series(int band) =>
        Enumerable.Range(0, Frames).Select(frame => Power.Span[(frame * Bands.Count) + band]);

    /// <summary>A band's mean over the frames that have a value, or NaN.</summary>
    internal double Mean(int band) => Series(band).Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average();

    internal void Add(ReadOnlySpan<double> row)
    {
        double divisor = IsRelative
            ? TensorPrimitives.Sum(row.Slice(span.Start, span.Count))
            : Settings.Nfft / Settings.SampleRate;
        Span<double> sums = power.GetSpan(columns.Length);
        for (int band = 0; band < columns.Length; band++)
        {
            (int start, int count) = columns[band];
            sums[band] = count == 0 ? double.NaN : TensorPrimitives.Sum(row.Slice(start, count)) / divisor;
        }

        power.Advance(columns.Length);
    }

    internal void WriteJson(Utf8JsonWriter json)
    {
        json.WriteString("channel", Channel);
        json.WriteNumber("sampleRate", Settings.SampleRate);
        json.WriteNumber("window", Settings.Window);
        json.WriteNumber("step", Settings.Step);
        json.WriteNumber("tapers", Settings.Tapers);
        json.WriteNumber("frames", Frames);
        json.WriteNumber("missingFrames", Rows.MissingFrames);
        json.WriteBoolean("relative", IsRelative);
        json.WriteString("unit", Unit);
        json.WriteNumbers("times", GetTimes());
        json.WriteStartArray("bands");
        foreach ((int i, Band band) in Bands.Index())
        {
            json.WriteStartObject();
            json.WriteString("name", band.Name);
            json.WriteNumber("low", band.Low);
            json.WriteNumber("high", band.High);
            json.WriteNumberOrNull("mean", Mean(i));
            json.WriteNumbers("power", [.. Series(i)]);
            json.WriteEndObject();
        }

        json.WriteEndArray();
    }

    private object?[] Row(int frame) =>
        [Channel, Rows.TimeAt(frame), .. Power.Span.Slice(frame * Bands.Count, Bands.Count)];
}
