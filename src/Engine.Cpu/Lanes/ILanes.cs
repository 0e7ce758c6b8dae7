namespace EvoSpec.Engine.Cpu;

/// <summary>A SIMD register of <typeparamref name="TReal"/>, and its way to and from memory of any alignment.</summary>
internal unsafe interface ILanes<TVector, TReal> : IVector<TVector>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged
{
    static abstract TVector Broadcast(TReal value);

    /// <summary>Reads L/2 numbers from each of two places.</summary>
    static abstract TVector Join(TReal* low, TReal* high);

    static abstract TReal Sum(TVector a);

    /// <summary>Reads 2L floats into two registers of doubles.</summary>
    static abstract void Widen(float* source, out TVector first, out TVector second);

    /// <summary>Two registers of doubles as the 2L floats of any type of a register's size.</summary>
    static abstract TSingles Narrow<TSingles>(TVector first, TVector second)
        where TSingles : unmanaged;
}
