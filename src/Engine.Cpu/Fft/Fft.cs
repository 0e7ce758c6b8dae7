namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A DFT of values times factors, which gives its bins or adds up their power. Nothing is kept in natural order: the
/// caller lays the values out as <see cref="Inputs"/> says, and finds the bins where <see cref="Outputs"/> says.
/// </summary>
/// <remarks>
/// A complex value is a register of real parts and then one of imaginary parts. The factors have the values' order,
/// and <see cref="Points"/> numbers for each part. With real values and factors, only one of bins f and −f is made.
/// </remarks>
internal abstract unsafe class Fft
{
    /// <summary>The consecutive points of one frame in a register: 1 where each lane has a frame, or else L.</summary>
    public int Points { get; protected init; } = 1;

    /// <summary>The first point of each value that is read.</summary>
    public int[] Inputs { get; protected init; } = [];

    /// <summary>The first bin of each output, from 0 to the length less 1.</summary>
    public int[] Outputs { get; protected init; } = [];

    /// <summary>The scratch that <see cref="Run"/> needs.</summary>
    public long ScratchBytes { get; protected init; }

    /// <summary>The number of times that <see cref="Run"/> lets a <see cref="Prefetch"/> take a step.</summary>
    public int Steps { get; protected init; }

    /// <summary>Transforms a register's worth of frames. Power is added to the output, or else replaces it.</summary>
    public abstract void Run(byte* values, byte* factors, byte* output, bool add, byte* scratch, ref Prefetch ahead);
}
