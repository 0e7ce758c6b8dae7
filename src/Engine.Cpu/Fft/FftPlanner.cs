using System.Numerics;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Finds the cheapest shape of a transform, by a model of the processor's cycles that knows the vector's width, the
/// number of registers and the caches. It times nothing, so a machine always makes the same choice.
/// </summary>
internal sealed class FftPlanner(Register register)
{
    /// <summary>The largest prime that has a pass. Beyond it the chirp transform is always the cheaper.</summary>
    public const int LargestRadix = 61;

    // Cycles: for a register's load and store, for its trip past the nearest cache, for a spill, and for a loop's call.
    private const double Move = 0.8, Trip = 0.5, Spill = 0.5, Call = 20;

    // A register's worth of frames may take this many second-level caches. Beyond it four steps are quicker.
    private const int MostCaches = 7;

    // Larger butterflies gain nothing, and take long to compile.
    private const int MostValues = 32;

    private readonly Dictionary<long, FftShape> known = [];

    /// <summary>The cheapest shape. Its cost is infinite where the length has too large a prime factor.</summary>
    /// <param name="length">The transform's length.</param>
    /// <param name="isReal">Whether its values and factors are real.</param>
    /// <param name="numbers">The numbers that the caller works through, for each point of a frame.</param>
    public FftShape Plan(int length, bool isReal, double numbers)
    {
        FftShape inLanes = Passes(length, isReal, 1), best = FftShape.None;
        bool fits = numbers * length * register.Bytes <= (double)MostCaches * Processor.MiddleCacheBytes;
        for (int side = register.Lanes; !fits && double.IsFinite(inLanes.Cost) && side <= length / side; side++)
        {
            if (length % side == 0)
            {
                best = Cheaper(best, FourStep(side, length / side, isReal));
                best = Cheaper(best, FourStep(length / side, side, isReal));
            }
        }

        return double.IsFinite(best.Cost) ? best : inLanes with { Cost = inLanes.Cost / register.Lanes };
    }

    /// <summary>The cheapest length of a complex transform that is at least the one given.</summary>
    public int CheapestFrom(int least)
    {
        int best = (int)BitOperations.RoundUpToPowerOf2((uint)least);
        foreach (int odd in (int[])[3, 5, 7, 9, 15, 21, 25, 27, 35, 49])
        {
            int length = odd * (int)BitOperations.RoundUpToPowerOf2((uint)((least + odd - 1) / odd));
            best = length < best && Passes(length, false, 1).Cost < Passes(best, false, 1).Cost ? length : best;
        }

        return best;
    }

    private static FftShape Cheaper(FftShape a, FftShape b) => b.Cost < a.Cost ? b : a;

    private static double Butterfly(int radix, int values)
    {
        if (!LoopCompiler.Takes(radix))
        {
            return radix * (6 + (0.5 * radix));
        }

        double arithmetic = 0;
        for (int prime = 2, rest = radix; rest > 1; prime++)
        {
            for (; rest % prime == 0; rest /= prime)
            {
                arithmetic += prime == 2 ? 0.4 : 0.12 * (prime + 3);
            }
        }

        return values > MostValues
            ? double.PositiveInfinity
            : 2 + (values * (Move + arithmetic)) + (Spill * Math.Max(0, values + 3 - Processor.Registers));
    }

    private FftShape FourStep(int period, int columns, bool isReal)
    {
        int lanes = register.Lanes, rows = isReal ? (period / 2) + 1 : period;
        FftShape down = Passes(period, isReal, 1), along = Passes(columns, false, 1);
        double groups = (columns + lanes - 1) / lanes, bands = (rows + lanes - 1) / lanes;
        double transposition = groups * bands * lanes * (6 + Math.Log2(lanes));
        double cost = (groups * down.Cost) + (bands * along.Cost) + transposition;
        return rows < lanes ? FftShape.None : new(down.Down, along.Down, cost);
    }

    // The cheapest passes from the nodes of a period down to the bins, and their cost for a register of frames.
    private FftShape Passes(int length, bool isReal, int period)
    {
        if (period == length)
        {
            return new(length == 1 ? [1] : [], null, 0);
        }

        long key = ((((long)length << 30) + period) * 2) + (isReal ? 1 : 0);
        if (known.TryGetValue(key, out FftShape? best))
        {
            return best;
        }

        best = FftShape.None;
        int points = length / period, nodes = isReal ? (period / 2) + 1 : period, parts = isReal && period == 1 ? 1 : 2;
        bool isFar = (long)parts * points * register.Bytes > Processor.NearCacheBytes / 2;
        for (int radix = 2; radix <= Math.Min(points, LargestRadix); radix++)
        {
            if (points % radix == 0)
            {
                // The last pass takes many nodes in a call. A single pass needs another for the power.
                double moves = parts * points * ((isFar ? Trip : 0) + (radix == length ? Move : 0));
                double node =
                    (points / radix * Butterfly(radix, parts * radix)) + moves + (radix < points ? 2 * Call : 0);
                FftShape rest = Passes(length, isReal, period * radix);
                double cost = (nodes * node) + rest.Cost;
                best = cost < best.Cost ? new([radix, .. rest.Down], null, cost) : best;
            }
        }

        return known[key] = best;
    }
}
