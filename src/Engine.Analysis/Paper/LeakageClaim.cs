namespace EvoSpec.Engine.Analysis;

/// <summary>Compares the leakage of the multitaper estimate with that of Priestley's double window.</summary>
internal static class LeakageClaim
{
    private const int Length = 1024;

    public static void Write(Reproduction run, PaperReport report)
    {
        var ensemble = new Ensemble(run, new() { Ar = [2.7607, -3.8106, 2.6535, -0.9238] }, Length);
        Result Measure(string name, SpectrogramOptions options) => new(name, ensemble.Measure(options));
        SpectrogramOptions multitaper = new() { Window = Length, TimeBandwidth = 4 };
        Result uniform = Measure("Uniform multitaper", multitaper);
        Result adaptive = Measure("Adaptive multitaper", multitaper with { Weighting = Weighting.Adaptive });
        Result rectangular = Measure(
            "Rectangular double window",
            new() { Taper = TaperKind.Rectangular, Window = 256, Step = 128, Smooth = 7 });
        Result hann = Measure(
            "Hann double window", new() { Taper = TaperKind.Hann, Window = 512, Step = 128, Smooth = 5 });
        Result[] results = [uniform, adaptive, rectangular, hann];

        report.Add("### The multitaper estimate leaks less than the double window (Sections I and IV)");
        report.Add(
            "The stationary AR(4) process with coefficients 2.7607, −3.8106, 2.6535 and −0.9238, whose spectrum spans "
            + $"{Decibels(uniform.Bins.Max(bin => bin.Truth) / uniform.Bins.Min(bin => bin.Truth)):F0} dB. All four "
            + "estimates use the same 1,024 samples and have the same main lobe, ±4/1024 cycles a sample: 7 tapers "
            + "with NW = 4, the mean of 7 rectangular windows of 256, and the mean of 5 Hann windows of 512. The table "
            + "covers the weak band from 0.3 to 0.5 cycles a sample, where leakage shows.");
        report.AddTable(
            "Estimate | Bias (dB) | Standard deviation / mean",
            results.Select(result => $"{result.Name} | {result.Bias:F2} | {result.Scatter:F2}"));
        report.AddFinding(
            uniform.Bias < rectangular.Bias,
            $"Against the rectangular window, the paper's uniform weights leak {Compared(uniform, rectangular)}.");
        report.AddFinding(
            uniform.Bias < hann.Bias,
            $"Against the Hann window, whose far sidelobes are very low, they leak {Compared(uniform, hann)}. Adaptive "
            + $"weights, which drop the last and leakiest tapers there, leave a bias of {adaptive.Bias:F2} dB.");
        report.AddFigure("leakage", new LineChart("The mean estimate of an AR(4) spectrum", "Cycles a sample", "dB",
        [
            .. results.Select(result => Curve.Of(
                result.Name, Stroke.Line, result.Bins, bin => (bin.Frequency, Decibels(bin.Mean * bin.Truth)))),
            Curve.Of("True", Stroke.Dashes, uniform.Bins, bin => (bin.Frequency, Decibels(bin.Truth))),
        ]));
        report.AddData(
            "leakage",
            "estimate,frequency,truth,mean,standard_deviation",
            from result in results
            from bin in result.Bins
            select new object[]
            {
                result.Name, bin.Frequency, bin.Truth, bin.Mean * bin.Truth, Math.Sqrt(bin.Variance) * bin.Truth,
            });
    }

    private static double Decibels(double ratio) => 10 * Math.Log10(ratio);

    private static string Compared(Result result, Result other) =>
        $"{Math.Abs(result.Bias - other.Bias):F1} dB {(result.Bias < other.Bias ? "less" : "more")}";

    private sealed record Result(string Name, EstimateMoments[] Bins)
    {
        public double Bias => Weak.Average(bin => Decibels(bin.Mean));

        public double Scatter => Weak.Average(bin => Math.Sqrt(bin.Variance) / bin.Mean);

        private IEnumerable<EstimateMoments> Weak => Bins.Where(bin => bin.Frequency >= 0.3);
    }
}
