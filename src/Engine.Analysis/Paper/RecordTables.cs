namespace EvoSpec.Engine.Analysis;

/// <summary>The paper's Tables III to VI: the tests of two real records, which the user supplies.</summary>
internal sealed class RecordTables
{
    private const string HeartFile = "ecgrr.txt", RatesFile = "ppp.csv";

    private const string HeartSource =
        "the data set ecgrr of the R package fractal (https://cran.r-project.org/package=fractal), one value a line";

    private const string RatesSource =
        "the data set ppp of the authors' R package (https://github.com/JieGroup/stationarity), a column a country";

    private static readonly Published Heart = new("ecgrr", 40.4927, 67.7689, 22.8);

    private static readonly Published[] Countries =
    [
        new("Canada", 69.4236, 42.6526, 22.0),
        new("China", 637.9477, 29.5066, 30.8),
        new("Japan", 18.4479, 13.6801, 16.3),
        new("UK", 24.1467, 32.9519, 19.7),
    ];

    private readonly Reproduction run;
    private readonly Func<string, IRecording> open;
    private readonly Tested[]? heart, rates;

    /// <summary>Reads and tests the records at once, so that a bad file fails before the long work.</summary>
    public RecordTables(Reproduction run, string? folder, Func<string, IRecording> open)
    {
        (this.run, this.open) = (run, open);
        if (folder is not null && !Directory.Exists(folder))
        {
            throw new ArgumentException(
                $"`data` '{folder}' is not a folder. Name one that holds {HeartFile} and {RatesFile}, or leave it out "
                + "and the report says where to get them.");
        }

        heart = Find(folder, HeartFile, HeartSource) is { } beats ? [Test(Heart, beats, null)] : null;
        rates = Find(folder, RatesFile, RatesSource) is { } prices
            ? [.. Countries.Select(country => Test(country, prices, country.Name))]
            : null;
    }

    public void Write(PaperReport report)
    {
        report.Add("## Tables III and IV: heartbeat intervals");
        WriteTables(report, heart, 3, (9, 54));
        report.Add(heart is null
            ? Absent(HeartFile, HeartSource)
            : "The paper gives T = 512, but its quantiles imply T = 1024, 10 blocks and 7 frequencies; its own rule "
                + "for the buffer gives 8. The intervals are from PhysioNet's MIT-BIH record 16265.");

        report.Add("## Tables V and VI: real exchange rates");
        WriteTables(report, rates, 5, (8, 24));
        report.Add(rates is null
            ? Absent(RatesFile, RatesSource)
            : "Each series is the first difference of the logarithm. The authors' public copy is rounded to three "
                + "decimals, and no recipe is known that gives the published statistics from it exactly.");
    }

    private static string Absent(string file, string source) =>
        $"Not computed: this needs `{file}`, which is {source}. Name its folder with `--data`.";

    private static void WriteTables(PaperReport report, Tested[]? series, int number, (int Time, int Shape) degrees)
    {
        if (series is null)
        {
            return;
        }

        StationarityReport first = series[0].Ours;
        (ChiSquareResult time, ChiSquareResult interaction) = (first.Psr!.Time, first.Psr.Interaction);
        report.Add(
            $"T = {first.Length}, with {first.Blocks} blocks and {first.Frequencies.Length} frequencies. Time and RS "
            + $"have {time.DegreesOfFreedom} degrees of freedom (paper: {degrees.Time}) and a 5% critical value of "
            + $"{time.Critical:F2}. The interaction has {interaction.DegreesOfFreedom} (paper: {degrees.Shape}) "
            + $"and {interaction.Critical:F2}.");
        report.AddTable(
            "PSR | Time | Time, paper | Interaction | Interaction, paper | Rejects at 5% | At 1%",
            from each in series
            let psr = each.Ours.Psr!
            select $"{each.Paper.Name} | {psr.Time.Statistic:F2} | {each.Paper.Time:F2}"
                + $" | {psr.Interaction.Statistic:F2} | {each.Paper.Interaction:F2}"
                + $" | {Rejects(Math.Min(psr.Time.PValue, psr.Interaction.PValue))}");
        report.AddData(
            $"table{number}",
            "series,time,time_p_value,time_paper,interaction,interaction_p_value,interaction_paper",
            from each in series
            let psr = each.Ours.Psr!
            select new object[]
            {
                each.Paper.Name, psr.Time.Statistic, psr.Time.PValue, each.Paper.Time,
                psr.Interaction.Statistic, psr.Interaction.PValue, each.Paper.Interaction,
            });
        report.AddTable(
            "RS | t_R | t_R, paper | Rejects at 5% | At 1% | Calibrated test's p-value | Score test",
            from each in series
            let rank = each.Ours.Rank!.Time
            select $"{each.Paper.Name} | {rank.Statistic:F2} | {each.Paper.Rank:F1} | {Rejects(rank.PValue)}"
                + $" | {each.Ours.Calibrated!.PValue:F3}"
                + $" | {Wording.Name(each.Ours.Verdict)}, p = {Wording.PValue(each.Ours.Score!.PValue)}");
        report.AddData(
            $"table{number + 1}",
            "series,rank,rank_p_value,rank_paper,calibrated_p_value,score_p_value",
            from each in series
            let rank = each.Ours.Rank!.Time
            select new object[]
            {
                each.Paper.Name, rank.Statistic, rank.PValue, each.Paper.Rank, each.Ours.Calibrated!.PValue,
                each.Ours.Score!.PValue,
            });
    }

    private static string Rejects(double pValue) =>
        $"{(pValue < 0.05 ? "yes" : "no")} | {(pValue < 0.01 ? "yes" : "no")}";

    private string? Find(string? folder, string file, string source)
    {
        if (folder is not null && File.Exists(Path.Combine(folder, file)))
        {
            return Path.Combine(folder, file);
        }

        run.Context.Note($"Without {file} in {run.Context.Reword("`data`")}, its tables are left out. It is {source}.");
        return null;
    }

    private Tested Test(Published paper, string path, string? country)
    {
        try
        {
            using IRecording recording = open(path);
            SignalOptions signal =
                country is null ? new() : new() { Channels = [country], Transform = Transform.LogDiff };
            double[] samples = new SignalReader(recording, signal, new(null, null, run.Cancellation)).ReadAll()[0];
            StationarityOptions options = new() { Seed = run.Seed };
            return new(paper, Stationarity.Test(run.Backend, samples, options, null, run.Cancellation));
        }
        catch (Exception error) when (error is ArgumentException or InvalidDataException)
        {
            string cause = error is ArgumentException refusal ? Refusal.Cause(refusal) : error.Message;
            throw new ArgumentException($"'{path}' is not the paper's record. {cause}");
        }
    }

    private sealed record Published(string Name, double Time, double Interaction, double Rank);

    private sealed record Tested(Published Paper, StationarityReport Ours);
}
