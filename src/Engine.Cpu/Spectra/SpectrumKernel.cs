namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A <see cref="SpectrumJob"/>'s tables, shared by all threads, and the work of one thread on some frames.
/// </summary>
internal abstract unsafe class SpectrumKernel<TReal>
    where TReal : unmanaged
{
    /// <summary>The frames that are computed at once. Fewer take as long.</summary>
    public abstract int Batch { get; }

    /// <summary>The numbers in a frame's row.</summary>
    public abstract int RowLength { get; }

    /// <summary>The scratch that a thread needs, in numbers. It must start as zeros.</summary>
    public abstract long Scratch { get; }

    /// <summary>Writes the rows of consecutive frames.</summary>
    public abstract void Run(double* samples, int frames, TReal* rows, TReal* scratch);

    /// <inheritdoc cref="Run(double*, int, TReal*, TReal*)"/>
    public abstract void Run(float* samples, int frames, TReal* rows, TReal* scratch);
}
