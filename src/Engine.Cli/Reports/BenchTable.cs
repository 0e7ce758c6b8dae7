namespace EvoSpec.Engine.Cli;

/// <summary>The measurements as a table for people, without the columns that none of them has.</summary>
internal static class BenchTable
{
    private static readonly (string Title, string Format, Func<Measurement, double?> Value)[] Figures =
    [
        ("ms", "N2", m => 1e3 * m.Seconds),
        ("Msamples/s", "N2", m => m.SamplesPerSecond / 1e6),
        ("frames/s", "N0", m => m.FramesPerSecond),
        ("GFLOP/s", "N2", m => m.Gigaflops),
        ("replicates/s", "N0", m => m.ReplicatesPerSecond),
        ("kernel ms", "N2", m => 1e3 * m.KernelSeconds),
        ("transfer ms", "N2", m => 1e3 * m.TransferSeconds),
        ("page-locked ms", "N2", m => 1e3 * m.PageLockedSeconds),
        ("off CPU by", "0.0e+0", m => m.Difference),
    ];

    public static void Write(IReadOnlyList<Measurement> measurements, TextWriter output)
    {
        var figures = Array.FindAll(Figures, figure => measurements.Any(m => figure.Value(m) is not null));
        var table = new TextTable(["workload", "device", .. figures.Select(figure => figure.Title)]);
        foreach (Measurement m in measurements)
        {
            IEnumerable<string> cells = figures.Select(figure => figure.Value(m)?.ToString(figure.Format, null) ?? "");
            table.Add([m.Workload.Name, m.DeviceLabel, .. cells]);
        }

        table.WriteTo(output);
        output.WriteLine();
        output.WriteLine(
            $"The best of five passes in {Readable.Word(measurements[0].Precision)} precision, memory to memory.");
        if (measurements.Any(m => m.Gigaflops is not null))
        {
            output.WriteLine("GFLOP/s counts 2.5 * nfft * log2(nfft) operations for each taper of each frame.");
        }

        if (measurements.Any(m => m.KernelSeconds is not null))
        {
            output.WriteLine("Kernel and transfer times come from a further pass, in which they do not overlap.");
        }
    }
}
