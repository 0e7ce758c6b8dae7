using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using csFastFloat;

namespace EvoSpec.Engine.IO;

/// <summary>Reads numbers as people write them, correctly rounded.</summary>
internal static class NumberParser
{
    private const int LongestNumber = 400;

    /// <summary>The common case, and the fast one: digits, a sign, the decimal mark and an exponent.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool TryPlain(ReadOnlySpan<byte> cell, byte mark, out double value)
    {
        value = 0;
        return !cell.IsEmpty && (uint)(cell[^1] - '0') <= 9
            && (ShortNumber.TryParse(cell, mark, out value)
                || (FastDoubleParser.TryParseDouble(cell, out int used, out value, NumberStyles.Float, mark)
                    && used == cell.Length));
    }

    /// <summary>Also takes grouped thousands, a typographic minus, Fortran's D exponent and infinity.</summary>
    public static bool TryAny(ReadOnlySpan<byte> cell, byte mark, out double value) =>
        TryPlain(cell, mark, out value)
        || (cell.Length <= LongestNumber && TryTidied(TextEncoding.Decode(cell), (char)mark, out value));

    /// <summary>Tries one decimal mark, and then the other.</summary>
    public static bool TryEitherMark(ReadOnlySpan<byte> cell, byte first, out double value) =>
        TryAny(cell, first, out value) || TryAny(cell, OtherMark(first), out value);

    public static byte OtherMark(byte mark) => (byte)(mark == '.' ? ',' : '.');

    public static bool IsMissing(ReadOnlySpan<byte> cell) =>
        cell.IsEmpty || IsFormulaError(cell) || (cell.Length <= 9 && TextEncoding.Decode(cell).Trim().ToUpperInvariant()
            is "" or "NA" or "N/A" or "#N/A" or "#NA" or "#NV" or "<NA>" or "NAN" or "-NAN" or "+NAN" or "-NAN(IND)"
            or "NAT" or "NULL" or "NONE" or "MISSING" or "\\N" or "." or "?" or "-" or "--" or "---" or "\u2013"
            or "\u2014" or "1.#QNAN" or "-1.#QNAN" or "-1.#IND" or "-1.#IND00" or "1.#QNAN0");

    /// <summary>A spreadsheet's error value, in any language: #DIV/0!, #NAME?, #WERT!, Err:502.</summary>
    public static bool IsFormulaError(ReadOnlySpan<byte> cell) =>
        (cell is [(byte)'#', _, _, _, .., (byte)'!' or (byte)'?'] and { Length: <= 24 }
            && !cell.Contains((byte)' ') && !cell.ContainsAnyInRange((byte)'a', (byte)'z'))
        || (cell.Length == 7 && cell.StartsWith("Err:5"u8));

    private static bool TryTidied(string text, char mark, out double value)
    {
        // A spreadsheet keeps a number as text behind an apostrophe.
        text = text.Trim().Trim('\'', '\uFEFF', '\u200B').Replace('\u2212', '-').Replace('\u2013', '-');
        int sign = text is ['-' or '+', ..] ? 1 : 0;
        if (text[sign..].ToUpperInvariant() is "INF" or "INFINITY" or "\u221E")
        {
            value = text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity;
            return true;
        }

        value = 0;
        var plain = new StringBuilder(text[..sign]);
        int at = AppendWholePart(text, sign, mark, plain);
        foreach (char c in text.AsSpan(at))
        {
            if (c != mark && !char.IsAsciiDigit(c) && c is not ('e' or 'E' or 'd' or 'D' or '+' or '-'))
            {
                return false;
            }

            plain.Append(c == mark ? '.' : c is 'd' or 'D' ? 'e' : c);
        }

        return double.TryParse(plain.ToString(), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
    }

    /// <summary>Copies the digits before the decimal mark, across separators between groups of three.</summary>
    private static int AppendWholePart(string text, int start, char mark, StringBuilder plain)
    {
        int at = DigitsEnd(text, start);
        plain.Append(text, start, at - start);
        if (at - start is >= 1 and <= 3 && text[start] != '0' && at < text.Length && text[at] != mark
            && text[at] is '.' or ',' or ' ' or '\'' or '\u2019' or '\u00A0' or '\u2009' or '\u202F')
        {
            char group = text[at];
            for (; at < text.Length && text[at] == group && DigitsEnd(text, at + 1) == at + 4; at += 4)
            {
                plain.Append(text, at + 1, 3);
            }
        }

        return at;
    }

    private static int DigitsEnd(string text, int at)
    {
        while (at < text.Length && char.IsAsciiDigit(text[at]))
        {
            at++;
        }

        return at;
    }
}
