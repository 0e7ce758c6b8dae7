using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>Tells the markers and messages that stand between the samples of a table with times.</summary>
/// <remarks>Passing over one is safe, since the times would show a sample that went with it.</remarks>
/// <param name="signals">The columns that hold a number in most rows: at least one.</param>
/// <param name="time">The column of times.</param>
/// <param name="axis">Knows whether a time is that of a sample.</param>
/// <param name="cells">Knows what is a number, and what is missing.</param>
internal sealed class EventRows(int[] signals, TimeColumn time, TimeAxis axis, CellReader cells)
{
    private readonly int probe = signals[0];

    // A date can start with a letter, so there the first signal is the only quick test.
    private readonly int secondProbe = time.Kind == TimeKind.Stamps ? signals[0] : time.Column;

    /// <summary>The quick test, which nearly every row of samples passes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool StartsAsSamples(RowReader row) =>
        row.StartsBelowLetters(probe) && row.StartsBelowLetters(secondProbe);

    public bool IsEvent(RowReader row, int width)
    {
        if (StartsAsSamples(row) && row.Filled <= width)
        {
            return false;
        }

        // Where all else is in place, text is a spoilt time, and an error.
        int numbers = Numbers(row);
        return time.CanRead(row)
            ? numbers == 0 && HasNote(row) && axis.IsBetweenSamples(row)
            : numbers == 0 ? HasNote(row) || !cells.IsMissing(row[time.Column])
            : !cells.IsMissing(row[time.Column]) && (numbers < signals.Length || row.Filled > width);
    }

    /// <summary>Whether a row has a note and no samples: only its time tells if they are missing.</summary>
    public bool IsOnlyNote(RowReader row) => !StartsAsSamples(row) && Numbers(row) == 0 && HasNote(row);

    private int Numbers(RowReader row)
    {
        int count = 0;
        foreach (int column in signals)
        {
            count += row[column].IsEmpty || double.IsNaN(cells.Peek(row[column])) ? 0 : 1;
        }

        return count;
    }

    private bool HasNote(RowReader row)
    {
        for (int column = 0; column < Math.Min(row.Filled, ReadLimits.Channels); column++)
        {
            if (column != time.Column && column != time.SecondColumn && !cells.IsMissing(row[column]))
            {
                return true;
            }
        }

        return false;
    }
}
