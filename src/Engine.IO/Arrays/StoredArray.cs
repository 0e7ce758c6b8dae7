namespace EvoSpec.Engine.IO;

/// <summary>One of the named arrays of real numbers in a file.</summary>
/// <param name="Name">Its path: <c>x</c>, <c>eeg.data</c>, <c>trial{2}</c> or <c>run/x</c>.</param>
/// <param name="Shape">Its dimensions, as the program that wrote it shows them.</param>
/// <param name="Open">Makes its decoder, for one way of taking it as channels.</param>
internal sealed record StoredArray(string Name, long[] Shape, Func<ArrayShape, Decoder> Open)
{
    /// <summary>The struct or group that holds it, with the separator at its end; or nothing.</summary>
    public string Holder => Name[..(Name.AsSpan().LastIndexOfAny('.', '/') + 1)];

    public string OwnName => Name[Holder.Length..];

    public double Count => CountOf(Shape);

    /// <summary>Looks for a rate among its attributes, in a format that has them.</summary>
    public Func<(string Name, double Value)?>? RateAttribute { get; init; }

    public static double CountOf(long[] shape) => shape.Aggregate(1.0, (product, size) => product * size);

    /// <summary>Adds it to a file's list, within the limit.</summary>
    public void AddTo(List<StoredArray> arrays) => arrays.Add(
        arrays.Count < ReadLimits.Arrays && Name.Length <= ReadLimits.ArrayName ? this : throw new InvalidDataException(
            $"The file is past the limit of {ReadLimits.Arrays} arrays, or of {ReadLimits.ArrayName} characters in a "
            + "name. Save the signal by itself."));
}
