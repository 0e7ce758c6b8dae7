namespace EvoSpec.Engine.Cli;

/// <summary>The flags that describe a random process.</summary>
internal sealed class ProcessFlags
{
    private readonly Option<string> model = Flags.Text(
        "--model", "a...h", "One of the paper's models (default: a, which is white noise).");

    private readonly Flag<double> ar = Flags.Number(
        "--ar", "A1,A2,...", "Autoregressive coefficients, lag 1 first, in place of a model.");

    private readonly Flag<double> ma = Flags.Number(
        "--ma", "M1,M2,...", "Moving-average coefficients, lag 1 first, in place of a model.");

    private readonly Flag<double> arEnd = Flags.Number(
        "--ar-end", "A1,A2,...", "The autoregressive coefficients move in a straight line to these.");

    private readonly Flag<int> step = Flags.Integer(
        "--break", "T", "They step to --ar-end at this sample instead, counted from 0.");

    private readonly Flag<double> garch = Flags.Number(
        "--garch", "A,B", "Cluster the innovations' volatility by GARCH(1, 1), such as 0.1,0.85 (default: none).");

    private readonly Option<string> noise = Flags.Text(
        "--noise",
        "normal|t5|laplace|exponential",
        "The innovations, with mean 0 and variance 1; t takes any degrees above 2 (default: normal).");

    private readonly Flag<double> modulation = Flags.Number(
        "--modulation", "A", "Multiply by exp((t - T/2)² / 2A²); the paper uses 200 (default: none).");

    private readonly Flag<int> length = Flags.Integer("--length", "T", "Samples in a record (default: 512).");

    /// <summary>Adds the flags to a command.</summary>
    public ProcessFlags(Command command) =>
        command.Add(model, ar, ma, arEnd, step, garch, noise, modulation, length, Seed);

    public Flag<ulong> Seed { get; } = Flags.Seed("The key of the random generator (default: 1).");

    public int Length(ParseResult args) => length.Get(args) ?? new SimulationOptions().Length;

    public ProcessModel Read(ParseResult args) =>
        ProcessWords.Choose(args.GetValue(model), ar.GetList(args), ma.GetList(args), args.GetValue(noise)) with
        {
            ArEnd = arEnd.GetList(args),
            Break = step.Get(args),
            Garch = garch.GetList(args) switch
            {
                null => null,
                [double alpha, double beta] => (alpha, beta),
                _ => throw new UsageException("--garch needs two weights, such as 0.1,0.85."),
            },
            Modulation = modulation.Get(args),
        };
}
