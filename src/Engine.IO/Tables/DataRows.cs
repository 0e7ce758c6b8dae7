using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.IO;

/// <summary>The rows of a table that stand for a moment: no comments or events, and no blanks at the end.</summary>
internal sealed class DataRows(RowReader row, TableLayout layout, EventRows? events, WarningList warnings)
{
    private long blanks;
    private long firstBlank;
    private bool waiting;

    /// <summary>Whether this moment is a blank row, in which every sample is missing.</summary>
    public bool IsBlank => waiting;

    /// <summary>The cells of this moment, unless it is blank.</summary>
    public RowReader Row => row;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool MoveNext()
    {
        if (waiting)
        {
            waiting = --blanks > 0;
            return true;
        }

        return row.MoveNext()
            && ((row.Filled == layout.Width && !row.IsComment && events?.StartsAsSamples(row) != false)
                || PassUnusualRows());
    }

    private bool PassUnusualRows()
    {
        while (row.IsComment || row.Filled == 0 || events?.IsEvent(row, layout.Width) == true)
        {
            if (row.IsComment)
            {
                CheckComment();
            }
            else if (row.Filled > 0 && !warnings.Has("event"))
            {
                warnings.Add(
                    "event",
                    $"{layout.LineWord} {row.Line} holds an event or a note between the samples. Such rows are passed "
                    + "over.");
            }
            else if (layout.BlankIsMissing && (layout.Width == 1 || row.Width > 1))
            {
                firstBlank = blanks++ == 0 ? row.Line : firstBlank;
            }

            if (!row.MoveNext())
            {
                return false;
            }
        }

        CheckWidth();
        waiting = blanks > 0;
        if (waiting && !warnings.Has("blank"))
        {
            warnings.Add(
                "blank",
                $"{layout.LineWord} {firstBlank} is blank, and is read as a missing sample. ReadOptions.SkipBlankLines "
                + "passes over such lines.");
        }

        return true;
    }

    private void CheckComment()
    {
        if (row.Filled == layout.Width && !warnings.Has("comment")
            && NumberParser.TryPlain(row[Math.Min(row.Filled, ReadLimits.Channels) - 1], (byte)'.', out _))
        {
            warnings.Add(
                "comment", $"{layout.LineWord} {row.Line} looks like samples, but is passed over as a comment.");
        }
    }

    private void CheckWidth()
    {
        bool isShort = row.Width <= layout.LastSignal;

        // Between spaces, nothing shows which cell of a short row is the missing one.
        if (row.Filled > layout.Width || (isShort && layout.Delimiter == RowReader.Spaces))
        {
            throw new InvalidDataException(
                $"{layout.LineWord} {row.Line} has {row.Filled} cells, but the table has {layout.Width} columns. Mend "
                + "it, with NA for a missing sample, or check ReadOptions.Delimiter and ReadOptions.SkipLines.");
        }

        if (isShort && !warnings.Has("short"))
        {
            warnings.Add(
                "short",
                $"{layout.LineWord} {row.Line} has only {row.Width} of {layout.Width} cells. The rest are read as "
                + "missing samples.");
        }
    }
}
