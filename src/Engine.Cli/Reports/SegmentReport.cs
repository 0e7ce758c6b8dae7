namespace EvoSpec.Engine.Cli;

/// <summary>A table with a line for each segment, and a summary of each channel below it.</summary>
internal static class SegmentReport
{
    // The columns have fixed widths, so that a table of any length is printed without being held.
    private const int Width = 10;

    private static readonly (StationarityTests Test, string Title, Func<FindingRow, (double, double)> P)[] Columns =
    [
        (StationarityTests.Calibrated, "calibrated", row => (row.Finding.Calibrated, row.AdjustedCalibrated)),
        (StationarityTests.Rank, "rank", row => (row.Finding.Rank.PValue, row.AdjustedRank)),
        (StationarityTests.Psr, "PSR shape", row => (row.Finding.Interaction.PValue, row.AdjustedInteraction)),
        (StationarityTests.Psr, "PSR level", row => (row.Finding.Time.PValue, row.AdjustedTime)),
    ];

    public static void WriteTable(TextWriter output, FindingList findings, TestOptions options, CancellationToken token)
    {
        var columns = Array.FindAll(Columns, column => options.Tests.HasFlag(column.Test));
        int nameWidth = Math.Max("channel".Length, findings.Channels.Max(channel => channel.Signal.Name.Length));
        bool timed = findings.Channels[0].Signal.HasRate;
        IEnumerable<string> titles = columns.SelectMany(column => new[] { column.Title, "adjusted" });
        WriteLine("channel", timed ? "start (s)" : "start", titles, "verdict");
        foreach (FindingRow row in findings.Rows(token))
        {
            IEnumerable<string> cells = columns.Select(column => column.P(row))
                .SelectMany(pair => new[] { pair.Item1, pair.Item2 }).Select(Wording.PValue);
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

        // The k-th least p-value must be at most k·α/m, and none is below 1/(R + 1).
        double needed = Math.Ceiling(tested / shape.Alpha) - 1;
        if (shape.Calibrated is { Permutations: int permutations } && permutations < needed)
        {
            output.WriteLine(
                $"With {permutations:N0} permutations a lone changing segment cannot survive the adjustment; " +
                $"that needs --permutations {needed:F0}.");
        }
    }

    private static string Verdicts(FindingRow row) =>
        row.State == SegmentState.Rejected ? $"{row.VerdictName}, but not after adjustment" : row.VerdictName;
}
