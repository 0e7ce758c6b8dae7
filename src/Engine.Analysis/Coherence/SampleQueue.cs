namespace EvoSpec.Engine.Analysis;

/// <summary>A channel's samples that wait for those of the others.</summary>
internal sealed class SampleQueue
{
    private double[] samples = [];
    private int start, end;

    // Where the step is longer than the window, the next frame can start in a block that is still to come.
    private long skipping;

    public ReadOnlySpan<double> Waiting => samples.AsSpan(start..end);

    public void Add(ReadOnlySpan<double> block)
    {
        int skipped = (int)Math.Min(skipping, block.Length), waiting = end - start;
        skipping -= skipped;
        block = block[skipped..];
        if (end + block.Length > samples.Length)
        {
            double[] roomy = 2L * (waiting + block.Length) > samples.Length
                ? new double[2 * (waiting + block.Length)]
                : samples;
            Waiting.CopyTo(roomy);
            (samples, start, end) = (roomy, 0, waiting);
        }

        block.CopyTo(samples.AsSpan(end));
        end += block.Length;
    }

    public void Drop(long count)
    {
        int dropped = (int)Math.Min(count, end - start);
        (start, skipping) = (start + dropped, count - dropped);
    }
}
