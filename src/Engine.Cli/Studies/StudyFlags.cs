namespace EvoSpec.Engine.Cli;

/// <summary>What running a study and submitting one both take: its file, its folder and the engine flags.</summary>
internal sealed class StudyFlags
{
    private readonly Argument<string> file = new("FILE") { Description = "The study file: JSON with comments." };
    private readonly Option<string> folder = Flags.Text("--dir", "D", "The folder for the finished chunks.");
    private readonly EngineFlags engine;

    /// <summary>Adds the flags to a command.</summary>
    public StudyFlags(Command command)
    {
        folder.Required = true;
        command.Add(file);
        command.Add(folder);
        engine = new(command);
    }

    public string File(ParseResult args) => args.GetRequiredValue(file) is { Length: > 0 } path
        ? path
        : throw new UsageException("The study file's name is empty.");

    public string Folder(ParseResult args) => args.GetRequiredValue(folder) is { Length: > 0 } path
        ? path
        : throw new UsageException("--dir is empty. Name a folder for the study.");

    /// <summary>Reads the study, and checks that the folder may take it.</summary>
    public StudyFolder Open(ParseResult args) => new(Folder(args), Study.Load(File(args)));

    /// <summary>The engine flags. The precision can change a count, so it belongs to the study.</summary>
    public EngineOptions Engine(ParseResult args, Study study)
    {
        EngineOptions settings = engine.Read(args);
        return args.GetValue<string>("--precision") is null || settings.Precision == study.Options.Precision
            ? settings with { Precision = study.Options.Precision }
            : throw new UsageException(
                "--precision differs from the study's, and all chunks must share one.\n"
                + $"Put \"precision\": \"{Readable.Word(settings.Precision)}\" in the study file.");
    }
}
