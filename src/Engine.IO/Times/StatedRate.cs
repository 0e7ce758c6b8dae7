using System.Text;
using System.Text.RegularExpressions;

namespace EvoSpec.Engine.IO;

/// <summary>A rate or an interval that a table states above its samples, or beside the first of them.</summary>
/// <param name="Hertz">The rate.</param>
/// <param name="Source">Its line and its words, for a message.</param>
internal sealed partial record StatedRate(double Hertz, string Source)
{
    private const int LongestLine = 4096;

    /// <summary>The rate on which all statements agree, or null.</summary>
    public static StatedRate? Find(
        TableSample sample, TableHeader header, CellReader cells, string lineWord, WarningList warnings)
    {
        StatedRate? found = null;
        foreach ((long line, string text) in Lines(sample, header))
        {
            foreach (Match match in Statement().Matches(text))
            {
                if (Read(match, cells) is not (> 1e-12 and < 1e15 and var rate))
                {
                    continue;
                }

                string source = $"{lineWord.ToLowerInvariant()} {line}, {SafeText.Quote(match.Value.Trim())}";
                if (found is not null && Math.Abs((rate / found.Hertz) - 1) > 0.01)
                {
                    warnings.Add(
                        "stated",
                        $"The file states two rates ({found.Source}; {source}), so neither is used. Give one with "
                        + "ReadOptions.SampleRate.");
                    return null;
                }

                found ??= new(rate, source);
            }
        }

        return found;
    }

    /// <summary>Each line that may hold a setting, with tabs between cells; each name with the cell below.</summary>
    private static IEnumerable<(long Line, string Text)> Lines(TableSample sample, TableHeader header)
    {
        SampleRow? above = null;
        foreach (SampleRow row in sample.Rows)
        {
            bool isAbove = row.Line < header.FirstLine;
            if (!isAbove && (sample.Margin == 0 || row.Kind(0) != CellKind.Text))
            {
                continue;
            }

            var line = new StringBuilder();
            for (int cell = 0; cell < (isAbove ? Math.Min(row.Filled, 64) : sample.Margin); cell++)
            {
                string text = row.Text(cell);
                line.Append(text).Append(sample.Delimiter == RowReader.Spaces ? ' ' : '\t');
                if (isAbove && above?.Kind(cell) == CellKind.Text && above.Numbers == 0
                    && text.TrimStart('(') is [>= '0' and <= '9', ..] value && above[cell].Length < 40)
                {
                    yield return (row.Line, $"{above.Text(cell)} {value}");
                }
            }

            // Most tables have only a row of names, and are spared the pattern.
            if (line.ToString(0, Math.Min(line.Length, LongestLine)) is var whole
                && whole.AsSpan().ContainsAnyInRange('0', '9')
                && (row.Line != header.NamesLine || whole.AsSpan().ContainsAny('=', ':')))
            {
                yield return (row.Line, whole);
            }

            above = row;
        }
    }

    /// <summary>A statement's rate in hertz; NaN where its unit is neither a rate's nor a time's.</summary>
    private static double Read(Match match, CellReader cells)
    {
        string number = match.Groups["number"].Value;
        double value = cells.Peek(Encoding.ASCII.GetBytes(number));
        string unit = match.Groups["unit"].Value;
        if (!Is(unit) && Is(match.Groups["next"].Value))
        {
            unit = match.Groups["next"].Value;
        }

        if (RateUnit().Match(unit) is { Success: true } rate)
        {
            return value
                * rate.Groups[1].Value switch { "k" or "K" => 1e3, "M" => 1e6, "G" => 1e9, "m" => 1e-3, _ => 1 };
        }

        if (unit == "" && match.Groups["rate"].Success)
        {
            return value;
        }

        // An interval of many digits is a rounded one, as 0.00277778 is of 1/360.
        string digits = string.Concat(number.TakeWhile(c => c is not ('e' or 'E')).Where(char.IsAsciiDigit)).Trim('0');
        double doubt = digits.Length < 4 ? 0 : 0.5 * Math.Pow(10, Math.Floor(Math.Log10(value)) + 1 - digits.Length);
        double seconds = unit == "" ? 1 : Seconds(unit);
        return value * seconds is > 1e-15 and < 1e12 ? new Steps(value, 0, doubt).Rate(seconds) : double.NaN;

        static bool Is(string unit) => RateUnit().IsMatch(unit) || Seconds(unit) > 0;
    }

    private static double Seconds(string unit) =>
        unit.Replace("/sample", "", StringComparison.OrdinalIgnoreCase) is var time && time.All(char.IsLetter)
            ? ColumnName.SecondsInUnit(time.ToLowerInvariant()) ?? double.NaN
            : double.NaN;

    [GeneratedRegex(
        @"^([kMGm]?)(?:hz|hertz|sps|fps|(?:1|s|sa|samples?)(?:/| per )s(?:ec(?:ond)?)?)$", RegexOptions.IgnoreCase)]
    private static partial Regex RateUnit();

    // A key, a number and a unit; or, where the unit leaves no doubt, just those two.
    [GeneratedRegex(
        """
        (?<![\p{L}\d.])
        (?: (?: (?<rate>
                    (?:sampl(?:e|ing)|scan|frame|update|acquisition|measurement|log(?:ging)?|abtast)
                    [\ _.-]? (?:rate|freq(?:uency|uenz)?)
                  | samples\ per\ second | (?:sampled|recorded|format\ \S+)\ at | f_?s | srate | sfreq
                  | sampling(?=\ ?[:=])
                  | (?<=^\W{0,8})(?:data\ )?rate(?=.{0,20}hz) | [ée]chantillonnage | frecuencia\ de\ muestreo )
              | (?:sampl(?:e|ing)|scan|log(?:ging)?|time|wf|abtast) [\ _.-]? (?:intervall?|step|increment)
              | sampl(?:e|ing) [\ _.-]? period | (?<=^\W{0,8})(?:interval|increment)
              | dt | delta [\ _]? [tx] | [tx] _? inc(?:r|rement)? )
            (?: \ ?[(\[] (?<unit>[^)\]]{1,16}) [)\]] | (?:_|\ in\ ) (?<unit>\p{L}+) )?
            ["'\s:=,;]{1,40}
          | (?<!(?:\d[\t\ ]|[-+])) (?=[\d.]+\ ?(?:[kMG]?(?:sps|sa/s|samples/s)|\p{L}+/sample\b)) )
        \+? (?<number> (?>(?:\d+(?:[.,]\d+)*|\.\d+)(?:e[-+]?\d+)?) ) (?![-:/]\d|[\t\ ]\d{3}\ ?\p{L}*hz)
        (?: \ ?[(\[]? (?<unit> (?>[\p{L}/%]+(?:\ per\ \p{L}+)?) ) (?!\ ?[:=]) | \t+ (?<next>[\p{L}/]+) )?
        """,
        RegexOptions.IgnoreCase | RegexOptions.IgnorePatternWhitespace | RegexOptions.ExplicitCapture)]
    private static partial Regex Statement();
}
