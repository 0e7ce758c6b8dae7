namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Every segment of every channel. Each kind of p-value is adjusted by Benjamini and Hochberg's method over all of them
/// together, since they are looked at together.
/// </summary>
public sealed class FindingList
{
    private readonly double[]? time, interaction, rank, calibrated, score;

    internal FindingList(string source, ChannelTester[] channels, DeviceInfo device, StationarityOptions options)
    {
        (Source, Channels, Device, Options) = (source, channels, device, options);
        foreach (ChannelTester channel in channels)
        {
            Count += channel.Findings.Count;
            Shape ??= channel.Shape;
        }

        IsAdjusted = !IsWhole || Count > 1;
        if (IsAdjusted)
        {
            time = Adjusted(finding => finding.Time.PValue);
            interaction = Adjusted(finding => finding.Interaction.PValue);
            rank = Adjusted(finding => finding.Rank.PValue);
            calibrated = Adjusted(finding => finding.Calibrated);
            score = Adjusted(finding => finding.ScorePValue);
        }
    }

    /// <summary>A row for each channel and segment, with its verdicts, statistics and p-values.</summary>
    public ResultTable Table => new(FindingRow.Header, Rows(default).Select(row => row.Cells(this)));

    internal string Source { get; }

    internal DeviceInfo Device { get; }

    internal StationarityOptions Options { get; }

    /// <summary>Whether each channel was tested as one record.</summary>
    internal bool IsWhole => Channels[0].Record is not null;

    internal ChannelTester[] Channels { get; }

    internal int Count { get; }

    /// <summary>Whether there are adjusted p-values: a single record has none.</summary>
    internal bool IsAdjusted { get; }

    /// <summary>The first report, or null if nothing could be tested.</summary>
    internal StationarityReport? Shape { get; }

    /// <summary>The rows, channel by channel, in time order.</summary>
    internal IEnumerable<FindingRow> Rows(CancellationToken cancellation)
    {
        int place = 0;
        foreach (ChannelTester channel in Channels)
        {
            for (int index = 0; index < channel.Findings.Count; index++, place++)
            {
                cancellation.ThrowIfCancellationRequested();
                yield return new(channel, index)
                {
                    AdjustedTime = time?[place] ?? double.NaN,
                    AdjustedInteraction = interaction?[place] ?? double.NaN,
                    AdjustedRank = rank?[place] ?? double.NaN,
                    AdjustedCalibrated = calibrated?[place] ?? double.NaN,
                    AdjustedScore = score?[place] ?? double.NaN,
                };
            }
        }
    }

    private double[] Adjusted(Func<Finding, double> pValue) =>
        Stationarity.BenjaminiHochberg([.. Channels.SelectMany(channel => channel.Findings.Select(pValue))]);
}
