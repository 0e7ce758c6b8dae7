namespace EvoSpec.Engine.Analysis;

/// <summary>A chosen channel as an analysis sees it: cut, then transformed.</summary>
internal sealed class Signal
{
    public Signal(IChannel channel, SignalOptions options)
    {
        (Channel, Transform) = (channel, options.Transform);
        Start = options.From?.ToSamples(SampleRate, "SignalOptions.From") ?? 0;
        End = options.To?.ToSamples(SampleRate, "SignalOptions.To") ?? long.MaxValue;
        if (End <= Start)
        {
            throw new ArgumentException(
                $"No sample lies between SignalOptions.From {options.From.GetValueOrDefault()} and SignalOptions.To "
                + $"{options.To}.");
        }

        if (channel.Length is { } length)
        {
            EndAt(length);
        }
    }

    public IChannel Channel { get; }

    /// <summary>The channel's recording, which may have been closed.</summary>
    public IRecording? Recording { private get; init; }

    /// <inheritdoc cref="IRecording.Clock"/>
    public Clock? Clock => Recording?.Clock;

    public string Name => Channel.Name;

    /// <summary>The name for a plot's title, where a bare number would say nothing.</summary>
    public string Title => Name == $"{Channel.Number}" ? "channel " + Name : Name;

    /// <summary>The unit of the samples, or null where there is none.</summary>
    public string? Unit => (Transform & Transform.Log) == 0 ? Channel.Unit : null;

    /// <summary>Samples a second; 1 where no rate is known.</summary>
    public double SampleRate => Channel.SampleRate ?? 1;

    /// <summary>Whether the channel has a rate. Without one, times are in samples.</summary>
    public bool HasRate => Channel.SampleRate is not null;

    public string TimeUnit => HasRate ? "s" : "samples";

    public string FrequencyUnit => HasRate ? "Hz" : "cycles/sample";

    public Transform Transform { get; }

    /// <summary>The number of the channel's samples before this signal's first.</summary>
    public long Start { get; }

    /// <summary>The channel's sample before which the signal stops, or the greatest long while that is open.</summary>
    public long End { get; private set; }

    /// <summary>The number of samples, or null while it is not known.</summary>
    public long? Length { get; private set; }

    /// <summary>Whether the channel turned out to end before the cut does.</summary>
    public bool EndsEarly { get; private set; }

    public string SquaredUnit => Unit is null ? "units²" : Unit.All(char.IsLetter) ? $"{Unit}²" : $"({Unit})²";

    public string PowerUnit(Scaling scaling) =>
        SquaredUnit + (scaling == Scaling.Radian ? "/rad" : HasRate ? "/Hz" : "/(cycles/sample)");

    /// <summary>Settles the length, given the number of samples that the channel turned out to have.</summary>
    public void EndAt(long channelLength)
    {
        if (channelLength <= Start)
        {
            string duration = HasRate ? $" ({Readable.Duration(channelLength / SampleRate)})" : string.Empty;
            throw new ArgumentException(channelLength == 0
                ? $"Channel '{Name}' has no samples."
                : "SignalOptions.From is past the record's end: it has "
                    + $"{Readable.Count(channelLength, "sample")}{duration}.");
        }

        EndsEarly |= End > channelLength && End != long.MaxValue;
        End = Math.Min(End, channelLength);
        Length = End - Start - ((Transform & Transform.Diff) == 0 ? 0 : 1);
    }
}
