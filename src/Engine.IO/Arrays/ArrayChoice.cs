using System.Globalization;

namespace EvoSpec.Engine.IO;

/// <summary>Chooses the signal among a file's arrays, and looks beside it for its rate.</summary>
internal static class ArrayChoice
{
    public static Decoder Open(List<StoredArray> arrays, ReadOptions options, WarningList warnings)
    {
        StoredArray chosen = Choose(arrays, options.Variable, warnings);
        ArrayShape shape = ArrayShape.Of(chosen.Shape, options.Layout, warnings);
        double? rate = null;
        if (options.SampleRate is null && FindRate(arrays, chosen, shape.Length, warnings) is var (source, hertz))
        {
            rate = hertz;
            warnings.Add(
                "rate",
                string.Create(CultureInfo.InvariantCulture, $"The rate of {hertz:G9} Hz comes from {source}. ")
                + "ReadOptions.SampleRate sets another.");
        }

        Decoder decoder = chosen.Open(shape);
        Array.Fill(decoder.Channels, decoder.Channels[0] with { SampleRate = rate });
        return decoder;
    }

    public static bool NamesRate(string name) => Letters(name)
        is "FS" or "SR" or "SRATE" or "SFREQ" or "FSAMPLE" or "SAMPLERATE" or "SAMPLINGRATE" or "SAMPLEFREQUENCY"
        or "SAMPLINGFREQUENCY" or "SAMPLINGFREQ" or "RATE";

    private static bool IsTimes(StoredArray array) =>
        Letters(array.OwnName) is "T" or "TIME" or "TIMES" or "TIMESTAMPS" && array.Shape is [_] or [1, _] or [_, 1];

    private static string Letters(string name) => name.Replace("_", "").Replace(" ", "").ToUpperInvariant();

    private static StoredArray Choose(List<StoredArray> arrays, string? choice, WarningList warnings)
    {
        List<StoredArray> listed = arrays.FindAll(array => array.Count > 1);
        if (listed.Count == 0)
        {
            throw new InvalidDataException(
                "The file holds no array of real numbers. Save the signal as a plain vector or matrix, not as complex "
                + "numbers, text, a table or an object.");
        }

        string[] names = [.. listed.Select(array => array.Name)];
        string list = NameList.Describe(names, index => $" ({string.Join('x', listed[index].Shape)})");
        if (choice is not null)
        {
            return NameList.Find(names, choice.TrimStart('/')) is >= 0 and int index
                ? listed[index]
                : throw ReadOptions.Invalid(
                    nameof(ReadOptions.Variable),
                    $"is {SafeText.Quote(choice)}, which is no array of real numbers here. Choose from: {list}");
        }

        // Settings and positions are small arrays too.
        List<StoredArray> signals = listed.Count == 1 ? listed : listed.FindAll(array => !IsTimes(array));
        StoredArray? largest = signals.MaxBy(array => array.Count);
        if (largest is null || signals.Count(array => 100 * array.Count > largest.Count) > 1)
        {
            throw new InvalidDataException($"There are several arrays. Choose one with ReadOptions.Variable: {list}.");
        }

        if (signals.Count > 1)
        {
            warnings.Add(
                "variable",
                $"{SafeText.Quote(largest.Name)} is read, as it is by far the largest array. ReadOptions.Variable "
                + "chooses another.");
        }

        return largest;
    }

    private static (string Source, double Hertz)? FindRate(
        List<StoredArray> arrays, StoredArray signal, long length, WarningList warnings)
    {
        if (signal.RateAttribute?.Invoke() is (var attribute, > 1e-100 and < 1e100 and var value))
        {
            return ($"the attribute {SafeText.Quote(attribute)}", value);
        }

        // The nearest first: in the same struct or group, then in those around it.
        StoredArray[] near =
        [
            .. arrays.Where(array => array != signal && signal.Name.StartsWith(array.Holder, StringComparison.Ordinal))
                .OrderByDescending(array => array.Holder.Length),
        ];
        if (Array.Find(near, array => array.Shape is [] or [1] or [1, 1] && NamesRate(array.OwnName)) is { } stated
            && Values(stated).First() is > 1e-100 and < 1e100 and var rate)
        {
            return (SafeText.Quote(stated.Name), rate);
        }

        if (Array.Find(near, array => array.Count == length && length > 1 && IsTimes(array)) is not { } times)
        {
            return null;
        }

        (double? first, double last, double least, double most) = (null, 0, double.MaxValue, 0);
        foreach (double time in Values(times))
        {
            (least, most) = first is null ? (least, most) : (Math.Min(least, time - last), Math.Max(most, time - last));
            (first, last) = (first ?? time, time);
        }

        double period = (last - first!.Value) / (length - 1);
        if (period is > 1e-100 and < 1e100 && least > 0.5 * period && most < 1.5 * period)
        {
            var steps = new Steps(period, most - least, (most - least) / (length - 1));
            return ($"the steps of {SafeText.Quote(times.Name)}, taken as seconds", steps.Rate(1));
        }

        warnings.Add(
            "rate",
            $"The times in {SafeText.Quote(times.Name)} are uneven and give no rate. The samples are taken as evenly "
            + "spaced; ReadOptions.SampleRate sets a rate.");
        return null;
    }

    /// <summary>The elements of an array that has one long dimension at most.</summary>
    private static IEnumerable<double> Values(StoredArray vector)
    {
        Decoder decoder = vector.Open(new(vector.Shape is [1, _], 1, (long)vector.Count));
        var block = new SampleBlock(1);
        decoder.Start([0]);
        while (decoder.Next(block))
        {
            for (int i = 0; i < block[0].Length; i++)
            {
                yield return block[0][i];
            }
        }
    }
}
