namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The breaks in one of the fixed parts of a spooled signal. Searching by parts bounds the memory, and keeps a break
/// in its place whatever is in view. A short signal is one part, and gets the breaks of the whole record.
/// </summary>
/// <param name="From">The part's start, in seconds from the record's first sample.</param>
/// <param name="To">Its end.</param>
/// <param name="Breaks">The time of each new piece's first sample.</param>
internal sealed record ChangeScan(double From, double To, double[] Breaks)
{
    public const int LongestPart = 1 << 18;

    /// <summary>Searches the part that holds a time, and enough to each side to see a break at its very end.</summary>
    /// <param name="source">The signal. Each stretch between missing samples is searched by itself.</param>
    /// <param name="time">In seconds.</param>
    /// <param name="shortest">The shortest piece, in seconds; at least the default number of samples is taken.</param>
    /// <param name="cancellation">Stops the work.</param>
    public static ChangeScan At(SpooledSignal source, double time, double shortest, CancellationToken cancellation)
    {
        var options = new ChangeOptions();
        double asked = Math.Round(shortest * source.Signal.SampleRate);
        options = options with { MinLength = (int)Math.Clamp(asked, options.MinLength, LongestPart / 2) };
        long parts = ((source.Length - 1) / LongestPart) + 1, length = ((source.Length - 1) / parts) + 1;
        long first = (long)Math.Clamp(Math.Round(source.IndexAt(time)), 0, source.Length - 1) / length * length;
        long end = Math.Min(source.Length, first + length), margin = Math.Max(length / 8, 2L * options.MinLength);
        long origin = Math.Max(0, first - margin);
        double[] samples = source.Read(origin, (int)(Math.Min(source.Length, end + margin) - origin));

        var breaks = new List<double>();
        for (int start = 0, stop; start < samples.Length; start = stop + 1)
        {
            stop = Array.FindIndex(samples, start, sample => !double.IsFinite(sample));
            stop = stop < 0 ? samples.Length : stop;
            if (stop - start >= 2 * options.MinLength)
            {
                long offset = origin + start;
                breaks.AddRange(ChangePoints.Find(samples.AsSpan(start..stop), options, null, cancellation).Breaks
                    .Where(at => offset + at >= first && offset + at < end)
                    .Select(at => source.TimeAt(offset + at)));
            }
        }

        return new(source.TimeAt(first), source.TimeAt(end), [.. breaks]);
    }
}
