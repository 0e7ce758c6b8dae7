namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Chooses a job's transform. The choice depends on the job and the processor alone, never on how many frames a call
/// has, so a streamed record gets the same bits as a whole one.
/// </summary>
internal static class SpectrumPlanner
{
    public static TaperedTransform Plan(SpectrumJob job, Register register, bool squares)
    {
        // For each point, the numbers of power; adaptive weights keep every taper's.
        var planner = new FftPlanner(register);
        double powers = job.Adaptive ? job.TaperCount / 2.0 : 0.5;
        bool hasWholeBins = job.BinStride == 1 && double.IsInteger(job.FirstBin);
        FftShape direct = hasWholeBins ? planner.Plan(job.Nfft, isReal: true, 2 + powers) : FftShape.None;

        // No chirp transform costs less than this, and most jobs need not plan one.
        int span = job.Window + job.Bins - 1;
        if (direct.Cost * register.Lanes <= 1.5 * span * Math.Log2(span))
        {
            return new DirectTransform(job, register, direct, squares);
        }

        bool canPair = squares && !job.Adaptive && job.FirstBin == 0 && job.TaperCount > 1;
        FftShape alone = Chirp(span), paired = canPair ? Chirp(span + job.Bins - 1) : FftShape.None;
        double aloneCost = 2 * alone.Cost * job.TaperCount, pairedCost = 2 * paired.Cost * ((job.TaperCount + 1) / 2);
        return direct.Cost * job.TaperCount <= Math.Min(aloneCost, pairedCost)
            ? new DirectTransform(job, register, direct, squares)
            : pairedCost < aloneCost ? new ChirpTransform(job, register, paired, squares, pairs: true)
            : new ChirpTransform(job, register, alone, squares, pairs: false);

        FftShape Chirp(int length) => planner.Plan(planner.CheapestFrom(length), isReal: false, 5 + powers);
    }
}
