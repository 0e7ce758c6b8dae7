namespace EvoSpec.Engine.IO;

/// <summary>One signal of a <see cref="Recording"/>. It is immutable.</summary>
public sealed record Channel : IChannel
{
    internal Channel()
    {
    }

    /// <summary>Its place among the signals, from 1. Time, index, label and annotation columns do not count.</summary>
    public int Number { get; internal init; }

    /// <summary>
    /// Its label, or its number where the file gives none. It is unique in the recording, and has no control
    /// characters.
    /// </summary>
    public string Name { get; internal init; } = "";

    /// <summary>The physical unit of its samples, or null where the file gives none.</summary>
    public string? Unit { get; internal init; }

    /// <summary>Samples a second, or null where neither the file nor the options give a rate.</summary>
    public double? SampleRate { get; internal init; }

    /// <summary>The number of samples, missing ones included, or null where it is not known before the end.</summary>
    public long? Length { get; internal init; }
}
