using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec changes</c>: where a record's spectrum changes, and the stationary pieces between.</summary>
internal sealed class ChangesCommand : Subcommand
{
    private readonly Option<bool> json = Flags.Json();

    private readonly Flag<Length> minLength = Flags.Length(
        "--min-length", "The shortest piece (default: 32 samples). Beats and bursts well below it are passed over.");

    private readonly Option<string> output = Flags.Text(
        "--out", "X.csv", "Write a table with a row for each channel and piece.");

    private readonly PlotFlag plot;
    private readonly InputFlags source;

    public ChangesCommand()
        : base("changes", "Find where the spectrum changes, and describe the stationary pieces between.")
    {
        this.Add(minLength, json, output);
        plot = new(this, "Draw the breaks over the spectrogram, above each piece's spectrum.");
        source = new(this, manyFiles: true);
    }

    public override string[] Examples =>
    [
        "evospec changes samples/ecg.csv --min-length 3s --plot changes.png",
        "evospec changes rates.csv --channel uk --transform logdiff --json",
        "evospec changes night.edf --channel all --min-length 30s --out pieces.csv",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        (Length? shortest, SignalOptions signals) = (minLength.Get(args), source.Signals(args));
        string? pngPath = plot.Get(args);
        using Recording recording = source.Open(args, context);
        SignalReader input = ChannelChanges.Choose(recording, signals, shortest, context);
        Stream? table = context.CreateTables(args.GetValue(output)).FirstOrDefault();
        Stream[] pictures = context.Files.CreateEach(pngPath, input.Names, plot.Name);
        using CpuBackend? backend = pngPath is null ? null : new();
        List<ChannelChanges> channels = [];
        foreach ((int i, ChannelChanges changes) in
            ChannelChanges.Find(recording, input, shortest, backend, context, plot.Pooling(args)).Index())
        {
            if (args.GetValue(json))
            {
                context.WriteJson(changes.WriteJson);
            }
            else
            {
                ChangesReport.Write(context.Out, changes, listed: table is null);
            }

            if (pngPath is not null)
            {
                plot.Save(args, pictures[i], Picture.Of(changes));
            }

            channels.Add(changes);
        }

        if (table is not null)
        {
            context.WriteTable(table, ChannelChanges.TableOf(channels));
        }
    }
}
