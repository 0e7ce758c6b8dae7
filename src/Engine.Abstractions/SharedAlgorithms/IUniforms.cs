namespace EvoSpec.Engine.Abstractions;

/// <summary>The random streams of a replicate in each lane, as numbers strictly between 0 and 1.</summary>
internal interface IUniforms<TVector>
{
    /// <summary>
    /// Writes numbers first … first + count − 1 of a stream, from <paramref name="offset"/> on. Both
    /// <paramref name="first"/> and <paramref name="count"/> are multiples of 4.
    /// </summary>
    void Fill<TStrip>(uint stream, int first, int count, TStrip strip, int offset)
        where TStrip : struct, IStrip<TVector>;
}
