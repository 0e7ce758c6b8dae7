using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>Names that a user chooses from, by name or by number: channels, columns or sheets.</summary>
internal static class NameList
{
    private const int Shown = 40;

    /// <summary>The index of an exact name, else of a number from 1, else of a name in any case; or -1.</summary>
    public static int Find(string[] names, string choice)
    {
        choice = choice.Trim();
        int exact = Array.IndexOf(names, choice);
        if (exact >= 0)
        {
            return exact;
        }

        if (int.TryParse(choice, NumberStyles.None, CultureInfo.InvariantCulture, out int number))
        {
            return number <= names.Length ? number - 1 : -1;
        }

        Predicate<string> matches = name => name.Equals(choice, StringComparison.OrdinalIgnoreCase);
        int first = Array.FindIndex(names, matches);
        return first == Array.FindLastIndex(names, matches) ? first : -1;
    }

    /// <summary>The names with their numbers, and perhaps a note after each, for a message.</summary>
    public static string Describe(string[] names, Func<int, string>? note = null) =>
        string.Join(", ", names.Take(Shown).Select((name, i) => $"{i + 1} {SafeText.Quote(name)}{note?.Invoke(i)}"))
        + (names.Length > Shown ? $" and {names.Length - Shown} more" : "");

    /// <summary>Fills in empty names with their numbers, and adds its number to each name that is repeated.</summary>
    public static void MakeUnique(string[] names, string separator)
    {
        var counts = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int i = 0; i < names.Length; i++)
        {
            names[i] = names[i].Length > 0 ? names[i] : (i + 1).ToString(CultureInfo.InvariantCulture);
            counts[names[i]] = counts.TryGetValue(names[i], out int count) ? count + 1 : 1;
        }

        for (int i = 0; i < names.Length; i++)
        {
            if (counts[names[i]] > 1)
            {
                do
                {
                    names[i] += separator + (i + 1).ToString(CultureInfo.InvariantCulture);
                }
                while (!counts.TryAdd(names[i], 1));
            }
        }
    }
}
