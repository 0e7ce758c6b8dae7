using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>Draws, filters and modulates the records of a <see cref="ProcessJob"/>, a replicate in each lane.</summary>
internal static class ArmaRecursion<V, W, TStrip, TNumbers>
    where V : struct, IReal<V>
    where W : struct, IWords<W, V>
    where TStrip : struct, IStrip<V>
    where TNumbers : struct, INumbers<V>
{
    /// <summary>Writes the records and returns their sums.</summary>
    [MethodImpl(Jit.Inline)]
    public static V Draw(ProcessShape shape, TNumbers numbers, ulong seed, W replicate, TStrip scratch, TStrip record)
    {
        V variance = V.Create(1);
        Begin(shape, numbers, seed, replicate, scratch);
        return Advance(
            shape, numbers, seed, replicate, scratch, record, 0, shape.Steps, shape.BurnIn, V.Create(0), ref variance);
    }

    /// <summary>Puts the state before the first step in the scratch.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Begin(ProcessShape shape, TNumbers numbers, ulong seed, W replicate, TStrip scratch)
    {
        int y = shape.P, z = shape.P + shape.Run + shape.Q;
        V degrees = numbers.Get(ProcessShape.Degrees);
        var starting = new Philox<W, V>(seed, W.Create(Philox<W, V>.StartingState), replicate);
        Innovations<V, W, TStrip>.Fill(shape.Noise, degrees, starting, 0, (shape.P + shape.Q + 3) & ~3, scratch, z);
        Start(shape, numbers, scratch, y, z);
    }

    /// <summary>
    /// Takes the steps from one, a multiple of 4, up to another, and adds their samples to a sum. Step
    /// <paramref name="origin"/> is sample 0, and earlier ones are not kept. The scratch and GARCH's variance carry
    /// the state to the next call, so a GPU can draw a record in several launches.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public static V Advance(
        ProcessShape shape,
        TNumbers numbers,
        ulong seed,
        W replicate,
        TStrip scratch,
        TStrip record,
        int from,
        int to,
        int origin,
        V sum,
        ref V variance)
    {
        int y = shape.P, z = shape.P + shape.Run + shape.Q;
        V degrees = numbers.Get(ProcessShape.Degrees);
        var random = new Philox<W, V>(seed, W.Create(Philox<W, V>.Innovations), replicate);
        for (int done = from, count; done < to; done += count)
        {
            count = Math.Min(shape.Run, to - done);
            Innovations<V, W, TStrip>.Fill(shape.Noise, degrees, random, done, (count + 3) & ~3, scratch, z);
            if (shape.Clusters != 0)
            {
                variance = Cluster(numbers, scratch, z, count, variance);
            }

            sum = Filter(shape, numbers, scratch, done - origin, count, record, sum);
            KeepHistory(scratch, y, shape.P, count);
            KeepHistory(scratch, z, shape.Q, count);
        }

        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private static void Start(ProcessShape shape, TNumbers numbers, TStrip scratch, int y, int z)
    {
        int size = shape.P + shape.Q;
        for (int row = 0; row < size; row++)
        {
            V value = V.Create(0);
            for (int column = 0; column < size; column++)
            {
                value += numbers.Get(shape.Start + (row * size) + column) * scratch.Get(z + column);
            }

            scratch.Set(row < shape.P ? y - 1 - row : z - 1 - (row - shape.P), value);
        }
    }

    /// <summary>Gives a run of noise its GARCH variances, and returns that of the next step.</summary>
    [MethodImpl(Jit.Loop)]
    private static V Cluster(TNumbers numbers, TStrip scratch, int z, int count, V variance)
    {
        V constant = numbers.Get(ProcessShape.Garch);
        V alpha = numbers.Get(ProcessShape.Garch + 1), beta = numbers.Get(ProcessShape.Garch + 2);
        for (int i = z; i < z + count; i++)
        {
            V noise = scratch.Get(i);
            scratch.Set(i, V.Sqrt(variance) * noise);
            variance = constant + (variance * (beta + (alpha * noise * noise)));
        }

        return variance;
    }

    [MethodImpl(Jit.Loop)]
    private static V Filter(
        ProcessShape shape, TNumbers numbers, TStrip scratch, int start, int count, TStrip record, V sum)
    {
        int p = shape.P, q = shape.Q, y = p, z = p + shape.Run + q;
        int ma = shape.Ma, gain = shape.Gain, gainStride = shape.GainStride;
        int slope = shape.Moves * shape.ArSlope, step = shape.Break;

        // The next step waits for the latest value, so that one stays out of memory and is added last.
        V latest = p > 0 ? scratch.Get(y - 1) : V.Create(0);
        for (int i = 0; i < count; i++)
        {
            // 1 from the break on. As `t >= step ? 1 : 0`, ILGPU would make a Boolean of t as well.
            int t = start + i, moved = step == 0 ? t : Math.Min(Math.Max(t, step - 1) - (step - 1), 1);
            V value = scratch.Get(z + i);
            for (int lag = q; lag >= 1; lag--)
            {
                value += numbers.Get(ma + lag - 1) * scratch.Get(z + i - lag);
            }

            for (int lag = p; lag >= 2; lag--)
            {
                value += Coefficient(numbers, slope, lag, moved) * scratch.Get(y + i - lag);
            }

            latest = p > 0 ? value + (Coefficient(numbers, slope, 1, moved) * latest) : value;
            scratch.Set(y + i, latest);
            if (t >= 0)
            {
                V sample = latest * numbers.Get(gain + (t * gainStride));
                record.Set(t, sample);
                sum += sample;
            }
        }

        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private static V Coefficient(TNumbers numbers, int slope, int lag, int moved) => slope == 0 || moved <= 0
        ? numbers.Get(ProcessShape.Ar + lag - 1)
        : numbers.Get(ProcessShape.Ar + lag - 1) + (V.FromCount(moved) * numbers.Get(slope + lag - 1));

    [MethodImpl(Jit.Inline)]
    private static void KeepHistory(TStrip scratch, int run, int history, int count)
    {
        for (int i = run - history; i < run; i++)
        {
            scratch.Set(i, scratch.Get(i + count));
        }
    }
}
