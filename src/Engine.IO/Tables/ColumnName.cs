namespace EvoSpec.Engine.IO;

/// <summary>What a column's name says about it.</summary>
internal static class ColumnName
{
    /// <summary>Whether the name can only be that of times, as "Time (ms)" is and "reaction time" is not.</summary>
    public static bool IsTime(string name)
    {
        string[] words = Words(name);
        return name is "X_Value" || (Array.Exists(words, IsTimeWord) && Array.TrueForAll(words, GoesWithTime));
    }

    /// <summary>Whether the name is that of times, provided that the values rise.</summary>
    public static bool MayBeTime(string name) => Words(name) is [var first, ..] words
        && (Array.Exists(words, IsTimeWord)
            || (words.Length <= 2 && (first is "t" or "ts" or "elapsed" || SecondsIn(first) is not null)
                && (words.Length == 1 || SecondsIn(words[1]) is not null)));

    /// <summary>Whether the name is that of a row number, provided that the values rise.</summary>
    public static bool IsIndex(string name) => name is "" or "#" || (Words(name) is [var first, ..] and { Length: <= 2 }
        && first is "index" or "idx" or "unnamed" or "id" or "n" or "no" or "nr" or "row" or "rownames" or "sample"
            or "frame" or "obs" or "record"
        && name.AsSpan().TrimEnd('0').IndexOfAnyInRange('1', '9') < 0);

    public static bool IsDate(string name) => Words(name) is ["date" or "datum"];

    /// <summary>Whether the name is that of a part of a date, provided that the values are whole.</summary>
    public static bool IsCalendar(string name) =>
        IsDate(name) || IsYear(name)
        || Words(name) is ["quarter" or "month" or "week" or "day" or "hour" or "minute"];

    /// <summary>Whether the name is that of a part of a date, where it follows the year or such a part.</summary>
    public static bool IsDatePart(string name) => IsCalendar(name) || Words(name)
        is ["mm" or "mo" or "mon" or "dd" or "dy" or "doy" or "hh" or "hr" or "mn" or "min" or "ss" or "sec"];

    public static bool IsYear(string name) => Words(name)
        is ["year" or "yr" or "yy" or "yyyy" or "jahr"] or ["decimal" or "dec", "year" or "date"]
        or ["year" or "date", "decimal" or "frac"];

    /// <summary>Whether an empty column of this name is for notes or settings, not a late signal.</summary>
    public static bool IsNote(string name) => name.Contains('=') || Words(name)
        is [.., "comment" or "comments" or "note" or "notes" or "event" or "events" or "annotation" or "annotations"];

    /// <summary>Whether a text names years as its unit.</summary>
    public static bool HasYears(string text) =>
        Array.Exists(Words(text), word => word is "year" or "years" or "yr" or "yrs");

    /// <summary>The seconds in the unit that a text names: NaN for months and years, and null for no unit.</summary>
    public static double? SecondsInUnit(string text)
    {
        double? seconds = null;
        foreach (string word in Words(text))
        {
            seconds = word switch
            {
                "minute" => 60,
                "hour" => 3600,
                "day" => 86_400,
                "month" or "year" or "yr" or "yrs" or "ka" or "kyr" => double.NaN,
                _ => SecondsIn(word) ?? seconds,
            };
        }

        return seconds;
    }

    /// <summary>What stands in brackets at the end of a name, or nothing.</summary>
    public static string UnitIn(string name) =>
        name is [.., ')' or ']'] && name.AsSpan().LastIndexOfAny('(', '[') is >= 0 and int open
            ? name[(open + 1)..^1].Trim()
            : "";

    public static bool IsUnit(string cell) => cell is ['(' or '[', .., ')' or ']']
        || (cell.Length > 1 && SecondsIn(cell.ToLowerInvariant()) > 0)
        || cell.Contains("mm:ss", StringComparison.Ordinal)
        || cell is "s" or "V" or "mV" or "uV" or "\u00B5V" or "\u03BCV" or "nV" or "Volt" or "Volts" or "volt"
            or "volts" or "mA" or "uA" or "Hz" or "dB" or "Pa" or "hPa" or "kPa" or "bar" or "mmHg" or "bpm" or "g"
            or "kg" or "m" or "cm" or "mm" or "m/s" or "m/s2" or "m/s^2" or "m/s\u00B2" or "deg"
            or "rad" or "\u00B0C" or "degC" or "%" or "counts" or "a.u."
            or "TS" or "RN" or "N";

    private static bool GoesWithTime(string word) => IsTimeWord(word) || SecondsIn(word) is not null
        || word is "in" or "stamp" or "elapsed" or "relative" or "unix" or "epoch" or "utc" or "date";

    private static bool IsTimeWord(string word) =>
        word is "time" or "times" or "timestamp" or "timestamps" or "datetime"
        or "zeit" or "temps" or "tiempo" or "tempo" or "tijd" or "tid" or "czas" or "время" or "时间" or "時間";

    private static double? SecondsIn(string word) => word switch
    {
        "ns" or "nanoseconds" => 1e-9,
        "us" or "\u00B5s" or "\u03BCs" or "usec" or "micros" or "microseconds" => 1e-6,
        "ms" or "msec" or "millis" or "millisecond" or "milliseconds" => 1e-3,
        "s" or "sec" or "secs" or "second" or "seconds" => 1,
        "min" or "mins" or "minutes" => 60,
        "h" or "hr" or "hrs" or "hours" => 3600,
        "d" or "days" => 86_400,
        "months" or "years" or "samples" => double.NaN,
        _ => null,
    };

    /// <summary>The runs of letters in lower case, split also where a capital follows, as in timeMs.</summary>
    private static string[] Words(string name)
    {
        var words = new List<string>();
        for (int start = 0, end; start < name.Length; start = Math.Max(end, start + 1))
        {
            for (end = start; end < name.Length && char.IsLetter(name[end])
                && !(end > start + 1 && char.IsUpper(name[end]) && char.IsLower(name[end - 1])); end++)
            {
            }

            if (end > start)
            {
                words.Add(name[start..end].ToLowerInvariant());
            }
        }

        return [.. words];
    }
}
