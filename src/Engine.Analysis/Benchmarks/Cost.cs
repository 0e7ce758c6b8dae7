namespace EvoSpec.Engine.Analysis;

/// <summary>Roughly how much work each kind of job is.</summary>
internal static class Cost
{
    /// <summary>The customary count for real FFTs, 2.5·n·log₂n each, whatever the backend really does.</summary>
    public static double OfFrames(int nfft, int tapers, long frames) => 2.5 * nfft * Math.Log2(nfft) * tapers * frames;

    /// <summary>The operations that the tests take on a number of samples, but for the host's score test.</summary>
    public static double OfTests(TestOptions options, double samples) => !options.Runs(StationarityTests.All)
        ? 0
        : 200 * samples * (options.Runs(StationarityTests.Calibrated) ? options.Permutations : 1);

    /// <summary>Spectrograms of some channels. Their bytes are counted as in double precision.</summary>
    public static Work Of(IEnumerable<(SpectrogramSettings Settings, long Frames)> channels) =>
        new(channels.Sum(each => OfFrames(each.Settings.Nfft, each.Settings.Tapers, each.Frames)))
        {
            Bytes = channels.Sum(each => 8.0 * each.Frames * ((double)each.Settings.Step + each.Settings.Bins)),
        };

    public static Work Of(SimulationOptions options) =>
        new(OfTests(options, (double)options.Length * options.Replicates), options.Length) { Replicates = true };

    /// <summary>One of a study's shards.</summary>
    public static Work Of(Study study, int shards) => new(
        OfTests(study.Options, study.Lengths.Average() * study.CellCount * study.Options.Replicates / shards),
        study.Lengths.Max())
    {
        Replicates = true,
    };
}
