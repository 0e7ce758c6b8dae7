using System.Numerics;

namespace EvoSpec.Engine.Analysis;

/// <summary>Reads one block while the one before it is computed and the one before that is written.</summary>
internal static class SpectrogramPipeline
{
    /// <returns>The feed, complete.</returns>
    public static SpectrogramFeed<T> Run<T>(
        SpectrogramPlan<T> plan,
        ISignalSource source,
        IRowSink<T> sink,
        IProgress<double>? progress,
        CancellationToken cancellationToken)
        where T : unmanaged, IFloatingPointIeee754<T>
    {
        long? length = source.Length;
        SpectrogramSettings.CheckRecord(length ?? long.MaxValue, plan.Settings.Window);
        int blockLength = (int)Math.Min(plan.BlockLength, length ?? long.MaxValue);
        double[] reading = new double[blockLength], spare = new double[blockLength];

        using var writer = new PipelineStage();
        using var computer = new PipelineStage();
        var feed = new SpectrogramFeed<T>(plan, sink, writer);
        long done = 0;
        for (int count = blockLength; count == blockLength; done += count)
        {
            double[] block = reading;
            int filled = count = Fill(source, block, cancellationToken);
            computer.Start(() => feed.Push(block.AsSpan(0, filled), cancellationToken));
            (reading, spare) = (spare, block);
            if (done < length)
            {
                progress?.Report((double)done / length.Value);
            }
        }

        computer.Finish();
        feed.Complete();
        writer.Finish();
        progress?.Report(1);
        return feed;
    }

    private static int Fill(ISignalSource source, Span<double> block, CancellationToken cancellationToken)
    {
        int filled = 0;
        for (int read = -1; read != 0 && filled < block.Length; filled += read)
        {
            cancellationToken.ThrowIfCancellationRequested();
            read = source.Read(block[filled..]);
        }

        return filled;
    }
}
