using System.Text;

namespace EvoSpec.Engine.Cli;

/// <summary>A plain table with aligned columns: numbers to the right, words to the left. Cells are made safe.</summary>
internal sealed class TextTable
{
    private readonly List<string[]> rows = [];
    private readonly int headerRows;

    /// <param name="headers">The columns' titles; none for a table without a header.</param>
    public TextTable(params string[] headers)
    {
        if (headers.Length > 0)
        {
            Add(headers);
            headerRows = 1;
        }
    }

    /// <summary>Adds a row, which may have fewer cells than others.</summary>
    public void Add(params string[] cells) => rows.Add(Array.ConvertAll(cells, SafeText.ForTerminal));

    public void WriteTo(TextWriter output, string indent = "")
    {
        int columns = 0;
        rows.ForEach(row => columns = Math.Max(columns, row.Length));
        int[] widths = new int[columns];
        bool[] words = new bool[columns];
        for (int r = 0; r < rows.Count; r++)
        {
            for (int c = 0; c < rows[r].Length; c++)
            {
                widths[c] = Math.Max(widths[c], rows[r][c].Length);
                words[c] |= r >= headerRows && IsWord(rows[r][c]);
            }
        }

        foreach (string[] row in rows)
        {
            var line = new StringBuilder(indent);
            for (int c = 0; c < row.Length; c++)
            {
                line.Append(words[c] ? row[c].PadRight(widths[c]) : row[c].PadLeft(widths[c])).Append("  ");
            }

            output.WriteLine(line.ToString().TrimEnd());
        }
    }

    private static bool IsWord(string cell) => cell.Length > 0 && char.IsLetter(cell[0]) && cell != "NaN";
}
