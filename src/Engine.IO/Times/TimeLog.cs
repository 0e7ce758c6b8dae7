using System.Text;

namespace EvoSpec.Engine.IO;

/// <summary>Each row's time as the table writes it, whatever its unit, calendar or zone.</summary>
internal sealed class TimeLog(TimeColumn column)
{
    private const int RowsInPage = 1024;

    // Pages of lines, so that a row costs little more than its text.
    private readonly List<byte[]> pages = [];
    private readonly List<byte> open = [];

    public long Count { get; private set; }

    /// <summary>A row's time, counted from 0 in the order of the file.</summary>
    public string this[long row] => Encoding.UTF8
        .GetString(pages.ElementAtOrDefault((int)(row / RowsInPage)) ?? [.. open]).Split('\0')[row % RowsInPage].Trim();

    public void Add(RowReader row)
    {
        open.AddRange(row[column.Column]);
        if (column.SecondColumn is { } second)
        {
            open.Add((byte)' ');
            open.AddRange(row[second]);
        }

        open.Add(0);
        if (++Count % RowsInPage == 0)
        {
            pages.Add([.. open]);
            open.Clear();
        }
    }
}
