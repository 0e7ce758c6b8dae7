using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>A table from the sliding spectrum's kernel, one record at a time: O(T log T), for long blocks.</summary>
internal sealed unsafe class TransformedTable<TVector, TReal>(TableJob job, SpectrumKernel<TReal> kernel)
    : TableEstimator<TVector>(job)
    where TVector : unmanaged, IReal<TVector>
    where TReal : unmanaged, INumberBase<TReal>
{
    public override long ScratchBytes => (kernel.Scratch + ((long)Blocks * (Window + Bins))) * sizeof(TReal);

    [MethodImpl(Jit.Loop)]
    protected override void Power(TVector* records, TVector mean, TVector* table, byte* scratch)
    {
        TReal* record = (TReal*)scratch + kernel.Scratch, rows = record + (Blocks * Window);
        for (int lane = 0; lane < sizeof(TVector) / sizeof(TReal); lane++)
        {
            Lane.Copy(records, lane, ((TReal*)&mean)[lane], Blocks * Window, record);
            if (typeof(TReal) == typeof(double))
            {
                kernel.Run((double*)record, Blocks, rows, (TReal*)scratch);
            }
            else
            {
                kernel.Run((float*)record, Blocks, rows, (TReal*)scratch);
            }

            for (int cell = 0; cell < Blocks * Bins; cell++)
            {
                ((TReal*)(table + cell))[lane] = rows[cell];
            }
        }
    }
}
