namespace EvoSpec.Engine.Cpu;

/// <summary>An array of lanes in a worker's scratch.</summary>
internal readonly unsafe struct Strip<TVector>(TVector* start) : IStrip<TVector>
    where TVector : unmanaged
{
    public TVector Get(int index) => start[(uint)index];

    public void Set(int index, TVector value) => start[(uint)index] = value;
}
