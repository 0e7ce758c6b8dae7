using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>The tests' statistics of an I × J table, stored block by block, with a table in each lane.</summary>
internal static class TableStatistics<TVector, TStrip>
    where TVector : struct, IReal<TVector>
    where TStrip : struct, IStrip<TVector>
{
    /// <summary>
    /// Turns power into its logarithm, less each frequency's mean. The other methods take that table.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public static void CentredLog(TStrip table, int blocks, int bins)
    {
        for (int j = 0; j < bins; j++)
        {
            TVector sum = TVector.Create(0);
            for (int i = 0; i < blocks; i++)
            {
                TVector log = Elementary<TVector>.Log(table.Get((i * bins) + j));
                table.Set((i * bins) + j, log);
                sum += log;
            }

            TVector mean = sum / TVector.FromCount(blocks);
            for (int i = 0; i < blocks; i++)
            {
                table.Set((i * bins) + j, table.Get((i * bins) + j) - mean);
            }
        }
    }

    /// <summary>PSR's two sums of squares, as <see cref="CriticalValues"/> defines them.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Psr(TStrip table, int blocks, int bins, out TVector time, out TVector interaction)
    {
        TVector between = TVector.Create(0), within = TVector.Create(0);
        for (int i = 0; i < blocks; i++)
        {
            TVector sum = TVector.Create(0);
            for (int j = 0; j < bins; j++)
            {
                sum += table.Get((i * bins) + j);
            }

            TVector mean = sum / TVector.FromCount(bins);
            between += sum * mean;
            for (int j = 0; j < bins; j++)
            {
                TVector residual = table.Get((i * bins) + j) - mean;
                within += residual * residual;
            }
        }

        time = between;
        interaction = within;
    }

    /// <summary>t_R. A rank less the mean rank is half of the count of lower values less that of higher ones.</summary>
    [MethodImpl(Jit.Loop)]
    public static TVector Rank(TStrip table, int blocks, int bins)
    {
        TVector zero = TVector.Create(0), one = TVector.Create(1), squares = zero;
        for (int i = 0; i < blocks; i++)
        {
            TVector lead = zero;
            for (int j = 0; j < bins; j++)
            {
                TVector value = table.Get((i * bins) + j);
                for (int rival = 0; rival < blocks; rival++)
                {
                    TVector other = table.Get((rival * bins) + j);
                    lead += TVector.IfLess(other, value, one, zero) - TVector.IfLess(value, other, one, zero);
                }
            }

            squares += lead * lead;
        }

        TVector size = TVector.FromCount(bins) * TVector.FromCount(blocks) * TVector.FromCount(blocks + 1);
        return TVector.Create(3) * squares / size;
    }

    /// <summary>The last two sums of <see cref="PermutationTarget"/>, from a <see cref="SlowCosines"/> table.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Slow<TNumbers>(
        TStrip table, int blocks, int bins, TNumbers cosines, out TVector smooth, out TVector drift)
        where TNumbers : struct, INumbers<TVector>
    {
        smooth = drift = TVector.Create(0);
        for (int b = 0; b < 3; b++)
        {
            TVector first = TVector.Create(0), second = first;
            for (int i = 0; i < blocks; i++)
            {
                TVector sum = TVector.Create(0);
                for (int j = 0; j < bins; j++)
                {
                    sum += cosines.Get((2 * blocks) + (b * bins) + j) * table.Get((i * bins) + j);
                }

                first += cosines.Get(i) * sum;
                second += cosines.Get(blocks + i) * sum;
            }

            smooth += (first * first) + (second * second);
            if (b < 2)
            {
                drift += first * first;
            }
        }
    }
}
