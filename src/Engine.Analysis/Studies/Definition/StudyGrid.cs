namespace EvoSpec.Engine.Analysis;

/// <summary>A study's lists and shared settings. Cells are numbered in the table's order, the model slowest.</summary>
internal sealed record StudyGrid(
    SimulationOptions Options,
    NamedModel[] Models,
    int[] Lengths,
    Noise[] Noises,
    double?[] Modulations,
    double[] Alphas)
{
    /// <summary>The latest version of the format of study files and folders.</summary>
    public const int LatestFormat = 2;

    /// <summary>Every test, in the table's order.</summary>
    public static StationarityTests[] EveryTest { get; } =
        [StationarityTests.Psr, StationarityTests.Rank, StationarityTests.Calibrated, StationarityTests.Score];

    public StationarityTests[] Tests { get; } = Array.FindAll(EveryTest, Options.Runs);

    /// <summary>
    /// The earliest version that can hold this study, and the one that is written: so a study keeps its identity, and
    /// releases that know that version can share its folder.
    /// </summary>
    public int Format { get; } = Options.Runs(StationarityTests.Score)
        || Models.Any(model => model.Process is { Garch: not null } or { Break: not null }) ? 2 : 1;

    /// <summary>
    /// The version of a folder in which this study is begun. In a folder of version 1, the CPU counts PSR and the rank
    /// test in double even where the study says single, so a study in single needs version 2.
    /// </summary>
    public int FolderFormat => Options.Precision == Precision.Single ? 2 : Format;

    public int CellsPerModel => Lengths.Length * Noises.Length * Modulations.Length;

    public int CellCount => Models.Length * CellsPerModel;

    public int RowsPerCell => Alphas.Length * Tests.Length;

    /// <summary>A choice as a study file spells it.</summary>
    public static string Word(Enum choice) => choice.ToString().ToLowerInvariant();

    public StudyCell Cell(int index)
    {
        (index, int modulation) = Math.DivRem(index, Modulations.Length);
        (index, int noise) = Math.DivRem(index, Noises.Length);
        (int model, int length) = Math.DivRem(index, Lengths.Length);
        return new(
            Models[model].Name,
            Models[model].Process with { Noise = Noises[noise], Modulation = Modulations[modulation] },
            Lengths[length]);
    }
}
