namespace EvoSpec.Engine.Analysis;

/// <summary>Turns one pass over a channel's blocks into its signal's samples.</summary>
internal sealed class SignalCutter(Signal signal)
{
    private double[] transformed = [];
    private double? previous;
    private int offset;

    /// <summary>The signal's samples in the current block.</summary>
    public int Count { get; private set; }

    /// <summary>The signal's samples up to the end of the current block.</summary>
    public long Total { get; private set; }

    /// <summary>The channel's samples up to there.</summary>
    public long Position { get; private set; }

    /// <summary>Takes the channel's next block.</summary>
    public void Take(ReadOnlySpan<double> block)
    {
        offset = (int)Math.Clamp(signal.Start - Position, 0, block.Length);
        Count = (int)Math.Clamp(signal.End - Position, offset, block.Length) - offset;
        if (signal.Transform != Transform.None)
        {
            Count = Apply(block.Slice(offset, Count), Position + offset);
        }

        (Total, Position) = (Total + Count, Position + block.Length);
    }

    /// <summary>The signal's samples in the block that was last taken.</summary>
    public ReadOnlySpan<double> Samples(ReadOnlySpan<double> block) =>
        signal.Transform == Transform.None ? block.Slice(offset, Count) : transformed.AsSpan(0, Count);

    private int Apply(ReadOnlySpan<double> samples, long position)
    {
        if (transformed.Length < samples.Length)
        {
            transformed = new double[samples.Length];
        }

        bool log = (signal.Transform & Transform.Log) != 0, diff = (signal.Transform & Transform.Diff) != 0;
        int count = 0;
        for (int i = 0; i < samples.Length; i++)
        {
            double value = !log ? samples[i]
                : samples[i] <= 0 ? throw NotPositive(samples[i], position + i)
                : Math.Log(samples[i]);
            if (!diff || previous is not null)
            {
                transformed[count++] = diff ? value - previous.GetValueOrDefault() : value;
            }

            previous = value;
        }

        return count;
    }

    private ArgumentException NotPositive(double value, long position) => new(
        $"SignalOptions.Transform {Readable.Word(signal.Transform)} needs positive values, but sample {position + 1} "
        + $"of channel '{signal.Name}' is {value}. Use diff, or cut it out with {SignalReader.Cut}.");
}
