namespace EvoSpec.Engine.Cli;

/// <summary>What the tests found in one whole record, in plain words.</summary>
internal static class RecordReport
{
    public static void Write(TextWriter output, ChannelTester channel)
    {
        string from = channel.Signal.Start > 0 ? $" from index {channel.Signal.Start:N0}" : string.Empty;
        string rate = channel.Signal.HasRate
            ? $" at {channel.Signal.SampleRate:G6} Hz ({Readable.Duration(channel.Length / channel.Signal.SampleRate)})"
            : string.Empty;
        output.WriteLine(
            $"Channel {SafeText.ForTerminal(channel.Signal.Name)}: {channel.Length:N0} samples{from}{rate}");
        output.WriteLine();
        if (channel.Shape is not { } report)
        {
            output.WriteLine($"Not tested: {channel.Findings[0].Fault}");
            output.WriteLine();
            return;
        }

        WriteHeadline(output, report);
        if (report.Calibrated is { } calibrated)
        {
            WriteCalibrated(output, calibrated, report.Alpha);
        }

        if (report.Psr is not null || report.Rank is not null)
        {
            WriteClassical(output, report);
        }

        output.WriteLine();
    }

    private static void WriteHeadline(TextWriter output, StationarityReport report)
    {
        string level = $"at the {Wording.Percent(report.Alpha)} level, by {Wording.Name(report.Headline)}";
        if (report.Verdict != Verdict.Stationary)
        {
            output.WriteLine($"Not stationary: stationarity is rejected {level}.");
            return;
        }

        output.WriteLine($"Stationary as far as the test can tell: stationarity is not rejected {level}.");
        output.WriteLine("That is no proof: a small or brief change can go unseen, above all in a short record.");
    }

    private static void WriteCalibrated(TextWriter output, CalibratedResult result, double alpha)
    {
        bool least = result.PValue * (result.Permutations + 1.0) < 1.5;
        output.WriteLine();
        output.WriteLine($"Calibrated test: {Wording.Outcome(result.Verdict)}");
        output.WriteLine(
            $"  p = {Wording.PValue(result.PValue)}{(least ? ", the least possible" : null)}, from " +
            $"{Readable.Count(result.Permutations, "permutation")} of the residuals of an AR({result.Order}) fit.");
        if (Math.Abs(result.PValue - alpha) < 2 * Math.Sqrt(alpha * (1 - alpha) / result.Permutations))
        {
            output.WriteLine("  So near the level, another seed could change the verdict: raise --permutations.");
        }

        if (result.Verdict != Verdict.Stationary)
        {
            output.WriteLine("  The strongest evidence is for " + result.Strongest switch
            {
                ChangeKind.Time => "a change in the overall level of power.",
                ChangeKind.Interaction => "a change in the shape of the spectrum.",
                ChangeKind.Smooth => "a slow change in the level or the shape of the spectrum.",
                _ => "a trend or a single break.",
            });
        }
    }

    private static void WriteClassical(TextWriter output, StationarityReport report)
    {
        var table = new TextTable(string.Empty, "statistic", "df", "critical", "p-value");
        output.WriteLine();
        if (report.Psr is { } psr)
        {
            output.WriteLine($"PSR test: {Wording.Outcome(psr.Verdict)}");
            Add(table, "PSR interaction", psr.Interaction, "the spectrum's shape changes");
            Add(table, "PSR time", psr.Time, "the level changes");
            Add(table, "PSR frequency", psr.Frequency, "the spectrum is not flat (no part of the verdict)");
        }

        if (report.Rank is { } rank)
        {
            output.WriteLine(rank.CanReject
                ? $"Rank test: {Wording.Outcome(rank.Verdict)}"
                : $"Rank test: cannot reject at this length, since its statistic is at most {rank.Maximum:G6}");
            Add(table, "Rank", rank.Time, "some blocks have more power than others");
        }

        table.WriteTo(output, "  ");
        output.WriteLine(
            $"  From {report.Blocks:N0} blocks of {report.BlockLength:N0} samples, at {report.Frequencies.Length:N0} " +
            $"frequencies, with {Readable.Count(report.Tapers, "taper")}.");
        if (report.Calibrated is null)
        {
            output.WriteLine("  These tests can reject a stationary record far more often than their level says.");
        }
        else if (report.Verdict == Verdict.Stationary
            && (report.Psr?.Verdict > Verdict.Stationary || report.Rank?.Verdict > Verdict.Stationary))
        {
            output.WriteLine("  PSR and rank often reject stationary records that have sharp peaks or heavy tails, so");
            output.WriteLine("  the calibrated test's verdict is the one to believe.");
        }
    }

    private static void Add(TextTable table, string name, ChiSquareResult result, string meaning) => table.Add(
        name,
        $"{result.Statistic:F2}",
        $"{result.DegreesOfFreedom}",
        $"{result.Critical:F2}",
        Wording.PValue(result.PValue),
        result.IsSignificant ? meaning : string.Empty);
}
