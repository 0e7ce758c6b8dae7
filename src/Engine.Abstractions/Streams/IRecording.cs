namespace EvoSpec.Engine.Abstractions;

/// <summary>Named channels that are read together: an open file, or arrays. Only EvoSpec implements it.</summary>
public interface IRecording : IDisposable
{
    /// <summary>What titles and messages call it: a file's name without its folder.</summary>
    internal string Name { get; }

    /// <summary>Whether a second pass can begin.</summary>
    internal bool CanReread { get; }

    /// <summary>What was odd in it. Reading can add more at the end.</summary>
    internal IReadOnlyList<string> Warnings { get; }

    /// <summary>The dates or times of day of the samples that have been read, where the file gives them.</summary>
    internal Clock? Clock => null;

    /// <summary>The channels that a name, a number from 1 or "all" stands for; null stands for the only one.</summary>
    internal IReadOnlyList<IChannel> Find(string? choice);

    /// <summary>Begins a pass, and ends any earlier one. The progress is told the share that has been read.</summary>
    internal IBlockReader ReadBlocks(IChannel[] channels, IProgress<double> progress, CancellationToken cancellation);

    /// <summary>
    /// Has the pass keep the samples' times, where the file gives any. Call it before the first block is read.
    /// </summary>
    internal TimeLabels? KeepTimes() => null;
}

/// <summary>The time of a channel's sample that has been read, counted from 0, as its file would write it.</summary>
internal delegate string TimeLabels(long sample, IChannel channel);

/// <summary>One channel of an <see cref="IRecording"/>. What is not known is null.</summary>
internal interface IChannel
{
    int Number { get; }

    string Name { get; }

    string? Unit { get; }

    double? SampleRate { get; }

    long? Length { get; }
}

/// <summary>A pass over several channels, a block at a time. A channel may have no samples in a block.</summary>
internal interface IBlockReader
{
    /// <summary>Goes to the next block, or gives false at the end.</summary>
    bool Read();

    /// <summary>A channel's samples in this block, valid until the next <see cref="Read"/>.</summary>
    ReadOnlySpan<double> Samples(int index);
}
