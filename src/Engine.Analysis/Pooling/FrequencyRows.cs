namespace EvoSpec.Engine.Analysis;

/// <summary>Shares a spectrogram's bins out among a picture's rows, from the bottom up. No bin is left out.</summary>
internal sealed class FrequencyRows
{
    private readonly (int Start, int End)[] bins;

    /// <param name="settings">The spectrogram's bins.</param>
    /// <param name="maxRows">The most rows that the picture can show.</param>
    /// <param name="logarithmic">Whether rows are equal steps of log frequency, which has no place for 0 Hz.</param>
    public FrequencyRows(EstimatorSettings settings, int maxRows, bool logarithmic)
    {
        double spacing = settings.SampleRate / settings.Nfft;
        int first = logarithmic && settings.FrequencyAt(0) == 0 ? 1 : 0;
        if (first == settings.Bins)
        {
            throw new ArgumentException(
                "`logFrequency` has no frequency above 0 to show. Raise EstimatorOptions.MaxFrequency.");
        }

        IsLogarithmic = logarithmic;
        Bottom = settings.FrequencyAt(first) - (spacing / 2);
        Top = settings.FrequencyAt(settings.Bins - 1) + (spacing / 2);
        bins = new (int, int)[logarithmic ? maxRows : Math.Min(maxRows, settings.Bins)];
        for (int row = 0; row < bins.Length; row++)
        {
            // A row takes the bins whose centres it holds or, if there is none, the nearest one.
            int start = (int)Math.Ceiling(BinAt(row));
            int end = (int)Math.Ceiling(BinAt(row + 1));
            int nearest = (int)Math.Round(BinAt(row + 0.5));
            bins[row] = start < end ? (start, end) : (nearest, nearest + 1);
        }

        double BinAt(double row)
        {
            double share = row / bins.Length;
            double frequency = logarithmic ? Bottom * Math.Pow(Top / Bottom, share) : Bottom + (share * (Top - Bottom));
            return (frequency - settings.FrequencyAt(0)) / spacing;
        }
    }

    public int Count => bins.Length;

    public bool IsLogarithmic { get; }

    /// <summary>The frequency at the lower edge of the first row.</summary>
    public double Bottom { get; }

    /// <summary>The frequency at the upper edge of the last row.</summary>
    public double Top { get; }

    public Range BinsOf(int row) => bins[row].Start..bins[row].End;
}
