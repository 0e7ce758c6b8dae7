namespace EvoSpec.Engine.IO;

/// <summary>The tables of many files as one, with a column <c>file</c>. A file gives all its rows or none.</summary>
internal sealed class JoinedTable(TextWriter text)
{
    private readonly List<ResultTable> waiting = [];
    private string? header;

    /// <summary>Keeps a table until its file is done.</summary>
    /// <param name="file">The file's label.</param>
    /// <param name="channel">Gets a column of its own, for a table that has none.</param>
    /// <param name="table">It has the columns of all the others.</param>
    public void Add(string file, string? channel, ResultTable table)
    {
        string[] lead = channel is null ? [file] : [file, channel];
        string columns = (channel is null ? "file," : "file,channel,") + string.Join(',', table.Columns);
        if (columns != (header ?? columns))
        {
            throw new InvalidDataException("Its table has other columns than those before it. Run it on its own.");
        }

        waiting.Add(new(columns, table.Rows.Select(row => (object?[])[.. lead, .. row])));
    }

    /// <summary>Writes the tables that wait, or drops them.</summary>
    public void EndFile(bool keep, CancellationToken cancellation)
    {
        foreach (ResultTable table in keep ? waiting : [])
        {
            CsvFile.Write(text, table, cancellation, withHeader: header is null);
            header = string.Join(',', table.Columns);
        }

        waiting.Clear();
        text.Flush();
    }
}
