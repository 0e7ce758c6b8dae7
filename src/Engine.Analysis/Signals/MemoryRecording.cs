namespace EvoSpec.Engine.Analysis;

/// <summary>Arrays of one rate as a recording, without a copy. Its channels are named by their numbers.</summary>
internal sealed class MemoryRecording(ReadOnlyMemory<double>[] samples, double? sampleRate) : IRecording
{
    private readonly Row[] rows = [.. samples.Select((row, i) => new Row(i + 1, $"{i + 1}", null, sampleRate, row))];

    public string Name => "Record";

    public bool CanReread => true;

    public IReadOnlyList<string> Warnings => [];

    public IReadOnlyList<IChannel> Find(string? choice) =>
        Array.FindAll(rows, row => choice is "all" || row.Name == choice || (choice is null && rows.Length == 1))
            is { Length: > 0 } found
            ? found
            : throw new ArgumentException($"SignalOptions.Channels needs numbers from 1 to {rows.Length}, or all.");

    public IBlockReader ReadBlocks(IChannel[] channels, IProgress<double> progress, CancellationToken cancellation) =>
        new Pass(Array.ConvertAll(channels, channel => (Row)channel), cancellation);

    public void Dispose()
    {
    }

    private sealed record Row(int Number, string Name, string? Unit, double? SampleRate, ReadOnlyMemory<double> Samples)
        : IChannel
    {
        public long? Length => Samples.Length;
    }

    private sealed class Pass(Row[] rows, CancellationToken cancellation) : IBlockReader
    {
        private const int BlockLength = 1 << 16;
        private long start = -BlockLength;

        public bool Read()
        {
            cancellation.ThrowIfCancellationRequested();
            return (start += BlockLength) < rows.Max(row => row.Samples.Length);
        }

        public ReadOnlySpan<double> Samples(int index)
        {
            ReadOnlySpan<double> all = rows[index].Samples.Span;
            return all[(int)Math.Min(start, all.Length)..(int)Math.Min(start + BlockLength, all.Length)];
        }
    }
}
