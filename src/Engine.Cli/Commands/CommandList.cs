namespace EvoSpec.Engine.Cli;

/// <summary>Every command, one a line, in the order that help lists them.</summary>
internal static class CommandList
{
    public static Command[] Create() =>
    [
        // Records
        new SpectrogramCommand(),
        new ViewCommand(),
        new SpectrumCommand(),
        new BandsCommand(),
        new CoherenceCommand(),
        new TestCommand(),
        new ChangesCommand(),

        // Simulation
        new GenerateCommand(),
        new SimulateCommand(),

        // Studies
        new Command("study", "Run a grid of simulations from a file, in shards or on Slurm, and merge them.")
        {
            new StudyRunCommand(),
            new StudyMergeCommand(),
            new StudySubmitCommand(),
        },

        // The paper
        new TradeoffCommand(),
        new ReproduceCommand(),

        // Devices
        new DevicesCommand(),
        new BenchCommand(),
    ];
}
