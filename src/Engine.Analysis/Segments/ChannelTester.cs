namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Tests one channel in segments of one length, as its samples arrive. A whole record is one segment.
/// </summary>
internal sealed class ChannelTester(Signal signal, int length, TestPlans plans, RunContext context)
{
    private double[] segment = [];

    public Signal Signal => signal;

    /// <summary>The samples in a segment.</summary>
    public int Length => length;

    /// <summary>The samples, where they are tested whole.</summary>
    public double[]? Record { get; init; }

    public List<Finding> Findings { get; } = [];

    /// <summary>The first report. All share its table's shape, degrees of freedom and critical values.</summary>
    public StationarityReport? Shape { get; private set; }

    /// <summary>The samples that wait for their segment to fill.</summary>
    public int Waiting { get; private set; }

    /// <summary>Takes the channel's next samples, and tests each segment that they complete.</summary>
    public void Take(ReadOnlySpan<double> samples, Action tested)
    {
        while (!samples.IsEmpty)
        {
            int count = Math.Min(samples.Length, length - Waiting);
            if (segment.Length < Waiting + count)
            {
                Array.Resize(ref segment, (int)Math.Min(length, 2L * (Waiting + count)));
            }

            samples[..count].CopyTo(segment.AsSpan(Waiting));
            samples = samples[count..];
            Waiting = (Waiting + count) % length;
            if (Waiting == 0)
            {
                context.Cancellation.ThrowIfCancellationRequested();
                Test(segment, null);
                tested();
            }
        }
    }

    /// <summary>Tests the next segment, or notes why it cannot be tested.</summary>
    public void Test(ReadOnlySpan<double> samples, IProgress<double>? progress)
    {
        (StationarityPlan? plan, string? fault) = plans.For(length, signal.SampleRate);
        fault ??= NotFinite(samples);
        try
        {
            StationarityReport? report = fault is null ? plan!.Test(samples, progress, context.Cancellation) : null;
            Shape ??= report;
            Findings.Add(report is null ? new(fault!) : new(report));
        }
        catch (ArgumentException error) when (error.ParamName == nameof(samples))
        {
            Findings.Add(new(context.Reword(error)));
        }
    }

    /// <summary>Unlike a plan, this knows where the samples lie in the file.</summary>
    private string? NotFinite(ReadOnlySpan<double> samples)
    {
        for (int t = 0; t < samples.Length; t++)
        {
            if (!double.IsFinite(samples[t]))
            {
                long index = signal.Start + ((long)Findings.Count * length) + t;
                string time = signal.HasRate ? $", at {index / signal.SampleRate:0.######} s" : string.Empty;
                string change = signal.Transform == Transform.None ? "" : " after SignalOptions.Transform";
                string what = double.IsNaN(samples[t]) ? "missing (NaN)" : "infinite";
                return context.Reword($"Sample {index + 1} (index {index}{time}) is {what}{change}.");
            }
        }

        return null;
    }
}
