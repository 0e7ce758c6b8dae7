using System.CommandLine.Parsing;
using System.ComponentModel;
using System.Diagnostics;
using EvoSpec.Engine.Viewer;

namespace EvoSpec.Engine.Cli;

/// <summary><c>evospec view</c>: a record's spectrogram in the browser, computed for each zoom and setting.</summary>
internal sealed class ViewCommand : Subcommand
{
    private readonly Flag<int> port = Flags.Integer(
        "--port", "N", "The port on 127.0.0.1 (default: 0, any that is free).", 0, ushort.MaxValue);

    private readonly Option<bool> noOpen = Flags.Switch("--no-open", "Only print the address; open no browser.");

    private readonly Option<string> annotations = Flags.Text(
        "--annotations", "X.edf", "An EDF+ file of further events to mark, such as a hypnogram of the same start.");

    private readonly Flag<Length> window = Flags.Length(
        "--window", "A frame's length, as 800 or 4s (default: follows the zoom).");

    private readonly Flag<Length> step = Flags.Length(
        "--step", "From one frame's start to the next (default: a quarter of the window, less when zoomed in).");

    private readonly EstimatorFlags estimator;
    private readonly InputFlags source;
    private readonly EngineFlags engine;

    public ViewCommand()
        : base("view", "Explore a record's spectrogram in the browser.")
    {
        this.Add(port, noOpen, annotations, window, step);
        estimator = new EstimatorFlags(this);
        source = new InputFlags(this);
        engine = new EngineFlags(this);
    }

    public override string[] Examples =>
    [
        "evospec view samples/ecg.csv --window 6s --nw 2 --fmax 25",
        "evospec view night.edf --channel 'EEG*' --window 4s --fmax 30 --annotations hypnogram.edf",
        "evospec view sound.flac --channel 1 --port 8050 --no-open",
    ];

    public override void Run(ParseResult args, CommandContext context)
    {
        EngineOptions device = engine.Read(args);
        var framing = new Framing(estimator.Read(args, new SpectrogramOptions()), window.Get(args), step.Get(args));
        (SignalOptions signals, int number) = (source.Signals(args), port.Get(args) ?? 0);
        using Recording recording = source.Open(args, context);
        string[] kept = ["evospec", "spectrogram", .. WordsToKeep(args)];
        var options = new ViewerOptions(
            number, Events(recording, args.GetValue(annotations), context), flags => Shell.Join(kept.Concat(flags)));

        // A view is small work, for which `auto` takes the CPU.
        using IBackend backend = EngineFlags.Open(device, new Work(0), context);
        RecordViewer.Run(
            options,
            () => new Explorer(recording, signals, framing, backend, device.Precision, ScratchFile.Create, context),
            address =>
            {
                context.Out.WriteLine(address);
                context.Out.Flush();
                context.Note("Serving this address until Ctrl-C.");
                if (!args.GetValue(noOpen))
                {
                    OpenBrowser(address, context);
                }
            },
            context.Cancellation);
    }

    /// <summary>The file and the flags that no control of the page changes.</summary>
    private static IEnumerable<string> WordsToKeep(ParseResult args)
    {
        string[] replaced =
        [
            "--port", "--no-open", "--annotations", "--channel", "--from", "--to", "--window", "--step", "--nfft",
            "--nw", "--tapers", "--fmin", "--fmax",
        ];
        return args.CommandResult.Children.SelectMany(given => given switch
        {
            OptionResult { Implicit: false, Option.Name: var name } when !replaced.Contains(name) =>
                given.Tokens.Count == 0 ? [name] : given.Tokens.SelectMany(token => new[] { name, token.Value }),
            ArgumentResult => given.Tokens.Select(token => token.Value),
            _ => [],
        });
    }

    private static EdfAnnotation[] Events(Recording recording, string? more, CommandContext context)
    {
        EdfAnnotation[] Read(string path)
        {
            using FileStream file = File.OpenRead(path);
            return EdfAnnotation.ReadAll(file, context.Cancellation);
        }

        EdfAnnotation[] further = more is null ? [] : Read(more);
        return more is not null && further.Length == 0
            ? throw new UsageException($"--annotations '{more}' holds no EDF+ annotation.")
            : recording.FilePath is { } own && ((IRecording)recording).CanReread ? [.. Read(own), .. further] : further;
    }

    private static void OpenBrowser(string address, CommandContext context)
    {
        try
        {
            Process.Start(new ProcessStartInfo(address) { UseShellExecute = true })?.Dispose();
        }
        catch (Win32Exception)
        {
            context.Warn("No browser could be opened. Open the address yourself.");
        }
    }
}
