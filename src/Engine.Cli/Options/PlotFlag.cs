using System.Globalization;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.Cli;

/// <summary>The flag <c>--plot</c>, and those that shape its picture.</summary>
internal sealed partial class PlotFlag : Option<string>
{
    private const double PrintPixelsPerInch = 300;

    private readonly Option<string> size = Flags.Text(
        "--size", "WxH", "The picture's size: in pixels (1600x900), or on paper (170x90mm, 17x9cm, 7x4in).");

    private readonly Option<string> title = Flags.Text("--title", "TEXT", "The picture's title; '' for none.");

    private readonly Option<string> colormap = Flags.Text(
        "--colormap", "NAME", $"The colours of a map, where the picture has one: {Palettes.Names}.");

    private readonly Flag<Pooling> pool;
    private readonly Pooling usual;

    /// <summary>Adds the flags to a command.</summary>
    public PlotFlag(Command command, string description, Pooling usual = default)
        : base("--plot")
    {
        (HelpName, Description, this.usual) = ("X.png|svg|pdf", description, usual);
        pool = Flags.Choice<Pooling>(
            "--pool",
            $"What a pixel shows of the powers that fall in it, where several do (default: {Readable.Word(usual)}).",
            "peak|mean");
        command.Add(this, size, title, colormap, pool);
    }

    private Option<string>[] Shaping => [size, title, colormap, pool];

    /// <summary>The picture's path, or null if none is wanted. It checks the other flags, before the work.</summary>
    public string? Get(ParseResult args)
    {
        if (args.GetValue(this) is not { } path)
        {
            return Array.Find(Shaping, flag => args.GetValue(flag) is not null) is { } idle
                ? throw new UsageException($"{idle.Name} changes only the picture. Add --plot X.png.")
                : null;
        }

        _ = Pooling(args);
        Options(args).Validate();
        return path;
    }

    public Pooling Pooling(ParseResult args) => pool.Get(args) ?? usual;

    /// <summary>The flags that shape the picture as they were given, for another command line.</summary>
    public IEnumerable<string> Given(ParseResult args) => Shaping.SelectMany(
        flag => args.GetValue(flag) is { } value ? [flag.Name, value] : Array.Empty<string>());

    /// <summary>Starts the picture's file, before the work; null if none is wanted.</summary>
    public Stream? Create(ParseResult args, CommandContext context) =>
        Get(args) is { } path ? context.Files.Create(path, Name) : null;

    /// <summary>Draws a picture into its file.</summary>
    public void Save(ParseResult args, Stream file, Picture picture) => picture.Save(file, Options(args));

    /// <summary>Draws a picture into each of some files.</summary>
    public void Save(ParseResult args, Stream[] files, Func<int, Picture> picture, CommandContext context)
    {
        using ProgressBar bar = context.StartProgress("Drawing");
        for (int i = 0; i < files.Length; bar.Report(++i / (double)files.Length))
        {
            context.Cancellation.ThrowIfCancellationRequested();
            Save(args, files[i], picture(i));
        }
    }

    [GeneratedRegex(@"^([0-9]{1,9}(?:\.[0-9]+)?)(px|mm|cm|in)?[x×]([0-9]{1,9}(?:\.[0-9]+)?)(px|mm|cm|in)?$")]
    private static partial Regex SizeSpelling();

    private PictureOptions Options(ParseResult args)
    {
        string path = args.GetValue(this)!;
        var options = new PictureOptions
        {
            Format = PictureOptions.FormatOf(path)
                ?? throw new UsageException($"--plot needs a name that ends in .png, .svg or .pdf, unlike '{path}'."),
            Title = args.GetValue(title),
            Colormap = args.GetValue(colormap),
        };
        if (args.GetValue(size) is not { } text)
        {
            return options;
        }

        GroupCollection parts = SizeSpelling().Match(text.ToLowerInvariant()).Groups;
        if (!parts[0].Success || (parts[2].Success && parts[2].Value != parts[4].Value))
        {
            throw new UsageException($"--size needs a width and a height, such as 1600x900 or 170x90mm, not '{text}'.");
        }

        double? perInch = parts[4].Value switch { "mm" => 25.4, "cm" => 2.54, "in" => 1, _ => null };
        int Pixels(int part) => (int)Math.Round(
            double.Parse(parts[part].Value, CultureInfo.InvariantCulture) * (PrintPixelsPerInch / perInch ?? 1));
        double? density = perInch is null ? null : PrintPixelsPerInch;
        return options with { Size = (Pixels(1), Pixels(3)), PixelsPerInch = density };
    }
}
