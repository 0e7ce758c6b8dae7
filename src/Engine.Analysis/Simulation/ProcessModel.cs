namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A random process X(t) = Scale·c(t)·Y(t) for t = 1 … T, where Y(t) = Σ ar_i·Y(t − i) + Z(t) + Σ ma_j·Z(t − j)
/// starts in its stationary state. The default is Gaussian white noise.
/// </summary>
public sealed record ProcessModel
{
    /// <summary>The names of the paper's models, <c>a</c> to <c>h</c>.</summary>
    public static IReadOnlyList<string> PaperNames { get; } = ["a", "b", "c", "d", "e", "f", "g", "h"];

    /// <summary>Up to 256 autoregressive coefficients, lag 1 first. They must describe a stationary process.</summary>
    public IReadOnlyList<double> Ar { get; init; } = [];

    /// <summary>Up to 256 moving-average coefficients, lag 1 first.</summary>
    public IReadOnlyList<double> Ma { get; init; } = [];

    /// <summary>
    /// The autoregressive coefficients at the last sample, reached in a straight line from <see cref="Ar"/> at the
    /// first; null to keep them fixed. The shorter list is padded with zeros.
    /// </summary>
    public IReadOnlyList<double>? ArEnd { get; init; }

    /// <summary>
    /// The first sample, counted from 0, that has the coefficients <see cref="ArEnd"/>: a step in place of the straight
    /// line. From 1 to T − 1; null for no step.
    /// </summary>
    public int? Break { get; init; }

    /// <summary>
    /// The weights of GARCH(1, 1), which clusters the innovations' volatility: Z(t) is the noise times σ(t), with
    /// σ²(t) = 1 − α − β + α·Z(t − 1)² + β·σ²(t − 1). Neither is negative, and their sum is below 1. Null for none.
    /// </summary>
    public (double Alpha, double Beta)? Garch { get; init; }

    /// <summary>The distribution of the innovations Z.</summary>
    public Noise Noise { get; init; } = Noise.Normal;

    /// <summary>The width a, in samples, of the modulation c(t) = exp((t − T/2)² / 2a²); null for none.</summary>
    public double? Modulation { get; init; }

    /// <summary>The standard deviation of the innovations, from 1e-100 to 1e100. The default is 1.</summary>
    public double Scale { get; init; } = 1;

    internal bool IsGaussian => Noise.Kind == NoiseKind.Normal && Garch is null;

    /// <summary>Whether the autoregressive coefficients change over the record.</summary>
    internal bool Moves => ArEnd is { } end
        && Enumerable.Range(0, Math.Max(end.Count, Ar.Count))
            .Any(lag => end.ElementAtOrDefault(lag) != Ar.ElementAtOrDefault(lag));

    /// <summary>One of the stationary models of Xiang, Ding and Tarokh's simulations.</summary>
    /// <param name="name">A letter from <c>a</c> to <c>h</c>, in either case.</param>
    /// <exception cref="ArgumentException">There is no such model.</exception>
    public static ProcessModel Paper(string name) => name?.ToLowerInvariant() switch
    {
        "a" => new(),
        "b" => new() { Ar = [0.9] },
        "c" => new() { Ar = [-0.9] },
        "d" => new() { Ma = [0.8] },
        "e" => new() { Ma = [-0.8] },
        "f" => new() { Ar = [-0.4], Ma = [-0.8] },
        "g" => new() { Ar = [1.385929, -0.9604] },
        "h" => new() { Ar = [0.8, -0.4], Scale = 100 },
        _ => throw new ArgumentException("The paper's models are named a to h.", nameof(name)),
    };
}
