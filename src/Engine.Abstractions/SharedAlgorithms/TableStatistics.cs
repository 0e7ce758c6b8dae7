using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>The tests' statistics of an I × J table, stored block by block, with a table in each lane.</summary>
internal static class TableStatistics<V, TStrip>
    where V : struct, IReal<V>
    where TStrip : struct, IStrip<V>
{
    /// <summary>
    /// Turns power into its logarithm, less each frequency's mean. The other methods take that table.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public static void CentredLog(TStrip table, int blocks, int bins)
    {
        for (int j = 0; j < bins; j++)
        {
            V sum = V.Create(0);
            for (int i = 0; i < blocks; i++)
            {
                V log = Elementary<V>.Log(table.Get((i * bins) + j));
                table.Set((i * bins) + j, log);
                sum += log;
            }

            V mean = sum / V.FromCount(blocks);
            for (int i = 0; i < blocks; i++)
            {
                table.Set((i * bins) + j, table.Get((i * bins) + j) - mean);
            }
        }
    }

    /// <summary>PSR's two sums of squares, as <see cref="CriticalValues"/> defines them.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Psr(TStrip table, int blocks, int bins, out V time, out V interaction)
    {
        V between = V.Create(0), within = V.Create(0);
        for (int i = 0; i < blocks; i++)
        {
            V sum = V.Create(0);
            for (int j = 0; j < bins; j++)
            {
                sum += table.Get((i * bins) + j);
            }

            V mean = sum / V.FromCount(bins);
            between += sum * mean;
            for (int j = 0; j < bins; j++)
            {
                V residual = table.Get((i * bins) + j) - mean;
                within += residual * residual;
            }
        }

        time = between;
        interaction = within;
    }

    /// <summary>t_R. A rank less the mean rank is half of the count of lower values less that of higher ones.</summary>
    [MethodImpl(Jit.Loop)]
    public static V Rank(TStrip table, int blocks, int bins)
    {
        V zero = V.Create(0), one = V.Create(1), squares = zero;
        for (int i = 0; i < blocks; i++)
        {
            V lead = zero;
            for (int j = 0; j < bins; j++)
            {
                V value = table.Get((i * bins) + j);
                for (int rival = 0; rival < blocks; rival++)
                {
                    V other = table.Get((rival * bins) + j);
                    lead += V.IfLess(other, value, one, zero) - V.IfLess(value, other, one, zero);
                }
            }

            squares += lead * lead;
        }

        return V.Create(3) * squares / (V.FromCount(bins) * V.FromCount(blocks) * V.FromCount(blocks + 1));
    }

    /// <summary>The last two sums of <see cref="PermutationTarget"/>, from a <see cref="SlowCosines"/> table.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Slow<TNumbers>(TStrip table, int blocks, int bins, TNumbers cosines, out V smooth, out V drift)
        where TNumbers : struct, INumbers<V>
    {
        smooth = drift = V.Create(0);
        for (int b = 0; b < 3; b++)
        {
            V first = V.Create(0), second = first;
            for (int i = 0; i < blocks; i++)
            {
                V sum = V.Create(0);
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
