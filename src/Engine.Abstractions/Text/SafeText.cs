using System.Text;

namespace EvoSpec.Engine.Abstractions;

/// <summary>Makes text from a file or a user harmless where it is shown or used. It is thread-safe.</summary>
internal static class SafeText
{
    private const int LongestQuote = 60;
    private const int LongestFileNameBytes = 80;

    /// <summary>Text on one line that cannot move the cursor, set colours or reverse the reading order.</summary>
    /// <param name="text">Its tabs and line breaks become spaces, and other control characters U+FFFD.</param>
    public static string ForTerminal(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        char[]? safe = null;
        for (int i = 0; i < text.Length; i++)
        {
            bool isBreak = text[i] is '\t' or '\n' or '\r' or '\u2028' or '\u2029';
            if (isBreak || char.IsControl(text[i])
                || text[i] is (>= '\u202A' and <= '\u202E') or (>= '\u2066' and <= '\u2069'))
            {
                (safe ??= text.ToCharArray())[i] = isBreak ? ' ' : '\uFFFD';
            }
        }

        return safe is null ? text : new string(safe);
    }

    /// <summary>Parts of file names that are valid on every system, and differ even where case is ignored.</summary>
    /// <param name="names">
    /// Letters, digits and inner hyphens are kept, up to 80 bytes, and each run of anything else becomes an
    /// underscore. A name that then repeats an earlier one gets its number, from 1.
    /// </param>
    public static IReadOnlyList<string> ForFileNames(IEnumerable<string> names)
    {
        ArgumentNullException.ThrowIfNull(names);
        var taken = new HashSet<string>(StringComparer.OrdinalIgnoreCase);
        var parts = new List<string>();
        foreach (string name in names)
        {
            string part = ForFileName(name);
            while (!taken.Add(part))
            {
                part += $"_{parts.Count + 1}";
            }

            parts.Add(part);
        }

        return parts;
    }

    /// <summary>Whether Windows takes a file of this name, with any ending, for a device.</summary>
    public static bool IsWindowsDevice(string stem) => stem.ToUpperInvariant() is "CON" or "PRN" or "AUX" or "NUL"
        or ['C', 'O', 'M', >= '0' and <= '9'] or ['L', 'P', 'T', >= '0' and <= '9'];

    /// <summary>Text in quotes for a message, cut to a length that can be read.</summary>
    public static string Quote(string text) =>
        $"'{ForTerminal(text.Length > LongestQuote ? text[..LongestQuote] + "..." : text)}'";

    private static string ForFileName(string name)
    {
        var part = new StringBuilder();
        int bytes = 0;
        foreach (Rune rune in name.EnumerateRunes())
        {
            bool kept = Rune.IsLetterOrDigit(rune) || rune.Value == '-';
            if ((kept || (part.Length > 0 && part[^1] != '_'))
                && (bytes += kept ? rune.Utf8SequenceLength : 1) <= LongestFileNameBytes)
            {
                part.Append(kept ? rune.ToString() : "_");
            }
        }

        string safe = part.ToString().Trim('_', '-');
        return safe.Length == 0 || IsWindowsDevice(safe) ? safe + "_" : safe;
    }
}
