using System.Text.Json;

namespace EvoSpec.Engine.IO;

/// <summary>A spectrogram stored as X.npy and X.json, open for reading a frame at a time. It is thread-safe.</summary>
public sealed class StoredSpectrogram : IDisposable
{
    private readonly FileStream array;
    private readonly SampleType type;
    private readonly long start;

    private StoredSpectrogram(FileStream array, JsonElement metadata)
    {
        (this.array, Metadata) = (array, metadata);
        (Times, Frequencies) = (Axis("times"), Axis("frequencies"));
        using var input = new ByteInput(array, ownsSource: false);
        NpyHeader header = NpyHeader.Read(input);
        (type, start) = (header.Type, input.Offset);
        if (header.FortranOrder || !header.Shape.SequenceEqual([Times.Count, Frequencies.Count])
            || (array.Length - start) / type.Size < (long)Times.Count * Frequencies.Count)
        {
            throw new InvalidDataException(
                $"{SafeText.Quote(Path.GetFileName(array.Name))} does not hold the {Times.Count} frames of "
                + $"{Frequencies.Count} frequencies that its metadata describes. Compute the spectrogram again.");
        }

        double[] Axis(string name) => [.. metadata.GetProperty(name).EnumerateArray().Select(x => x.GetDouble())];
    }

    /// <summary>Each frame's centre, in seconds from the record's first sample; in samples if it had no rate.</summary>
    public IReadOnlyList<double> Times { get; }

    /// <summary>Each bin's frequency, in Hz; in cycles a sample if the record had no rate.</summary>
    public IReadOnlyList<double> Frequencies { get; }

    /// <summary>All of X.json: the source, the channel, the settings and the <c>units</c>.</summary>
    public JsonElement Metadata { get; }

    /// <summary>Opens the array and reads its axes.</summary>
    /// <param name="path">X.npy or X.json; the other lies beside it.</param>
    /// <exception cref="InvalidDataException">A file is damaged, or the two do not belong together.</exception>
    /// <exception cref="IOException">A file cannot be read.</exception>
    public static StoredSpectrogram Open(string path)
    {
        ArgumentException.ThrowIfNullOrEmpty(path);
        string json = Path.ChangeExtension(path, ".json");
        FileStream array = File.OpenRead(path == json ? Path.ChangeExtension(path, ".npy") : path);
        try
        {
            return new(array, MetadataFile.Read(json));
        }
        catch (Exception error)
        {
            array.Dispose();
            if (error is JsonException or KeyNotFoundException or InvalidOperationException or FormatException)
            {
                throw new InvalidDataException($"{SafeText.Quote(json)} is not a spectrogram's metadata.", error);
            }

            throw;
        }
    }

    /// <summary>Reads one frame's power at each frequency, which is NaN where the frame is missing.</summary>
    /// <param name="frame">The frame, from 0.</param>
    public double[] Row(int frame)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(frame);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(frame, Times.Count);
        byte[] bytes = new byte[Frequencies.Count * type.Size];
        lock (array)
        {
            array.Position = start + ((long)frame * bytes.Length);
            array.ReadExactly(bytes);
        }

        double[] power = new double[Frequencies.Count];
        type.Convert(bytes, type.Size, power);
        return power;
    }

    /// <summary>Closes the array.</summary>
    public void Dispose() => array.Dispose();
}
