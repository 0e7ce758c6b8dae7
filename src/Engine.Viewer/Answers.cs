using System.Buffers.Binary;
using System.Runtime.InteropServices;
using System.Text.Json;
using EvoSpec.Engine.Plots;

namespace EvoSpec.Engine.Viewer;

/// <summary>An explorer's results as the page reads them; <c>Page/types.d.ts</c> describes each.</summary>
internal sealed class Answers(Explorer explorer, ViewerOptions options)
{
    private const int TraceColumns = 1400;

    public Reply Record() => Json(json =>
    {
        View opening = explorer.Opening;
        SpectrogramSettings settings = explorer.FramesOf(opening).Settings;
        json.WriteString("name", explorer.Name);
        json.WriteNumberOrNull("clock", explorer.Channels[0].ClockStart);
        json.WriteBoolean("hasDate", explorer.Channels[0].Signal.Clock is { HasDate: true });
        json.WriteBoolean("isUtc", explorer.Channels[0].Signal.Clock is { IsUtc: true });
        json.WriteNumberOrNull("window", opening.Window);
        json.WriteNumber("usualWindow", settings.Window / settings.SampleRate);
        json.WriteNumber("longestWindow", Framing.LongestWindow);
        json.WriteNumber("nw", settings.TimeBandwidth);
        json.WriteBoolean("oneTaper", settings.Taper is TaperKind.Hann or TaperKind.Rectangular);
        json.WriteNumberOrNull("fmin", opening.MinFrequency);
        json.WriteNumberOrNull("fmax", opening.MaxFrequency);
        WriteObjects(json, "channels", explorer.Channels, channel =>
        {
            json.WriteString("name", channel.Signal.Title);
            json.WriteString("unit", channel.Signal.Unit);
            json.WriteString("powerUnit", channel.Signal.PowerUnit(settings.Scaling));
            json.WriteNumber("rate", channel.Signal.SampleRate);
            json.WriteBoolean("hasRate", channel.Signal.HasRate);
            json.WriteNumber("from", channel.TimeAt(0));
            json.WriteNumber("to", channel.TimeAt(channel.Length));
        });
        WriteObjects(json, "annotations", options.Annotations, annotation =>
        {
            json.WriteNumber("onset", annotation.Onset);
            json.WriteNumber("duration", annotation.Duration);
            json.WriteString("text", annotation.Text);
        });
        json.WriteStartObject("colormaps");
        foreach ((string name, uint[] shades) in Palettes.All)
        {
            json.WriteList(name, shades, json.WriteNumberValue);
        }

        json.WriteEndObject();
    });

    /// <summary>The length of a JSON header in 4 bytes, the header, and then each column's levels as floats.</summary>
    public Reply Picture(View view, bool coarse, CancellationToken cancellation)
    {
        ViewPicture picture = explorer.Draw(view, coarse, cancellation);
        PooledPicture levels = picture.Levels;
        byte[] header = JsonBytes.Of(json => Describe(json, view, picture), indented: false);
        int start = sizeof(int) + header.Length, size = levels.Rows.Count * sizeof(float);
        byte[] body = new byte[start + (levels.Columns * size)];
        BinaryPrimitives.WriteInt32LittleEndian(body, header.Length);
        header.CopyTo(body, sizeof(int));
        for (int column = 0; column < levels.Columns; column++)
        {
            MemoryMarshal.AsBytes(levels[column]).CopyTo(body.AsSpan(start + (column * size)));
        }

        return new(200, "application/octet-stream", body);
    }

    public Reply Spectrum(View stretch, CancellationToken cancellation) => Json(json =>
    {
        MeanSpectrum spectrum = explorer.Spectrum(stretch, cancellation);
        json.WriteNumber("frames", spectrum.Frames);
        json.WriteNumber("window", spectrum.Settings.Window / spectrum.Settings.SampleRate);
        json.WriteNumbers("frequencies", spectrum.Settings.GetFrequencies());
        json.WriteNumbers("levels", spectrum.Decibels);
    });

