namespace EvoSpec.Engine.Cli;

/// <summary>The flags that settle what a file leaves open. They mirror <see cref="ReadOptions"/>.</summary>
internal sealed class ReadFlags
{
    private readonly Flag<double> rate = Flags.Number("--fs", "HZ", "Samples a second (default: the file's, else 1).");

    private readonly Flag<RawFormat> raw = Flags.Choice<RawFormat>(
        "--raw", "Read little-endian samples with no header.", "f32|f64|i16|i32");

    private readonly Flag<int> rawChannels = Flags.Integer(
        "--raw-channels", "N", "Interleaved channels in raw input (default: 1).", 1);

    private readonly Flag<ChannelLayout> layout = Flags.Choice<ChannelLayout>(
        "--layout", "Where the channels lie in a table or array (default: time is the longer axis).", "columns|rows");

    private readonly Flag<char> delimiter = new(
        "--delimiter",
        "CHARACTER",
        "What parts the cells: a character, tab, space or none (default: detected).",
        "one character, or comma, semicolon, tab, space or none",
        Character);

    private readonly Flag<char> decimalMark = new(
        "--decimal-mark", "point|comma", "The decimal mark of text (default: detected).", "point or comma", Character);

    private readonly Flag<bool> header = Flags.Choice(
        "--header",
        "Whether a table starts with names (default: detected).",
        "true|false|yes|no",
        [true, false, true, false]);

    private readonly Flag<int> skipLines = Flags.Integer("--skip-lines", "N", "Lines to pass over before the table.");

    private readonly Option<bool> skipBlankLines = Flags.Switch(
        "--skip-blank-lines", "Pass over empty rows, which otherwise can stand for missing samples.");

    private readonly Option<string> encoding = Flags.Text(
        "--encoding", "NAME", "The text's encoding, such as windows-1251 (default: detected).");

    private readonly Option<string> sheet = Flags.Text("--sheet", "NAME|NUMBER", "A workbook's sheet.");

    private readonly Option<string> variable = Flags.Text(
        "--variable", "NAME|NUMBER", "The array to read in a MATLAB, HDF5 or NumPy file of several.");

    private readonly Option<string> timeColumn = Flags.Text(
        "--time-column", "NAME|NUMBER|none", "The column that holds the times (default: detected).");

    private readonly Option<string[]> missing = new("--missing")
    {
        HelpName = "CODE[,CODE...]",
        Description = "Values that mark a missing sample, such as -99.99.",
    };

    /// <summary>Adds the flags to a command.</summary>
    public ReadFlags(Command command)
    {
        Option[] flags =
        [
            rate, raw, rawChannels, layout, delimiter, decimalMark, header, skipLines, skipBlankLines, encoding, sheet,
            variable, timeColumn, missing,
        ];
        Array.ForEach(flags, command.Add);
    }

    public ReadOptions Read(ParseResult args) => new()
    {
        SampleRate = rate.Get(args),
        Raw = raw.Get(args),
        RawChannels = rawChannels.Get(args) ?? 1,
        Layout = layout.Get(args),
        Delimiter = delimiter.Get(args),
        DecimalMark = decimalMark.Get(args),
        Header = header.Get(args),
        SkipLines = skipLines.Get(args) ?? 0,
        SkipBlankLines = args.GetValue(skipBlankLines),
        Encoding = args.GetValue(encoding),
        Sheet = args.GetValue(sheet),
        Variable = args.GetValue(variable),
        Missing = args.GetValue(missing)?.SelectMany(list => list.Split(',')).ToArray(),
        TimeColumn = args.GetValue(timeColumn),
    };

    private static char? Character(string text) => text switch
    {
        "comma" => ',',
        "semicolon" => ';',
        "point" => '.',
        "tab" or "\\t" => '\t',
        "space" => ' ',
        "none" => '\n',
        [char only] => only,
        _ => null,
    };
}
