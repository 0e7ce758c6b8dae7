namespace EvoSpec.Engine.Abstractions;

/// <summary>An array of numbers that all lanes share, in a backend's own memory, with no bounds checked.</summary>
internal interface INumbers<TVector>
{
    TVector Get(int index);
}
