namespace EvoSpec.Engine.IO;

/// <summary>What stands above a table's samples.</summary>
/// <param name="Names">The columns' names; none where there is no header.</param>
/// <param name="Units">The cells of a row of units, if there is one.</param>
/// <param name="FirstLine">The line on which the samples start.</param>
internal sealed record TableHeader(string[] Names, string[] Units, long FirstLine)
{
    /// <summary>The line of the names; 0 where there are none.</summary>
    public long NamesLine { get; init; }

    /// <summary>The rate, where the header is nothing but a start time and that.</summary>
    public StatedRate? Rate { get; init; }

    public string Name(int column) => column < Names.Length ? Names[column] : "";

    /// <summary>From the row of units, or from brackets at the end of the name; empty where there is none.</summary>
    public string Unit(int column) =>
        column < Units.Length ? Units[column].Trim('(', ')', '[', ']', '-') : ColumnName.UnitIn(Name(column));
}
