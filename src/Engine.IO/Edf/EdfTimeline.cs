namespace EvoSpec.Engine.IO;

/// <summary>Follows the onsets of an EDF+ file's records, to place each run of them at its true time.</summary>
/// <remarks>
/// A file that calls itself continuous can be read without its onsets, so there a bad one is only a warning, and only
/// a jump from one record to the next is a gap: a clock that drifts loses no samples.
/// </remarks>
internal sealed class EdfTimeline(EdfHeader header, WarningList warnings)
{
    private readonly double fastest = header.Signals.Max(header.RateOf);
    private double origin;
    private double runStart;
    private long runRecords;
    private long records;
    private double missing;
    private double drift;
    private int decimals = 2;
    private bool abandoned;

    /// <summary>The second at which the records so far end.</summary>
    public double End => runStart + (runRecords * header.Duration);

    /// <summary>Takes the next record's annotations.</summary>
    /// <returns>The second at which the record starts if a gap comes before it, else null.</returns>
    public double? Advance(ReadOnlySpan<byte> annotations)
    {
        double onset = EdfAnnotation.OnsetOf(annotations, out int printed);
        (origin, decimals) = (records++ > 0 ? origin : header.Origin(onset), Math.Max(decimals, printed));
        double start = onset - origin;
        double gap = start - End - drift;

        // Rounding moves two onsets apart by up to a unit in the last place, unless the duration needs no rounding.
        double unit = Math.Pow(10, -decimals);
        double places = header.Duration / unit;
        double rounding = Math.Abs(places - Math.Round(places)) < 1e-6 ? 0 : Math.Min(1.01 * unit, header.Duration / 2);
        double slack = Math.Max(0.5 / fastest, rounding);
        string? fault = double.IsNaN(gap) ? "has no onset, so its time is unknown"
            : gap < -Math.Max(slack, 1.01e-3) ? "starts before the one before it ends"
            : gap >= slack && missing + gap is var all
                && (all > ReadLimits.GapSeconds || all * fastest > ReadLimits.GapSamples)
                ? $"takes the gaps past their limit of {ReadLimits.GapSeconds / 86_400} days or 2^32 samples"
            : null;
        if (fault is not null && header.IsDiscontinuous)
        {
            throw new InvalidDataException(
                $"Record {records} of this discontinuous file {fault}. Export the file again.");
        }

        if (fault is not null && !abandoned)
        {
            abandoned = true;
            warnings.Add(
                "onset", $"Record {records} {fault}. From there the file is read as continuous, as its header says.");
        }

        if (abandoned || gap < slack)
        {
            drift += header.IsDiscontinuous ? 0 : gap;
            runRecords++;
            return null;
        }

        start -= drift;
        warnings.Add("gap", FormattableString.Invariant(
            $"The recording has gaps, the first from {End:0.###} s to {start:0.###} s. They are missing samples."));
        (runStart, runRecords, missing) = (start, 1, missing + gap);
        return start;
    }
}
