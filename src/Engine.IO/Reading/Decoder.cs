namespace EvoSpec.Engine.IO;

/// <summary>Turns one format's bytes into blocks of samples. Its header has been read when it is made.</summary>
internal abstract class Decoder
{
    /// <summary>The signals as the file describes them: not yet numbered, and perhaps without names.</summary>
    public abstract Channel[] Channels { get; }

    /// <summary>Goes to the first sample, to read the channels at these indices.</summary>
    public abstract void Start(int[] channels);

    /// <summary>Puts the next samples of each chosen channel in the block, or returns false at the end.</summary>
    public abstract bool Next(SampleBlock block);

    /// <summary>The fraction of the pass that is done, or null where that is unknown.</summary>
    public abstract double? Progress { get; }

    /// <summary>The time of day at the first sample, where the file gives it.</summary>
    public virtual TimeOnly? StartTime => null;

    /// <summary>The dates or times of day of the samples that have been read, where the file gives them.</summary>
    /// <remarks>A start at exactly midnight is what programs write where they have none.</remarks>
    public virtual Clock? Clock => StartTime is { Ticks: > 0 } start
        ? new((sample, rate) => start.ToTimeSpan().TotalSeconds + (sample / rate))
        : null;

    /// <summary>Has the pass keep each row's time, where the file has a column of them.</summary>
    public virtual TimeLabels? KeepTimes() => null;

    /// <summary>The step between a channel's values, where storing can move a missing code; else zero.</summary>
    public virtual double Resolution(int channel) => 0;

    /// <summary>Frees whatever it holds besides the input.</summary>
    public virtual void Close()
    {
    }
}
