namespace EvoSpec.Engine.Cpu;

/// <summary>What an <see cref="Fft"/> is to read and to give.</summary>
/// <param name="Reading">What the values and the factors are.</param>
/// <param name="Squares">Whether it gives the bins' power, and not the bins.</param>
/// <param name="Filled">The points from here on are zero, and need not be read.</param>
/// <param name="Kept">The bins from here on need not be made. A real transform has to keep them all.</param>
internal sealed record FftUse(Reading Reading, bool Squares, int Filled, int Kept);
