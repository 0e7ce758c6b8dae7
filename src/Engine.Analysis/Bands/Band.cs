namespace EvoSpec.Engine.Analysis;

/// <summary>A named range of frequencies.</summary>
/// <param name="Name">The name of its column in a table. It holds no comma.</param>
/// <param name="Low">The lower edge in Hz, which belongs to the band.</param>
/// <param name="High">The upper edge in Hz, which does not.</param>
public sealed record Band(string Name, double Low, double High)
{
    private const int MostBands = 1000;

    /// <summary>Delta 0.5–4 Hz, theta 4–8, alpha 8–13, beta 13–30 and gamma 30–45.</summary>
    public static IReadOnlyList<Band> Eeg { get; } =
        [new("delta", 0.5, 4), new("theta", 4, 8), new("alpha", 8, 13), new("beta", 13, 30), new("gamma", 30, 45)];

    internal static void Check(IReadOnlyList<Band> bands)
    {
        Require.That(bands is { Count: > 0 and <= MostBands }, nameof(bands), "Give from 1 to 1,000 bands.");
        HashSet<string> columns = ["file", "channel", "time"];
        foreach ((string name, double low, double high) in bands)
        {
            if (string.IsNullOrWhiteSpace(name) || name.Contains(',') || !columns.Add(name))
            {
                throw new ArgumentException(
                    $"A band cannot be named '{name}'. Each needs a name of its own, with no comma, other than file, "
                    + "channel and time.");
            }

            if (!(low >= 0 && low < high && double.IsFinite(high)))
            {
                throw new ArgumentException($"Band '{name}' runs from {low} to {high}. Give rising edges, from 0 up.");
            }
        }
    }

    /// <summary>A row's columns in this band. An edge names a bin whichever way its decimal was rounded.</summary>
    internal (int Start, int Count) ColumnsIn(EstimatorSettings settings)
    {
        double spacing = settings.SampleRate / settings.Nfft, first = Math.Round(settings.FrequencyAt(0) / spacing);
        int From(double edge) => (int)Math.Clamp(Math.Ceiling(edge / spacing * (1 - 1e-12)) - first, 0, settings.Bins);
        return (From(Low), From(High) - From(Low));
    }
}
