namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A kind of vector register, as a plain value, with the loops that depend on it. Planning is written over this and
/// not over type parameters, so that it is compiled ahead of time and a short command starts quickly.
/// </summary>
internal abstract class Register(int lanes, int numberBytes)
{
    /// <summary>The numbers in a register, L.</summary>
    public int Lanes { get; } = lanes;

    public int NumberBytes { get; } = numberBytes;

    public int Bytes { get; } = lanes * numberBytes;

    public abstract ButterflyLoop Looped(Pass pass);

    public abstract Fft FourStep(FftShape shape, FftUse use);
}

/// <inheritdoc/>
internal sealed unsafe class Register<TVector, TReal>() : Register(TVector.Count, sizeof(TReal))
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged
{
    public override ButterflyLoop Looped(Pass pass) => new LoopedButterflies<TVector, TReal>(this, pass).Run;

    public override Fft FourStep(FftShape shape, FftUse use) => new FourStepFft<TVector, TReal>(this, shape, use);
}
