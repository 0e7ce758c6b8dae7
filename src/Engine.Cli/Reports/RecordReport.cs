namespace EvoSpec.Engine.Cli;

/// <summary>What the tests found in one whole record, in plain words.</summary>
internal static class RecordReport
{
    public static void Write(TextWriter output, ChannelTester channel, StationarityOptions options)
    {
        string from = channel.Signal.Start > 0 ? $" from index {channel.Signal.Start:N0}" : string.Empty;
        string rate = channel.Signal.HasRate
            ? $" at {channel.Signal.SampleRate:G6} Hz ({Readable.Duration(channel.Length / channel.Signal.SampleRate)})"
            : string.Empty;
        string drift = channel.Shape is { Drift: true } ? $". Warning: the mean drifts; {WayOut(channel.Signal)}." : "";
        output.WriteLine(
            $"Channel {SafeText.ForTerminal(channel.Signal.Name)}: {channel.Length:N0} samples{from}{rate}{drift}");
        output.WriteLine();
        if (channel.Shape is not { } report)
        {
            output.WriteLine($"Not tested: {channel.Findings[0].Fault}");
            output.WriteLine();
            return;
        }

        WriteHeadline(output, report, channel.Signal);
        WriteBand(output, report, channel.Signal, options with { SampleRate = channel.Signal.SampleRate });
        if (report.Score is { } score)
        {
            output.WriteLine();
            output.WriteLine($"Score test: {Wording.Outcome(score.Verdict)}");
            output.WriteLine(
                $"  p = {Wording.PValue(score.PValue)}, from level {Wording.PValue(score.Level)}, shape " +
                $"{Wording.PValue(score.Shape)} and lines {Wording.PValue(score.Lines)}, " +
                $"on the residuals of an AR({score.Order}) fit.");
        }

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

    /// <summary>What to do about drift.</summary>
    public static string WayOut(Signal signal) => signal.Transform switch
    {
        Transform.None => "try --transform diff",
        Transform.Log => "try --transform logdiff",
        _ => "it does so even after --transform's differences",
    };

    private static void WriteHeadline(TextWriter output, StationarityReport report, Signal signal)
    {
        string level = $"at the {Wording.Percent(report.Alpha)} level, by {Wording.Name(report.Headline)}";
        if (report.Verdict == Verdict.Stationary)
        {
            output.WriteLine(report.Drift
                ? $"Apart from its mean, the record is not found to change {level}."
                : $"Stationary as far as the test can tell: stationarity is not rejected {level}.");
            output.WriteLine("That is no proof: a small or brief change can go unseen, above all in a short record.");
        }
        else
        {
            output.WriteLine($"Not stationary: stationarity is rejected {level}.");
            if (report.Score is { } score)
            {
                output.WriteLine(score.Verdict == Verdict.UniformlyModulated
                    ? "What changes is the level alone. Clustered volatility, as in returns, looks the same."
                    : $"What changes is {Wording.Changes(score, signal)}.");
            }
        }

        if (report.Drift)
        {
            output.WriteLine("The tests judge the spectrum, not the mean, which has a trend, a step or a unit root.");
        }
    }

    private static void WriteBand(TextWriter output, StationarityReport report, Signal signal, TestOptions options)
    {
        if (options.HasBand)
        {
            output.WriteLine(
                $"Only the band from {options.Band.Low * signal.SampleRate:G6} to " +
                $"{options.Band.High * signal.SampleRate:G6} {(signal.HasRate ? "Hz" : "cycles a sample")} is tested." +
                (options.Runs(StationarityTests.All) && report is { Psr: null, Rank: null, Calibrated: null }
                    ? " It is too narrow for all but the score test."
                    : null));
        }
    }

    private static void WriteCalibrated(TextWriter output, CalibratedResult result, double alpha)
    {
        bool least = result.PValue * (result.Permutations + 1.0) < 1.5;
        output.WriteLine();
        output.WriteLine($"Calibrated test: {Wording.Outcome(result.Verdict)}");
        output.WriteLine(
            $"  p = {Wording.PValue(result.PValue)}{(least ? ", the least possible" : null)}, from " +
            $"{Readable.Count(result.Permutations, "permutation")} of the residuals of an AR({result.Order}) fit.");
        if (!result.Whitened)
        {
            output.WriteLine("  The fit could not whiten this record, as after a filter, so do not rely on this test.");
        }
        else if (Math.Abs(result.PValue - alpha) < 2 * Math.Sqrt(alpha * (1 - alpha) / result.Permutations))
        {
            output.WriteLine("  So near the level, another seed could change the verdict: raise --permutations.");
        }

        if (result.Verdict != Verdict.Stationary && result.Whitened)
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
        if (report.Calibrated is null && report.Score is null)
        {
            output.WriteLine("  These tests can reject a stationary record far more often than their level says.");
        }
        else if (report.Verdict == Verdict.Stationary
            && (report.Psr?.Verdict > Verdict.Stationary || report.Rank?.Verdict > Verdict.Stationary))
        {
            output.WriteLine("  PSR and rank often reject stationary records that have sharp peaks or heavy tails, so");
            output.WriteLine($"  {Wording.Name(report.Headline)}'s verdict is the one to believe.");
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
