namespace EvoSpec.Engine.Analysis;

/// <summary>A stretch of one channel, and the settings that a person has changed. Null keeps the explorer's.</summary>
/// <param name="Channel">Its place among the explorer's channels, from 0.</param>
/// <param name="From">Seconds from the record's first sample.</param>
/// <param name="To">The same for the end.</param>
internal sealed record View(int Channel, double From, double To)
{
    /// <summary>A frame's length in seconds. Null stands for the default of a record as long as the stretch.</summary>
    public double? Window { get; init; }

    public double? TimeBandwidth { get; init; }

    /// <summary>In Hz; null for 0.</summary>
    public double? MinFrequency { get; init; }

    /// <summary>In Hz; null for half the rate.</summary>
    public double? MaxFrequency { get; init; }

    public bool LogFrequency { get; init; }
}

/// <summary>A view's spectrogram.</summary>
/// <param name="Frames">All the frames in view.</param>
/// <param name="Drawn">Those that were computed: the same, or for a coarse picture evenly spaced ones.</param>
/// <param name="Levels">Their power.</param>
internal sealed record ViewPicture(FrameRange Frames, FrameRange Drawn, PooledPicture Levels)
{
    public bool IsExact => Drawn.Count == Frames.Count;
}

/// <summary>The mean spectrum of a stretch's frames.</summary>
/// <param name="Settings">Those of a frame.</param>
/// <param name="Frames">The number averaged. Those that hold a missing sample are not.</param>
/// <param name="Decibels">Each bin's level.</param>
internal sealed record MeanSpectrum(SpectrogramSettings Settings, long Frames, double[] Decibels);
