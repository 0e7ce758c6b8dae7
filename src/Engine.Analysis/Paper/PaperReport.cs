using System.Text;

namespace EvoSpec.Engine.Analysis;

/// <summary>A Markdown page with the charts and tables that it links to, each under its file's name.</summary>
internal sealed class PaperReport
{
    public const string FileName = "report.md";

    private readonly StringBuilder page = new();

    public string Markdown => $"{page}"[..^1];

    public List<(string Name, LineChart[] Charts)> Figures { get; } = [];

    public List<(string Name, ResultTable Table)> Tables { get; } = [];

    /// <summary>Adds a heading or a paragraph.</summary>
    public void Add(string markdown) => page.Append(markdown).Append("\n\n");

    /// <summary>Adds a table whose cells are separated by " | ".</summary>
    public void AddTable(string header, IEnumerable<string> rows)
    {
        string rule = string.Join(" | ", header.Split('|').Select((_, column) => column == 0 ? ":--" : "--:"));
        Add(string.Join('\n', rows.Prepend(rule).Prepend(header).Select(row => $"| {row} |")));
    }

    public void AddFigure(string name, params LineChart[] charts)
    {
        Figures.Add((name + ".png", charts));
        Add($"![{charts[0].Title}]({name}.png)");
    }

    /// <summary>Adds a CSV file and a link to it. A cell is text, a number, or null for an empty one.</summary>
    public void AddData(string name, string header, IEnumerable<object?[]> rows)
    {
        Tables.Add((name + ".csv", new(header, rows)));
        Add($"Data: [{name}.csv]({name}.csv)");
    }

    /// <summary>States whether the numbers bear a claim out.</summary>
    public void AddFinding(bool holds, string evidence) =>
        Add($"**{(holds ? "Holds" : "Not borne out")}.** {evidence}");
}
