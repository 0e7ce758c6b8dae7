namespace EvoSpec.Engine.Abstractions;

/// <summary>A result as rows under named columns. Its rows are made as they are read, and can be read again.</summary>
public sealed class ResultTable
{
    /// <param name="header">The columns' names, with commas between them.</param>
    /// <param name="rows">A cell for each column.</param>
    internal ResultTable(string header, IEnumerable<object?[]> rows) => (Columns, Rows) = (header.Split(','), rows);

    /// <summary>The columns' names.</summary>
    public IReadOnlyList<string> Columns { get; }

    /// <summary>The rows. A cell is a string, an int, a long or a double, or null where it is empty.</summary>
    public IEnumerable<IReadOnlyList<object?>> Rows { get; }
}
