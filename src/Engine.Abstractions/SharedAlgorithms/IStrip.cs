namespace EvoSpec.Engine.Abstractions;

/// <summary>An array of lanes in a backend's own memory, with no bounds checked.</summary>
internal interface IStrip<TVector>
{
    TVector Get(int index);

    void Set(int index, TVector value);
}
