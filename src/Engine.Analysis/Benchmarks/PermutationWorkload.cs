namespace EvoSpec.Engine.Analysis;

/// <summary>Counts the extreme permutations of seeded noise, once for each sum of the calibrated test.</summary>
internal sealed record PermutationWorkload(string Name, int Length, int Permutations) : Workload(Name)
{
    public override ITrial Prepare(IBackend backend, Precision precision) => new Trial(this, backend, precision);

    public override double Tolerance(Precision precision) => 1.5 / Permutations;

    private sealed class Trial : ITrial
    {
        // Each term of a sum has about this mean under five tapers, so some permutations reach a limit and some not.
        private const double Term = 0.22, Never = double.PositiveInfinity;

        private readonly int permutations;
        private readonly IPermutationPlan plan;
        private readonly PermutationTarget[] targets;
        private readonly double[] records;
        private readonly int[] extreme = new int[4];

        public Trial(PermutationWorkload workload, IBackend backend, Precision precision)
        {
            var layout = new TableLayout(workload.Length, new SimulationOptions());
            var random = new Random(1);
            permutations = workload.Permutations;
            records = [.. Enumerable.Range(0, extreme.Length * workload.Length).Select(_ => random.NextDouble() - 0.5)];
            targets =
            [
                new(0, Term * layout.TimeDegrees, Never, Never, Never),
                new(1, Never, Term * layout.InteractionDegrees, Never, Never),
                new(2, Never, Never, Term * 6, Never),
                new(3, Never, Never, Never, Term * 2),
            ];
            plan = backend.PlanPermutations(
                new() { Length = workload.Length, Seed = 1, Table = layout.Design(precision) });
        }

        public void Run(CancellationToken cancellationToken) =>
            plan.Count(records, targets, 0, permutations, extreme, cancellationToken);

        /// <summary>The largest difference in the share of extreme permutations.</summary>
        public double DifferenceFrom(ITrial reference) =>
            extreme.Zip(((Trial)reference).extreme, (a, b) => Math.Abs(a - b)).Max() / (double)permutations;

        public void Dispose() => plan.Dispose();
    }
}
