namespace EvoSpec.Engine.Analysis;

/// <summary>The settings that testing a record and simulating the tests have in common.</summary>
/// <remarks>
/// <see cref="Preset"/>, <see cref="Blocks"/>, <see cref="Tapers"/> and <see cref="Buffer"/> shape the table of the PSR
/// and rank tests. The calibrated test always builds the paper's own table, on its residuals.
/// </remarks>
public abstract record TestOptions
{
    private protected TestOptions(StationarityTests tests, int permutations)
    {
        Tests = tests;
        Permutations = permutations;
    }

    /// <summary>The level α, between 0 and 1. The default is 0.05.</summary>
    public double Alpha { get; init; } = 0.05;

    /// <summary>The tests to run. The default is all on a record, and PSR and rank in a simulation.</summary>
    public StationarityTests Tests { get; init; }

    /// <summary>The table's recipe.</summary>
    public StationarityPreset Preset { get; init; }

    /// <summary>The number of blocks, I, at least 2; null for the preset's, which is about log₂T.</summary>
    public int? Blocks { get; init; }

    /// <summary>The number of tapers, K, from 1 to 1,000; null for the preset's, which is at most 5.</summary>
    public int? Tapers { get; init; }

    /// <summary>
    /// The margin left out at each end of the frequency axis, in bandwidths B = (K + 1)/(N + 1); null for the preset's,
    /// which is 0.7 in the paper and 0.5 in fractal.
    /// </summary>
    public double? Buffer { get; init; }

    /// <summary>
    /// The calibrated test's permutations, R, with 1/(R + 1) at most α. The default is 999 on a record, and 199 in a
    /// simulation.
    /// </summary>
    public int Permutations { get; init; }

    /// <summary>
    /// The key of the random generator, for permutations, the score test's floor and simulated records.
    /// The default is 1.
    /// </summary>
    public ulong Seed { get; init; } = 1;

    /// <summary>Samples a second, which sets the unit of the band's edges. The default is 1.</summary>
    public double SampleRate { get; init; } = 1;

    /// <summary>The lower edge of the band to test, in Hz; null for 0.</summary>
    public double? MinFrequency { get; init; }

    /// <summary>The upper edge of the band to test, in Hz; null for half the sample rate.</summary>
    public double? MaxFrequency { get; init; }

    /// <summary>
    /// The precision of the blocks' spectra. A record's statistics are summed in double precision. A simulation of PSR
    /// and the rank test may draw and count in this one too.
    /// </summary>
    public Precision Precision { get; init; }

    /// <summary>The band in cycles a sample.</summary>
    internal (double Low, double High) Band =>
        (MinFrequency / SampleRate ?? 0, Math.Min(MaxFrequency / SampleRate ?? 0.5, 0.5));

    internal bool HasBand => Band != (0, 0.5);

    /// <summary>The option to blame for a band that is too narrow.</summary>
    internal string BandOption => MaxFrequency is null ? nameof(MinFrequency) : nameof(MaxFrequency);

    internal bool Runs(StationarityTests tests) => (Tests & tests) != 0;

    /// <summary>Checks what does not depend on the record, for one level.</summary>
    internal void Validate(double alpha)
    {
        Require.That(alpha is > 0 and < 1, nameof(Alpha), "The level α must lie between 0 and 1, such as 0.05.");
        Require.That(
            Tests is > StationarityTests.None and <= (StationarityTests.All | StationarityTests.Score),
            nameof(Tests),
            "Choose at least one of the score, PSR, rank and calibrated tests.");
        Require.That(SampleRate is > 0 and <= double.MaxValue, nameof(SampleRate), "It must be positive.");
        Require.That(
            Band.Low is >= 0 and < 0.5,
            nameof(MinFrequency),
            FormattableString.Invariant($"The band must start at 0 or above, and below {SampleRate / 2}."));
        Require.That(Band.High > Band.Low, nameof(MaxFrequency), "The band must end above its start.");
        Require.That(
            Preset is StationarityPreset.Paper or StationarityPreset.Fractal,
            nameof(Preset),
            "The preset must be paper or fractal.");
        Require.That(
            Precision is Precision.Double or Precision.Single,
            nameof(Precision),
            "The precision must be double or single.");
        if (Runs(StationarityTests.Calibrated))
        {
            PermutationRule.Validate(Permutations, alpha);
        }
    }
}
