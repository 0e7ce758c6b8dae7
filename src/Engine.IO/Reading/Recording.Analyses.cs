using System.Globalization;

namespace EvoSpec.Engine.IO;

// A recording as the analyses see it.
public sealed partial class Recording : IRecording
{
    string IRecording.Name => Name;

    bool IRecording.CanReread => input.Size is not null;

    IReadOnlyList<string> IRecording.Warnings => Warnings;

    Clock? IRecording.Clock => decoder.Clock;

    internal string Name { get; set; } = "stream";

    /// <summary>The file, where it was opened by name.</summary>
    internal string? FilePath { get; private set; }

    IReadOnlyList<IChannel> IRecording.Find(string? choice) =>
        string.Equals(choice, "all", StringComparison.OrdinalIgnoreCase) ? channels : [GetChannel(choice)];

    IBlockReader IRecording.ReadBlocks(IChannel[] chosen, IProgress<double> progress, CancellationToken cancellation) =>
        ReadBlocks(Array.ConvertAll(chosen, channel => (Channel)channel), progress, cancellation);

    TimeLabels? IRecording.KeepTimes() => decoder.KeepTimes() ?? (StartTime is null ? null : ClockAt);

    private string ClockAt(long sample, IChannel channel) => StartTime!.Value
        .Add(TimeSpan.FromSeconds(sample / (channel.SampleRate ?? 1) % Stamp.Day))
        .ToString("HH:mm:ss.FFF", CultureInfo.InvariantCulture);
}
