using System.Globalization;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.IO;

/// <summary>Warns of numbers that are unlikely to be samples: a code for a missing one, or a header.</summary>
/// <remarks>An ordinary block costs one vector pass for its extremes.</remarks>
internal sealed class StrayValues(string channel, WarningList warnings)
{
    // Fewer values show no scale.
    private const int Enough = 16;

    private double low = double.PositiveInfinity;
    private double high = double.NegativeInfinity;
    private double lowCode = double.NaN;
    private double highCode = double.NaN;
    private long seen;

    public void Watch(ReadOnlySpan<double> block)
    {
        if (seen == 0 && block.Length >= Enough)
        {
            CheckStart(block);
        }

        seen += block.Length;
        if (warnings.Has("code"))
        {
            return;
        }

        (double least, double most) = Extremes(block);
        for (; least < low && IsCode(least); least = Extremes(block, least, double.PositiveInfinity).Least)
        {
            lowCode = double.MinNumber(lowCode, least);
        }

        for (; most > high && IsCode(most); most = Extremes(block, double.NegativeInfinity, most).Most)
        {
            highCode = double.MaxNumber(highCode, most);
        }

        (low, high) = (Math.Min(low, least), Math.Max(high, most));
        double code = low - lowCode > (high - low) / 3 ? lowCode : highCode - high > (high - low) / 3 ? highCode : 0;
        if (code != 0 && seen >= Enough && high > low)
        {
            warnings.Add(
                "code",
                $"Channel {SafeText.Quote(channel)} holds {Show(code)}, far from its other values ({Show(low)} to "
                + $"{Show(high)}). If it marks missing samples, set ReadOptions.Missing to {Code(code)}.");
        }
    }

    /// <summary>Nines such as −99.99 and 9999, the integers' ends, and huge fillers such as netCDF's.</summary>
    private static bool IsCode(double value)
    {
        double size = Math.Abs(value);
        if (size is < 9.8 or double.PositiveInfinity || value is > 0 and < 98)
        {
            return false;
        }

        // Nines fall short of a power of ten by a power of ten.
        double shortfall = Math.Pow(10, Math.Ceiling(Math.Log10(size))) - size;
        double last = Math.Pow(10, Math.Round(Math.Log10(shortfall)));
        bool nines = size < 1e10 && last is > 5e-5 and <= 1
            && Math.Abs(shortfall - last) < Math.Min(0.1 * last, 1e-7 * size);
        return nines || value is -32767 or -32768 or 32767 or 65535 or int.MinValue or int.MaxValue
            || (float)size is 1e20f or 1e30f or 1e31f or 1e34f or 1e35f or 1e36f or 9.96921e36f or 9.9e37f or 9.91e37f
                or float.MaxValue;
    }

    private void CheckStart(ReadOnlySpan<double> block)
    {
        // A header can be several numbers.
        (double least, double most) = Extremes(block[4..Math.Min(block.Length, 4096)]);
        if (most > least && Math.Max(block[0] - most, least - block[0]) > 10 * (most - least)
            && double.IsFinite(block[0]) && !IsCode(block[0]))
        {
            warnings.Add(
                "first",
                $"Channel {SafeText.Quote(channel)} starts with {Show(block[0])}, far from the values that follow "
                + $"({Show(least)} to {Show(most)}). If that is no sample, start after it.");
        }
    }

    /// <summary>The least and the most of the values that lie strictly between two bounds.</summary>
    private static (double Least, double Most) Extremes(ReadOnlySpan<double> values, double above, double below)
    {
        (double least, double most) = (double.PositiveInfinity, double.NegativeInfinity);
        foreach (double value in values)
        {
            if (value > above && value < below)
            {
                (least, most) = (value < least ? value : least, value > most ? value : most);
            }
        }

        return (least, most);
    }

    /// <summary>Passes over NaN, with which no comparison holds.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Least, double Most) Extremes(ReadOnlySpan<double> values)
    {
        ReadOnlySpan<Vector<double>> vectors = MemoryMarshal.Cast<double, Vector<double>>(values);
        ReadOnlySpan<double> rest = values[(vectors.Length * Vector<double>.Count)..];
        (double least, double most) = Extremes(rest, double.NegativeInfinity, double.PositiveInfinity);
        (Vector<double> lows, Vector<double> highs) = (new(least), new(most));
        foreach (Vector<double> vector in vectors)
        {
            lows = Vector.ConditionalSelect(Vector.LessThan(vector, lows), vector, lows);
            highs = Vector.ConditionalSelect(Vector.GreaterThan(vector, highs), vector, highs);
        }

        for (int lane = 0; lane < Vector<double>.Count; lane++)
        {
            (least, most) = (Math.Min(least, lows[lane]), Math.Max(most, highs[lane]));
        }

        return (least, most);
    }

    private static string Show(double value) => value.ToString("G7", CultureInfo.InvariantCulture);

    /// <summary>The shortest text that <see cref="MissingCodes"/> matches with the value.</summary>
    private static string Code(double value) => (float)value == value && Math.Abs(value) is < 1e7 or > 1e10
        ? ((float)value).ToString(CultureInfo.InvariantCulture)
        : value.ToString(CultureInfo.InvariantCulture);
}
