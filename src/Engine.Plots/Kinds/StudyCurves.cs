namespace EvoSpec.Engine.Plots;

/// <summary>
/// One band of a study's picture: rows that answer the same question, with one of the grid's lists along the axis and a
/// curve for each combination of the others.
/// </summary>
internal sealed class StudyCurves
{
    private static readonly Factor Model = new("Model", row => row.Model, null);
    private static readonly Factor Noise = new("Noise", row => row.Process.Noise.ToString(), null);
    private static readonly Factor Length = new("Length T (samples)", row => $"T = {row.Length}", row => row.Length);

    private static readonly Factor Modulation = new(
        "Modulation a (samples; smaller is stronger)",
        row => $"a = {row.Process.Modulation}",
        row => row.Process.Modulation ?? 0);

    private readonly Factor axis;
    private readonly Factor[] others;
    private readonly Dictionary<string, int> places;

    private StudyCurves(string question, bool isSize, StudyRow[] rows)
    {
        (Question, IsSize, Rows) = (question, isSize, rows);
        Factor[] varying = Array.FindAll([Length, Model, Noise, Modulation], factor => Values(factor).Length > 1);
        axis = varying.Contains(Modulation) ? Modulation
            : !isSize && varying.Contains(Length) ? Length
            : varying.MaxBy(factor => Values(factor).Length) ?? Model;
        others = Array.FindAll([Model, Noise, Length], factor => factor != axis && varying.Contains(factor));
        Categories = axis.Number is null ? Values(axis) : [];
        places = Categories.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Curves = [.. rows.Select(CurveOf).Distinct()];
    }

    /// <summary>What the rates are: "size", or a kind of power.</summary>
    public string Question { get; }

    public bool IsSize { get; }

    public StudyRow[] Rows { get; }

    public string AxisTitle => axis.Title;

    /// <summary>The names along the axis; empty where it is numeric.</summary>
    public string[] Categories { get; }

    /// <summary>The curves' names, of which a lone one is empty.</summary>
    public string[] Curves { get; }

    /// <summary>The bands that a study has at one level.</summary>
    public static StudyCurves[] Of(IEnumerable<StudyRow> rows, double level)
    {
        const string Size = "size";
        return
        [
            .. rows.Where(row => row.Alpha == level)
                .GroupBy(row => row.Process.Modulation is not null ? "power against modulation"
                    : row.Process.Moves ? "power against moving AR"
                    : Size)
                .OrderBy(band => band.Key != Size)
                .Select(band => new StudyCurves(band.Key, band.Key == Size, [.. band])),
        ];
    }

    public string CurveOf(StudyRow row) => string.Join(", ", others.Select(factor => factor.Label(row)));

    /// <summary>A row's number on the axis, or its category's place.</summary>
    public double PositionOf(StudyRow row) => axis.Number?.Invoke(row) ?? places[axis.Label(row)];

    private string[] Values(Factor factor) => [.. Rows.Select(factor.Label).Distinct()];

    private sealed record Factor(string Title, Func<StudyRow, string> Label, Func<StudyRow, double>? Number);
}
