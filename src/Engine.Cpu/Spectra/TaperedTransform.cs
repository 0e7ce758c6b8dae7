namespace EvoSpec.Engine.Cpu;

/// <summary>
/// The power of a register's worth of frames under one taper. The taper is applied as the FFT's first pass reads the
/// samples, and carries the square root of its weight and of the scale, so the powers only have to be added up.
/// </summary>
internal abstract unsafe class TaperedTransform
{
    /// <summary>The FFT that reads the samples, in the order of its inputs.</summary>
    public Fft First { get; protected init; } = null!;

    /// <summary>The FFT that leaves the power, in the order of its outputs.</summary>
    public Fft Last { get; protected init; } = null!;

    public long ScratchBytes { get; protected init; }

    /// <summary>How often <see cref="Power"/> has to run: once a taper, or once for two.</summary>
    public int Rounds { get; protected init; }

    /// <summary>Whether each column j is the sum of two powers, the second of which is called column −j.</summary>
    public bool Folds { get; protected init; }

    /// <summary>The steps that <see cref="Power"/> lets a <see cref="Prefetch"/> take.</summary>
    public int Steps => First.Steps + (Last == First ? 0 : Last.Steps);

    /// <summary>The job's column that a bin of <see cref="Last"/> is; it may be outside the row.</summary>
    public abstract int Column(int bin);

    /// <summary>Whether a bin of <see cref="Last"/> is its column's conjugate.</summary>
    public virtual bool IsConjugate(int bin) => false;

    /// <summary>Writes one round's weighted power, or adds it to what is there; or, unsquared, its bins.</summary>
    public abstract void Power(int round, byte* samples, byte* power, bool add, byte* scratch, ref Prefetch ahead);

    protected static double Gain(SpectrumJob job, int taper) =>
        Math.Sqrt(job.Scale) * Math.Sqrt(job.Adaptive ? 1 : job.Weights.Span[taper]);
}
