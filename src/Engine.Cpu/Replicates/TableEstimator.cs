using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>The block-by-frequency table of power, for a record in each lane.</summary>
internal abstract unsafe class TableEstimator<TVector>(TableJob job)
    where TVector : unmanaged, IReal<TVector>
{
    public int Blocks { get; } = job.Blocks;

    public int Bins { get; } = job.Spectrum.Bins;

    protected int Window { get; } = job.Spectrum.Window;

    /// <summary>The scratch that <see cref="LogTable"/> needs.</summary>
    public abstract long ScratchBytes { get; }

    /// <summary>
    /// Writes the table that <see cref="TableStatistics{TVector, TStrip}"/> takes, from records less a mean.
    /// </summary>
    [MethodImpl(Jit.Inline)]
    public Strip<TVector> LogTable(TVector* records, TVector mean, TVector* table, byte* scratch)
    {
        Power(records, mean, table, scratch);
        TableStatistics<TVector, Strip<TVector>>.CentredLog(new(table), Blocks, Bins);
        return new(table);
    }

    protected abstract void Power(TVector* records, TVector mean, TVector* table, byte* scratch);
}
