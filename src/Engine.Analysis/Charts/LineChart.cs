namespace EvoSpec.Engine.Analysis;

/// <summary>A few curves on shared axes, as numbers and words that a front end draws.</summary>
internal sealed record LineChart(string Title, string XLabel, string YLabel, Curve[] Curves)
{
    public bool LogX { get; init; }

    public bool LogY { get; init; }
}

/// <summary>One series of a <see cref="LineChart"/>.</summary>
internal sealed record Curve(string Name, Stroke Stroke, (double X, double Y)[] Points)
{
    public static Curve Of<T>(string name, Stroke stroke, IEnumerable<T> items, Func<T, (double, double)> point) =>
        new(name, stroke, [.. items.Select(point)]);
}

/// <summary>How a <see cref="Curve"/> is drawn. Dashes are black, for a reference.</summary>
internal enum Stroke
{
    Line,
    Dashes,
    LineWithPoints,
}
