namespace EvoSpec.Engine.Analysis;

/// <summary>One segment of one channel as the outputs show it, with its adjusted p-values.</summary>
internal sealed class FindingRow(ChannelTester channel, int index)
{
    public const string Header =
        "channel,start,length,start_time,verdict,adjusted_verdict,calibrated_order,calibrated_p,calibrated_p_adjusted,"
        + "rank,rank_p,rank_p_adjusted,psr_time,psr_time_p,psr_time_p_adjusted,"
        + "psr_interaction,psr_interaction_p,psr_interaction_p_adjusted,backend,error,"
        + "score_p,score_p_adjusted,score_level_p,score_shape_p,score_lines_p,score_line_frequency,drift";

    public ChannelTester Channel => channel;

    public Finding Finding { get; } = channel.Findings[index];

    /// <summary>The first sample's place in the channel, from 0.</summary>
    public long Start => channel.Signal.Start + ((long)index * channel.Length);

    public double StartTime => Start / channel.Signal.SampleRate;

    public double EndTime => (Start + channel.Length) / channel.Signal.SampleRate;

    public double AdjustedTime { get; init; } = double.NaN;

    public double AdjustedInteraction { get; init; } = double.NaN;

    public double AdjustedRank { get; init; } = double.NaN;

    public double AdjustedCalibrated { get; init; } = double.NaN;

    public double AdjustedScore { get; init; } = double.NaN;

    /// <summary>The frequency of a line that changes, in Hz.</summary>
    public double? ChangingLine => Finding.Score?.ChangingLine * channel.Signal.SampleRate;

    public string VerdictName => Finding.Fault is null ? Wording.Name(Finding.Verdict) : Wording.Untested;

    public string AdjustedVerdictName => Finding.Fault is null ? Wording.Name(AdjustedVerdict) : Wording.Untested;

    public SegmentState State =>
        Finding.Fault is not null ? SegmentState.Untested
        : AdjustedVerdict != Verdict.Stationary ? SegmentState.RejectedAfterAdjustment
        : Finding.Verdict != Verdict.Stationary ? SegmentState.Rejected
        : SegmentState.NotRejected;

    /// <summary>The cells under <see cref="Header"/>, which are empty for tests that were not run.</summary>
    public object?[] Cells(FindingList findings)
    {
        double[] numbers =
        [
            double.IsNaN(Finding.Calibrated) ? double.NaN : Finding.Order, Finding.Calibrated, AdjustedCalibrated,
            Finding.Rank.Value, Finding.Rank.PValue, AdjustedRank,
            Finding.Time.Value, Finding.Time.PValue, AdjustedTime,
            Finding.Interaction.Value, Finding.Interaction.PValue, AdjustedInteraction,
        ];
        return
        [
            channel.Signal.Name, Start, channel.Length, StartTime,
            VerdictName, findings.IsAdjusted ? AdjustedVerdictName : null,
            .. numbers.Select(number => double.IsNaN(number) ? null : (object)number),
            findings.Device.Backend, Finding.Fault,
            Finding.Score?.PValue, double.IsNaN(AdjustedScore) ? null : AdjustedScore,
            Finding.Score?.Level, Finding.Score?.Shape, Finding.Score?.Lines, ChangingLine,
            Finding.Fault is not null ? null : Finding.Drift ? "true" : "false",
        ];
    }

    /// <summary>The headline test's verdict on its adjusted p-values, for a segment that was tested.</summary>
    private Verdict AdjustedVerdict
    {
        get
        {
            StationarityReport shape = channel.Shape!;
            if (shape.Headline == StationarityTests.Score)
            {
                return AdjustedScore <= shape.Alpha ? Finding.Verdict : Verdict.Stationary;
            }

            double p = shape.Headline switch
            {
                StationarityTests.Calibrated => AdjustedCalibrated,
                StationarityTests.Rank => AdjustedRank,
                _ => AdjustedInteraction,
            };
            return p <= shape.Alpha ? Verdict.NonStationary
                : shape.Headline == StationarityTests.Psr && AdjustedTime <= shape.Alpha ? Verdict.UniformlyModulated
                : Verdict.Stationary;
        }
    }
}

/// <summary>How a segment fared in the headline test, in the order in which one hides another in a pixel.</summary>
internal enum SegmentState
{
    NotRejected,
    Untested,
    Rejected,
    RejectedAfterAdjustment,
}
