using System.Runtime.InteropServices;

namespace EvoSpec.Engine.IO;

/// <summary>The records of one channel at one rate, laid out in time.</summary>
internal sealed class SeedTrace(string name, double rate)
{
    private readonly List<Piece> pieces = [];

    public string Name => name;

    public double Rate => rate;

    public IReadOnlyList<Piece> Pieces => pieces;

    /// <summary>The time of the first sample, in microseconds.</summary>
    public long Start => pieces[0].Time;

    /// <summary>The samples, missing ones included.</summary>
    public long Length { get; private set; }

    public void Add(SeedRecord record, long offset) =>
        pieces.Add(new(offset, record.Bytes, record.Count, record.Start, record.Count * 1e6 / record.Rate));

    /// <summary>
    /// Sorts the records and gives each its place. One that starts within half a sample of the end of the one
    /// before follows it directly, so a clock's slow drift makes no gaps.
    /// </summary>
    public void LayOut(WarningList warnings)
    {
        pieces.Sort((a, b) => (a.Time, a.Offset).CompareTo((b.Time, b.Offset)));
        (long time, double span, double missing, int gaps) = (Start, 0, 0, 0);
        foreach (ref Piece piece in CollectionsMarshal.AsSpan(pieces))
        {
            double jump = Math.Round((piece.Time - time - span) * rate / 1e6);
            (missing, gaps) = jump > 0 ? (missing + jump, gaps + 1) : (missing, gaps);
            if (missing > Math.Min(ReadLimits.GapSamples, ReadLimits.GapSeconds * rate))
            {
                throw new InvalidDataException(
                    $"The gaps in {SafeText.Quote(name)} come to more than the limit of 31 days or 2^32 samples. "
                    + "Split the file, or check its times.");
            }

            if (jump < 0)
            {
                warnings.Add(
                    "overlap", $"Records of {SafeText.Quote(name)} overlap. The samples of the earlier one are used.");
            }

            piece = piece with { First = Length + (long)jump };
            if (piece.First + piece.Count > Length)
            {
                (Length, time, span) = (piece.First + piece.Count, piece.Time, piece.Span);
            }
        }

        if (gaps > 0)
        {
            string many = gaps == 1 ? "a gap" : $"{gaps} gaps";
            warnings.Add("gaps", $"{SafeText.Quote(name)} has {many}, read as {missing} missing samples.");
        }
    }

    /// <summary>A record: its place in the file, its samples, and its start and span in microseconds.</summary>
    public readonly record struct Piece(long Offset, int Bytes, int Count, long Time, double Span)
    {
        /// <summary>The place of its first sample in the channel.</summary>
        public long First { get; init; }
    }
}
