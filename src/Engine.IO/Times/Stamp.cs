using System.Globalization;
using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>A date, a time of day or both, in seconds since 1970 or since midnight.</summary>
/// <param name="MonthFirst">With 01/02/2024 read as in January; NaN where that gives no date.</param>
/// <param name="DayFirst">With 01/02/2024 read as in February; NaN where that gives no date.</param>
/// <param name="HasDate">Whether there is a date.</param>
/// <param name="HasClock">Whether there is a time of day.</param>
internal readonly record struct Stamp(double MonthFirst, double DayFirst, bool HasDate, bool HasClock)
{
    public const int Day = 86_400;

    /// <summary>Reads dates in any order of numbers and English months, and clocks with fractions and zones.</summary>
    /// <remarks>DateTime.Parse is several times slower than the rest of a row, and guesses what is left out.</remarks>
    public static bool TryParse(ReadOnlySpan<byte> text, out Stamp stamp)
    {
        text = text is [(byte)'\'', .. var quoted, (byte)'\''] ? quoted : text;
        text = text is [(byte)'[', .. var inner, (byte)']'] ? inner : text;
        int colon = text.IndexOf((byte)':');
        int clockStart = colon < 0 ? text.Length : colon;
        while (colon >= 0 && clockStart > 0 && IsDigit(text[clockStart - 1]))
        {
            clockStart--;
        }

        ReadOnlySpan<byte> date = text[..clockStart];
        if (clockStart == 0 && text.LastIndexOf((byte)' ') is > 0 and int space && text[space..].Contains((byte)'/'))
        {
            // PhysioNet writes the clock before the date.
            date = text[(space + 1)..];
            text = text[..space];
        }

        date = colon >= 0 && date is [.., (byte)'T' or (byte)' ' or (byte)'_'] ? date[..^1] : date;
        double clock = colon < 0 ? 0 : ClockTime.Parse(text[clockStart..]);
        if (colon >= 0 && TryParseDays(date, out double days))
        {
            clock += days * Day;
            date = default;
        }

        (double monthFirst, double dayFirst) = date.IsEmpty && colon >= 0 ? (0, 0) : ParseDate(date);
        stamp = new(monthFirst + clock, dayFirst + clock, !date.IsEmpty, colon >= 0);
        return !double.IsNaN(stamp.MonthFirst) || !double.IsNaN(stamp.DayFirst);
    }

    /// <summary>A date written as 20240131, or as a spreadsheet's count of days, where 1970 is 25569.</summary>
    public static Stamp OfNumber(double number)
    {
        double seconds = number is > 1e7 and < 1e8
            ? Seconds((int)number / 10_000, (int)number / 100 % 100, (int)number % 100)
            : Math.Round((number - 25_569) * Day, 3);
        return new(seconds, seconds, HasDate: true, HasClock: false);
    }

    public static bool IsDigit(byte b) => (uint)(b - '0') <= 9;

    /// <summary>Takes up to nine digits off the text; -1 where there are none.</summary>
    public static int TakeNumber(ref ReadOnlySpan<byte> text, out int digits)
    {
        int value = 0;
        for (digits = 0; digits < text.Length && digits < 9 && IsDigit(text[digits]); digits++)
        {
            value = (10 * value) + text[digits] - '0';
        }

        text = text[digits..];
        return digits > 0 ? value : -1;
    }

    /// <summary>The start of an elapsed time as pandas writes it: "0 days 00:00:01", "-1 days +23:59:59".</summary>
    private static bool TryParseDays(ReadOnlySpan<byte> text, out double days)
    {
        bool negative = text is [(byte)'-', ..];
        text = negative ? text[1..] : text;
        days = TakeNumber(ref text, out int digits) * (negative ? -1.0 : 1);
        return digits > 0 && text.TrimEnd(" +"u8).SequenceEqual(" days"u8);
    }

    private static (double MonthFirst, double DayFirst) ParseDate(ReadOnlySpan<byte> text)
    {
        Span<int> fields = [0, 0, 0];
        (int count, int named, int year, bool numberLike) = (0, -1, -1, true);
        for (; count < 3 && !text.IsEmpty; count++)
        {
            fields[count] = TakeNumber(ref text, out int digits);
            year = digits == 4 ? count : year;
            if (digits == 0)
            {
                (fields[count], named) = (TakeMonth(ref text), count);
            }

            if (fields[count] < 0 || digits is 3 or > 4)
            {
                return (double.NaN, double.NaN);
            }

            // Only a month's name lets spaces and commas part the fields: otherwise they are several numbers.
            numberLike &= text is not [(byte)'-' or (byte)'/', ..] && !(count == 1 && text is [(byte)'.', _, ..]);
            text = text is [(byte)'-' or (byte)'/' or (byte)'.', ..] ? text[1..] : text;
            text = named >= 0 || text.TrimStart(", "u8) is [] or [> (byte)'9', ..] ? text.TrimStart(", "u8) : text;
        }

        (int a, int b, int c) = (fields[0], fields[1], fields[2]);
        if (!text.IsEmpty || count < 2 || (named < 0 && (numberLike || (count == 2 && year < 0))))
        {
            return (double.NaN, double.NaN);
        }

        if (count == 3 && year != 0 && named < 0)
        {
            return (Seconds(c, a, b), Seconds(c, b, a));
        }

        double seconds = count == 2 ? (year == 0 || named == 1 ? Seconds(a, b, 1) : Seconds(b, a, 1))
            : year == 0 ? Seconds(a, b, c)
            : named == 0 ? Seconds(c, a, b)
            : Seconds(c, b, a);
        return (seconds, seconds);
    }

    private static int TakeMonth(ref ReadOnlySpan<byte> text)
    {
        int letters = 0;
        while (letters < text.Length && char.IsAsciiLetter((char)text[letters]))
        {
            letters++;
        }

        string[] months = DateTimeFormatInfo.InvariantInfo.MonthNames;
        for (int month = 0; month < 12 && letters >= 3; month++)
        {
            if (letters <= months[month].Length
                && Ascii.EqualsIgnoreCase(text[..letters], months[month].AsSpan(0, letters)))
            {
                text = text[letters..];
                return month + 1;
            }
        }

        return -1;
    }

    private static double Seconds(int year, int month, int day)
    {
        year += year < 50 ? 2000 : year < 100 ? 1900 : 0;
        return month is >= 1 and <= 12 && day >= 1 && day <= DateTime.DaysInMonth(year, month)
            ? (new DateTime(year, month, day) - DateTime.UnixEpoch).Days * (double)Day
            : double.NaN;
    }
}
