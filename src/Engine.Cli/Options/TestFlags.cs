namespace EvoSpec.Engine.Cli;

/// <summary>The flags that choose and shape the stationarity tests.</summary>
internal sealed class TestFlags
{
    private readonly Flag<double> alpha = Flags.Number("--alpha", "A", "The level of the tests (default: 0.05).");

    private readonly Flag<StationarityPreset> preset = Flags.Choice<StationarityPreset>(
        "--preset",
        "The table for PSR and rank: the paper's (default), or that of R's fractal::stationarity.",
        "paper|fractal");

    private readonly Flag<int> blocks = Flags.Integer(
        "--blocks", "I", "Blocks in that table (default: about log2 of the length).");

    private readonly Flag<int> tapers = Flags.Integer(
        "--tapers", "K", "Tapers for each block (default: 5, or fewer in a short record).");

    private readonly Flag<double> buffer = Flags.Number(
        "--buffer", "B", "Bandwidths left out at each end of the frequency axis (default: 0.7; fractal: 0.5).");

    private readonly Flag<StationarityTests> tests;
    private readonly Flag<int> permutations;
    private readonly Flag<ulong> seed;

    /// <summary>Adds the flags to a command, but for the seed, which the command adds.</summary>
    public TestFlags(Command command, Flag<ulong> seed, string defaultTests, int defaultPermutations)
    {
        this.seed = seed;
        tests = Flags.Choice<StationarityTests>(
            "--tests",
            $"The tests to run, with commas between them (default: {defaultTests}).",
            "score|psr|rank|calibrated|all");
        permutations = Flags.Integer(
            "--permutations", "R", $"Permutations in the calibrated test (default: {defaultPermutations}).");
        command.Add(alpha, tests, permutations, preset, blocks, tapers, buffer);
    }

    /// <summary>Whether the tests or their permutations were chosen, and not left to the defaults.</summary>
    public bool AreChosen(ParseResult args) => tests.GetList(args) is not null || permutations.Get(args) is not null;

    /// <summary>The defaults, changed by the flags that were given.</summary>
    public TestOptions Read(ParseResult args, TestOptions defaults, Precision precision)
    {
        StationarityTests chosen = StationarityTests.None;
        foreach (StationarityTests test in tests.GetList(args) ?? [defaults.Tests])
        {
            chosen |= test == StationarityTests.All ? test | StationarityTests.Score : test;
        }

        return defaults with
        {
            Alpha = alpha.Get(args) ?? defaults.Alpha,
            Tests = chosen,
            Permutations = permutations.Get(args) ?? defaults.Permutations,
            Preset = preset.Get(args) ?? defaults.Preset,
            Blocks = blocks.Get(args),
            Tapers = tapers.Get(args),
            Buffer = buffer.Get(args),
            Seed = seed.Get(args) ?? defaults.Seed,
            Precision = precision,
        };
    }
}
