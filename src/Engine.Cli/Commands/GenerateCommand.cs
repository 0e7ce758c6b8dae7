using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec generate</c>: one record of a random process.</summary>
internal sealed class GenerateCommand : Subcommand
{
    private readonly ProcessFlags process;

    private readonly Flag<long> replicate = Flags.Count(
        "--replicate", "R", "Which of the records that `simulate` draws with this seed, from 0 (default: 0).");

    private readonly Option<string> output = Flags.Text(
        "--out", "X.csv|X.npy", "Where to write the record (default: CSV on standard output).");

    public GenerateCommand()
        : base("generate", "Draw one record of a random process.")
    {
        process = new(this);
        Add(replicate);
        Add(output);
    }

    public override string[] Examples =>
    [
        "evospec generate --model b --modulation 200 --out b.csv",
        "evospec generate --ar -0.5 --ar-end 0.5 --noise t5 --length 2000 | evospec test -",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        ProcessModel model = process.Read(args);
        string? path = args.GetValue(output);
        string extension = Path.GetExtension(path ?? ".csv").ToLowerInvariant();
        if (extension is not (".csv" or ".txt" or ".npy"))
        {
            throw new UsageException($"--out needs a name that ends in .csv or .npy, not '{path}'.");
        }

        Stream? file = path is null ? null : context.Files.Create(path, output.Name);
        using var backend = new CpuBackend();
        double[] record = Simulation.Generate(
            backend,
            model,
            process.Length(args),
            process.Seed.Get(args) ?? 1,
            replicate.Get(args) ?? 0,
            context.Cancellation);
        if (extension == ".npy")
        {
            using var npy = new NpyWriter<double>(file!);
            npy.Write(record);
            npy.Complete();
        }
        else
        {
            context.WriteTable(file, new("x", record.Select(sample => new object[] { sample })));
        }
    }
}