    public Reply Verdict(View stretch, CancellationToken cancellation) => Json(json =>
    {
        StationarityReport report = explorer.Test(stretch, cancellation);
        json.WriteString("verdict", Wording.Name(report.Verdict));
        json.WriteString("pValue", Wording.PValue(report.Score!.PValue));
        json.WriteString("changes", Wording.Changes(report.Score, explorer.Channels[stretch.Channel].Signal));
        json.WriteBoolean("drift", report.Drift);
    });

    public Reply Changes(View view, double shortest, CancellationToken cancellation) => Json(json =>
    {
        var part = ChangeScan.At(explorer.Channels[view.Channel], view.From, shortest, cancellation);
        json.WriteNumber("from", part.From);
        json.WriteNumber("to", part.To);
        json.WriteNumbers("breaks", part.Breaks);
    });

    private static Reply Json(Action<Utf8JsonWriter> writeMembers) =>
        new(200, "application/json", JsonBytes.Of(writeMembers, indented: false));

    private static void WriteObjects<T>(Utf8JsonWriter json, string key, IEnumerable<T> items, Action<T> write) =>
        json.WriteList(key, items, item =>
        {
            json.WriteStartObject();
            write(item);
            json.WriteEndObject();
        });

    /// <summary>The flags of <c>evospec spectrogram</c> that give these very frames.</summary>
    private static IEnumerable<string> Flags(FrameRange frames, SpectrogramSettings settings)
    {
        (Signal signal, SpectrogramOptions asked) = (frames.Source.Signal, frames.Options);
        long end = signal.Start + frames.End + (signal.Transform.HasFlag(Transform.Diff) ? 1 : 0);
        (string Flag, object? Value)[] flags =
        [
            ("--channel", signal.Name), ("--from", signal.Start + frames.First), ("--to", end),
            ("--window", settings.Window), ("--step", frames.Stride), ("--nfft", settings.Nfft),
            ("--nw", asked.TimeBandwidth), ("--tapers", asked.Tapers),
            ("--fmin", asked.MinFrequency), ("--fmax", asked.MaxFrequency),
        ];
        return flags.Where(each => each.Value is not null).SelectMany(each => new[] { each.Flag, $"{each.Value}" });
    }

    private void Describe(Utf8JsonWriter json, View view, ViewPicture picture)
    {
        (PooledPicture levels, FrameRange drawn) = (picture.Levels, picture.Drawn);
        SpectrogramSettings settings = drawn.Settings;
        json.WriteBoolean("exact", picture.IsExact);
        json.WriteNumber("time", drawn.Time);
        json.WriteNumber("step", drawn.Stride / settings.SampleRate);
        json.WriteNumber("frames", drawn.Count);
        json.WriteNumber("framesPerColumn", levels.FramesPerColumn);
        json.WriteNumber("columns", levels.Columns);
        json.WriteStartArray("gaps");
        for (int column = 0; column < levels.Columns; column++)
        {
            json.WriteBooleanValue(levels.IsIncomplete(column));
        }

        json.WriteEndArray();
        json.WriteBoolean("log", levels.Rows.IsLogarithmic);
        json.WriteNumber("bottom", levels.Rows.Bottom);
        json.WriteNumber("top", levels.Rows.Top);
        double[] lowest = new double[levels.Rows.Count], highest = new double[lowest.Length];
        for (int row = 0; row < lowest.Length; row++)
        {
            Range bins = levels.Rows.BinsOf(row);
            lowest[row] = settings.FrequencyAt(bins.Start.Value);
            highest[row] = settings.FrequencyAt(bins.End.Value - 1);
        }

        json.WriteNumbers("lowest", lowest);
        json.WriteNumbers("highest", highest);
        (double low, double high) = SpectrogramPlot.Limits(levels);
        json.WriteNumbers("range", [low, high]);
        json.WriteNumber("window", settings.Window / settings.SampleRate);
        json.WriteNumber("tapers", settings.Tapers);
        json.WriteNumber("bandwidth", settings.Bandwidth);
        json.WriteString("command", options.Command(Flags(picture.Frames, settings)));

        Trace trace = drawn.Source.Trace(view.From, view.To, TraceColumns);
        json.WriteStartObject("trace");
        json.WriteNumber("time", trace.Time);
        json.WriteNumber("step", trace.Step);
        json.WriteNumbers("low", trace.Low);
        json.WriteNumbers("high", trace.High);
        json.WriteEndObject();
    }
}
