namespace EvoSpec.Engine.Analysis;

/// <summary>Draws one record of a process. A device that has double precision draws in it.</summary>
internal sealed record RecordWorkload(string Name, ProcessModel Model, int Length) : Workload(Name)
{
    public override ITrial Prepare(IBackend backend, Precision precision) => new Trial(this, backend);

    public override bool RunsIn(Precision precision, DeviceInfo device) =>
        device.SupportsDouble == (precision == Precision.Double);

    public override double Tolerance(Precision precision) => precision == Precision.Double ? 1e-12 : 1e-4;

    private sealed class Trial(RecordWorkload workload, IBackend backend) : ITrial
    {
        private double[] record = [];

        public void Run(CancellationToken cancellationToken) => record =
            Simulation.Generate(backend, workload.Model, workload.Length, cancellationToken: cancellationToken);

        /// <summary>The largest error, as a share of the record's peak.</summary>
        public double DifferenceFrom(ITrial reference)
        {
            double[] expected = ((Trial)reference).record;
            return record.Zip(expected, (a, b) => Math.Abs(a - b)).Aggregate(Math.Max) / expected.Max(Math.Abs);
        }

        public void Dispose()
        {
        }
    }
}
