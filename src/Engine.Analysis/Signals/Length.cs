using System.Globalization;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Samples (<c>800</c>), or a time (<c>"4s"</c>, <c>"250ms"</c>, <c>"5min"</c>, <c>"2h"</c>, <c>"3:37"</c>) that
/// becomes the nearest number of samples at each channel's rate.
/// </summary>
public readonly struct Length
{
    internal const string Expected = "whole samples (800) or a time (4s, 250ms, 5min, 2h, 3:37)";

    // Beyond 2^53 a double no longer counts samples.
    private const double Limit = 9007199254740992;

    private readonly string? text;

    // Decimal, so that 250ms and 0.25s are the same length to the last bit.
    private readonly decimal amount;

    private Length(string text, decimal amount, bool isTime) =>
        (this.text, this.amount, IsTime) = (text, amount, isTime);

    internal bool IsTime { get; }

    /// <summary>Reads a length.</summary>
    /// <param name="text">Whole samples, a number with us, ms, s, min, h or d, or m:ss or h:mm:ss.</param>
    /// <exception cref="ArgumentException">The text is no length.</exception>
    public static implicit operator Length(string text) =>
        Parse(text ?? "") ?? throw new ArgumentException($"A length is {Expected}, not '{text}'.", nameof(text));

    /// <summary>A number of samples.</summary>
    /// <param name="samples">From 0 up.</param>
    public static implicit operator Length(long samples) => samples.ToString(CultureInfo.InvariantCulture);

    /// <summary>The length as it was given.</summary>
    public override string ToString() => text ?? "0";

    /// <summary>The length that some text spells, or null if it is none.</summary>
    internal static Length? Parse(string text)
    {
        if (text.Contains(':'))
        {
            return ParseClock(text);
        }

        string number = text.TrimEnd("abcdefghijklmnopqrstuvwxyzµ".ToCharArray());
        decimal? seconds = text[number.Length..] switch
        {
            "" or "s" or "sec" => 1,
            "us" or "µs" => 1e-6m,
            "ms" => 1e-3m,
            "min" => 60,
            "h" => 3600,
            "d" => 86400,
            _ => null,
        };
        bool isTime = number.Length < text.Length;
        return seconds is { } unit
            && decimal.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && value is >= 0 and < 1e22m
            && (isTime || decimal.IsInteger(value))
            ? new Length(text, value * unit, isTime)
            : default(Length?);
    }

    /// <summary>The nearest whole number of samples at a rate in hertz.</summary>
    internal long ToSamples(double sampleRate) => ToSamples(sampleRate, "A length");

    /// <summary>The same, with a refusal under the given name where that number is outside a range.</summary>
    internal long ToSamples(double sampleRate, string name, long least = 0, long most = long.MaxValue)
    {
        double samples = Math.Round((double)amount * (IsTime ? sampleRate : 1), MidpointRounding.AwayFromZero);
        string given = IsTime ? $"{name} {this} is {samples:N0} samples at {sampleRate:G6} Hz" : $"{name} is {this}";
        if (samples < least)
        {
            string rate = IsTime && sampleRate == 1 ? ", or the true rate with ReadOptions.SampleRate" : string.Empty;
            throw new ArgumentException($"{given}. Give at least {Readable.Count(least, "sample")}{rate}.");
        }

        double limit = Math.Min(most, Limit);
        return samples <= limit
            ? (long)samples
            : throw new ArgumentException($"{given}. Give at most {limit:N0} samples.");
    }

    /// <summary>m:ss or h:mm:ss, whose seconds may have a fraction.</summary>
    private static Length? ParseClock(string text)
    {
        string[] fields = text.Split(':');
        decimal seconds = 0;
        for (int i = 0; i < fields.Length; i++)
        {
            NumberStyles style = i == fields.Length - 1 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (i > 2 || !decimal.TryParse(fields[i], style, CultureInfo.InvariantCulture, out decimal value)
                || value >= (i == 0 ? 1e18m : 60))
            {
                return null;
            }

            seconds = (60 * seconds) + value;
        }

        return new Length(text, seconds, isTime: true);
    }
}
