namespace EvoSpec.Engine.Cli;

/// <summary>A table with a line for each segment, and a summary of each channel below it.</summary>
internal static class SegmentReport
{
    // The columns have fixed widths, so that a table of any length is printed without being held.
    private const int Width = 10;

    private static readonly (StationarityTests Test, string Title, Func<FindingRow, (double, double)> P)[] Columns =
    [
        (StationarityTests.Score, "score", row => (row.Finding.ScorePValue, row.AdjustedScore)),
        (StationarityTests.Calibrated, "calibrated", row => (row.Finding.Calibrated, row.AdjustedCalibrated)),
        (StationarityTests.Rank, "rank", row => (row.Finding.Rank.PValue, row.AdjustedRank)),
        (StationarityTests.Psr, "PSR shape", row => (row.Finding.Interaction.PValue, row.AdjustedInteraction)),
        (StationarityTests.Psr, "PSR level", row => (row.Finding.Time.PValue, row.AdjustedTime)),
    ];

    public static void WriteDrift(TextWriter output, FindingList findings)
    {
        int drifting = findings.Channels.Sum(channel => channel.Findings.Count(finding => finding.Drift));
        if (drifting > 0)
        {
            output.WriteLine(
                $"Warning: the mean drifts in {drifting:N0} of {Readable.Count(findings.Count, "segment")}; " +
                $"{RecordReport.WayOut(findings.Channels[0].Signal)}.");
            output.WriteLine();
        }
    }

    public static void WriteTable(TextWriter output, FindingList findings, CancellationToken token)
    {
        var columns = Array.FindAll(Columns, column => findings.Options.Tests.HasFlag(column.Test));
        int nameWidth = Math.Max("channel".Length, findings.Channels.Max(channel => channel.Signal.Name.Length));
        bool timed = findings.Channels[0].Signal.HasRate;
        IEnumerable<string> titles = columns.SelectMany(column => new[] { column.Title, "adjusted" });
        WriteLine("channel", timed ? "start (s)" : "start", titles, "verdict");
        foreach (FindingRow row in findings.Rows(token))
        {
            IEnumerable<string> cells = columns.Select(column => column.P(row))
                .SelectMany(pair => new[] { pair.Item1, pair.Item2 })
                .Select(p => double.IsNaN(p) ? "-" : Wording.PValue(p));
            string verdict = row.Finding.Fault is { } fault ? "not tested: " + fault : Verdicts(row);
            WriteLine(
                row.Channel.Signal.Name, $"{row.StartTime:0.######}", row.Finding.Fault is null ? cells : [], verdict);
        }

        output.WriteLine();

        void WriteLine(string name, string start, IEnumerable<string> cells, string verdict) => output.WriteLine(
            $"{name.PadRight(nameWidth)} {string.Join(' ', cells.Prepend(start).Select(c => c.PadLeft(Width)))}"
            + $"  {verdict}");
    }

    public static void WriteSummary(TextWriter output, FindingList findings, CancellationToken token)
    {
        // For each channel, the segments in each state.
        var counts = findings.Channels.ToDictionary(channel => channel, _ => new int[4]);
        foreach (FindingRow row in findings.Rows(token))
        {
            counts[row.Channel][(int)row.State]++;
        }

        var table = new TextTable("channel", "segments", "samples each", "not tested", "rejected", "after adjustment");
        foreach (ChannelTester channel in findings.Channels)
        {
            int[] found = counts[channel];
            int firm = found[(int)SegmentState.RejectedAfterAdjustment];
            int[] numbers =
            [
                channel.Findings.Count, channel.Length, found[(int)SegmentState.Untested],
                found[(int)SegmentState.Rejected] + firm, firm,
            ];
            table.Add([channel.Signal.Name, .. numbers.Select(number => $"{number:N0}")]);
        }

        table.WriteTo(output);
        output.WriteLine();
    }

    public static void WriteNotes(TextWriter output, FindingList findings)
    {
        if (findings.Shape is not { } shape)
        {
            output.WriteLine("No segment could be tested.");
            return;
        }

        int tested = findings.Channels.Sum(channel => channel.Findings.Count(finding => finding.Fault is null));
        output.WriteLine(
            $"The verdicts are those of {Wording.Name(shape.Headline)} at {Wording.Percent(shape.Alpha)}. " +
            "\"Stationary\" means only that it did not reject.");
        output.WriteLine(
            $"The p-values are adjusted by Benjamini and Hochberg's method over the {tested:N0} tested.");
        if (shape.Rank is { CanReject: false })
        {
            output.WriteLine("The rank test cannot reject in segments this short.");
        }

        int coloured = findings.Channels.Sum(each => each.Findings.Count(f => f is { Fault: null, Whitened: false }));
        if (coloured > 0)
        {
            output.WriteLine($"The calibrated test could not whiten {coloured:N0} of them: do not rely on it there.");
        }

        // The k-th least p-value must be at most k·α/m, and none is below 1/(R + 1).
        double needed = Math.Ceiling(tested / shape.Alpha) - 1;
        if (shape is { Score: null, Calibrated.Permutations: int permutations } && permutations < needed)
        {
            output.WriteLine(
                $"With {permutations:N0} permutations a lone changing segment cannot survive the adjustment; " +
                $"that needs --permutations {needed:F0}.");
        }
    }

    private static string Verdicts(FindingRow row) => row.VerdictName
        + (row.Finding.Score is { Verdict: Verdict.NonStationary } score
            ? $" ({Wording.Changes(score, row.Channel.Signal)})"
            : null)
        + (row.State == SegmentState.Rejected ? ", but not after adjustment" : null)
        + (row.Finding.Drift ? "; the mean drifts" : null);
}
