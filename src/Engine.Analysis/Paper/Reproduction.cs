namespace EvoSpec.Engine.Analysis;

/// <summary>The report on the paper, and what each of its sections works with.</summary>
internal sealed record Reproduction(IBackend Backend, long Replicates, ulong Seed, RunContext Context)
{
    /// <summary>The paper's record length T, and the width a of its modulation.</summary>
    public const int Length = 512, Modulation = 200;

    public const long DefaultReplicates = 10_000;

    public CancellationToken Cancellation => Context.Cancellation;

    /// <summary>The records behind a claim. They are held in memory, and 2,000 make its curves smooth.</summary>
    public int EnsembleSize => (int)Math.Min(Replicates, 2000);

    public PaperReport Compute(RecordTables records)
    {
        var report = new PaperReport();
        report.Add("# Xiang, Ding and Tarokh (2019), reproduced");
        report.Add(
            "The paper is *Estimation of the Evolutionary Spectra With Application to Stationarity Test*, IEEE "
            + "Transactions on Signal Processing, doi:10.1109/TSP.2018.2890369. Numbers marked \"paper\" are quoted "
            + $"from it. EvoSpec {Readable.Version} computed all the others for this report, with seed {Seed} "
            + $"on the {Backend.Device.Backend} backend. No setting was fitted to a published number.");
        TradeoffFigures.Write(this, report);
        RejectionTables.Write(this, report);
        records.Write(report);

        report.Add("## The paper's claims");
        report.Add(
            $"Each simulation below has {EnsembleSize:N0} Gaussian records, whose evolutionary spectrum "
            + "f_t(w) = c²(t)·f_Y(w) is known exactly. The example is Y(t) = 0.8·Y(t−1) − 0.4·Y(t−2) + Z(t) with "
            + "T = 512, either stationary or modulated by c(t) = exp((t − T/2)² / (2·200²)). Estimates are taken at "
            + "t = T/2, without detrending.");
        using Stage bar = Context.StartProgress("The paper's claims");
        Action<Reproduction, PaperReport>[] claims =
            [VarianceClaim.Write, WindowClaim.Write, ErrorClaim.Write, LeakageClaim.Write];
        for (int done = 0; done < claims.Length; bar.Report(++done / (double)claims.Length))
        {
            claims[done](this, report);
        }

        return report;
    }
}
