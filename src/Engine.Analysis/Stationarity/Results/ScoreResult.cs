namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test, which looks for changes of level, of the spectrum's shape and of its lines. Each part has its own
/// p-value, and must pass its own share of α.
/// </summary>
public sealed record ScoreResult
{
    internal ScoreResult(double level, double shape, LineEvidence lines, int order, double alpha)
    {
        (Level, Shape, Lines, Order) = (level, shape, lines.PValue, order);

        // Level and shape have half of α each. The lines have a quarter more, of which their loose bound spends little.
        (level, shape, double line) = (OfTwo(level), OfTwo(shape), OfTwo(OfTwo(Lines)));
        BeyondLevel = Math.Min(shape, line);
        PValue = Math.Min(level, BeyondLevel);
        LevelChanges = level <= alpha;
        ShapeChanges = shape <= alpha;
        ChangingLine = line <= alpha ? lines.Frequency : null;
    }

    /// <summary>The p-value of the three parts together, by Šidák's rule with weights.</summary>
    public double PValue { get; }

    /// <summary>The p-value of the part that sees a change of overall level.</summary>
    public double Level { get; }

    /// <summary>The p-value of the part that sees a change of the spectrum's shape.</summary>
    public double Shape { get; }

    /// <summary>The p-value of the part that sees a narrow peak come or go; 1 where the record has none.</summary>
    public double Lines { get; }

    /// <summary>The order of the autoregression that whitened the record.</summary>
    public int Order { get; }

    /// <summary>Whether the level part rejects. Clustered volatility makes it do so too.</summary>
    public bool LevelChanges { get; }

    /// <summary>Whether the shape part rejects.</summary>
    public bool ShapeChanges { get; }

    /// <summary>
    /// The frequency of the line that changes most surely, in cycles a sample; null unless the lines part rejects.
    /// </summary>
    public double? ChangingLine { get; }

    /// <summary>
    /// The conclusion: non-stationary where the shape or a line changes, else uniformly modulated where the level does.
    /// </summary>
    public Verdict Verdict =>
        ShapeChanges || ChangingLine is not null ? Verdict.NonStationary
        : LevelChanges ? Verdict.UniformlyModulated
        : Verdict.Stationary;

    /// <summary>The least α at which the verdict is non-stationary.</summary>
    internal double BeyondLevel { get; }

    // Šidák's 1 − (1 − p)², in a form that keeps a small p.
    private static double OfTwo(double p) => p * (2 - p);
}
