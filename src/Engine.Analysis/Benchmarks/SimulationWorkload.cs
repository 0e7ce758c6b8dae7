namespace EvoSpec.Engine.Analysis;

/// <summary>PSR and the rank test on replicates of the paper's model (b), by default of 512 samples.</summary>
internal sealed record SimulationWorkload(string Name, long Replicates) : Workload(Name)
{
    public int Length { get; init; } = 512;

    public double Alpha { get; init; } = 0.05;

    public override ITrial Prepare(IBackend backend, Precision precision) =>
        new Trial(backend, new() { Length = Length, Replicates = Replicates, Alpha = Alpha, Precision = precision });

    // Rounding turns only the verdicts of statistics that lie on their limits.
    public override double Tolerance(Precision precision) =>
        (1.5 / Replicates) + (precision == Precision.Double ? 0 : 1e-4);

    private sealed class Trial(IBackend backend, SimulationOptions options) : ITrial
    {
        private SimulationResult? result;

        public void Run(CancellationToken cancellationToken) =>
            result = Simulation.Run(backend, ProcessModel.Paper("b"), options, null, cancellationToken);

        /// <summary>The larger difference of the two rejection rates.</summary>
        public double DifferenceFrom(ITrial reference)
        {
            SimulationResult ours = result!, theirs = ((Trial)reference).result!;
            return Math.Max(Math.Abs(ours.Psr!.Rate - theirs.Psr!.Rate), Math.Abs(ours.Rank!.Rate - theirs.Rank!.Rate));
        }

        public void Dispose()
        {
        }
    }
}
