using System.Globalization;

namespace EvoSpec.Engine.Abstractions;

/// <summary>Numbers rounded for people to read.</summary>
internal static class Readable
{
    public static string Version => typeof(Readable).Assembly.GetName().Version!.ToString(3);

    /// <summary>A duration in the unit that suits it: "250 ms", "7.5 h".</summary>
    public static string Duration(double seconds)
    {
        (double size, string unit) = TimeUnit(seconds);
        return $"{seconds / size:G4} {unit}";
    }

    /// <summary>The unit that suits a duration, and its size in seconds.</summary>
    public static (double Seconds, string Name) TimeUnit(double seconds) => Math.Abs(seconds) switch
    {
        > 0 and < 1 => (1e-3, "ms"),
        <= 180 => (1, "s"),
        <= 3 * 3600 => (60, "min"),
        <= 7 * 86400 => (3600, "h"),
        _ => (86400, "d"),
    };

    /// <summary>A choice as front ends and files spell it: "dpss", "logdiff".</summary>
    public static string Word(Enum choice) => choice.ToString().ToLowerInvariant();

    /// <summary>A count and its noun: "1 frame", "1,024 frames".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count:N0} {noun}s";

    /// <summary>Does work whose messages and labels have their numbers written the same in every locale.</summary>
    public static T Invariantly<T>(Func<T> work)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return work();
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }
}
