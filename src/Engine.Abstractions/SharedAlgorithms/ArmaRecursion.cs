using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Abstractions;

/// <summary>Draws, filters and modulates the records of a <see cref="ProcessJob"/>, a replicate in each lane.</summary>
internal static class ArmaRecursion<TVector, TUniforms, TStrip, TNumbers>
    where TVector : struct, IReal<TVector>
    where TUniforms : struct, IUniforms<TVector>
    where TStrip : struct, IStrip<TVector>
    where TNumbers : struct, INumbers<TVector>
{
    // Permutation n of a record has stream n + 1.
    private const uint NoiseStream = 0, StartingStream = uint.MaxValue;

    /// <summary>Writes the records and returns their sums.</summary>
    [MethodImpl(Jit.Inline)]
    public static TVector Draw(ProcessShape shape, TNumbers numbers, TUniforms random, TStrip scratch, TStrip record)
    {
        TVector variance = TVector.Create(1);
        Begin(shape, numbers, random, scratch);
        return Advance(
            shape, numbers, random, scratch, record, 0, shape.Steps, shape.BurnIn, TVector.Create(0), ref variance);
    }

    /// <summary>Puts the state before the first step in the scratch.</summary>
    [MethodImpl(Jit.Loop)]
    public static void Begin(ProcessShape shape, TNumbers numbers, TUniforms random, TStrip scratch)
    {
        int y = shape.P, z = shape.P + shape.Run + shape.Q;
        TVector degrees = numbers.Get(ProcessShape.Degrees);
        int count = (shape.P + shape.Q + 3) & ~3;
        Innovations<TVector, TUniforms, TStrip>.Fill(shape, degrees, random, StartingStream, 0, count, scratch);
        Start(shape, numbers, scratch, y, z);
    }

    /// <summary>
    /// Takes the steps from one, a multiple of 4, up to another, and adds their samples to a sum. Step
    /// <paramref name="origin"/> is sample 0, and earlier ones are not kept. The scratch and GARCH's variance carry
    /// the state to the next call, so a GPU can draw a record in several launches.
    /// </summary>
    [MethodImpl(Jit.Loop)]
    public static TVector Advance(
        ProcessShape shape,
        TNumbers numbers,
        TUniforms random,
        TStrip scratch,
        TStrip record,
        int from,
        int to,
        int origin,
        TVector sum,
        ref TVector variance)
    {
        int y = shape.P, z = shape.P + shape.Run + shape.Q;
        TVector degrees = numbers.Get(ProcessShape.Degrees);
        for (int done = from, count; done < to; done += count)
        {
            count = Math.Min(shape.Run, to - done);
            Innovations<TVector, TUniforms, TStrip>.Fill(
                shape, degrees, random, NoiseStream, done, (count + 3) & ~3, scratch);
            if (shape.Clusters != 0)
            {
                variance = Cluster(numbers, scratch, z, count, variance);
            }

            sum = shape.P <= 2 && shape.Q <= 1 && shape.Moves == 0
                ? ShortFilter(shape, numbers, scratch, done - origin, count, record, sum)
                : Filter(shape, numbers, scratch, done - origin, count, record, sum);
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
            TVector value = TVector.Create(0);
            for (int column = 0; column < size; column++)
            {
                value += numbers.Get(shape.Start + (row * size) + column) * scratch.Get(z + column);
            }

            scratch.Set(row < shape.P ? y - 1 - row : z - 1 - (row - shape.P), value);
        }
    }

    /// <summary>Gives a run of noise its GARCH variances, and returns that of the next step.</summary>
    [MethodImpl(Jit.Loop)]
    private static TVector Cluster(TNumbers numbers, TStrip scratch, int z, int count, TVector variance)
    {
        TVector constant = numbers.Get(ProcessShape.Garch);
        TVector alpha = numbers.Get(ProcessShape.Garch + 1), beta = numbers.Get(ProcessShape.Garch + 2);
        for (int i = z; i < z + count; i++)
        {
            TVector noise = scratch.Get(i);
            scratch.Set(i, TVector.Sqrt(variance) * noise);
            variance = constant + (variance * (beta + (alpha * noise * noise)));
        }

        return variance;
    }

    [MethodImpl(Jit.Loop)]
    private static TVector Filter(
        ProcessShape shape, TNumbers numbers, TStrip scratch, int start, int count, TStrip record, TVector sum)
    {
        int p = shape.P, q = shape.Q, y = p, z = p + shape.Run + q;
        int ma = shape.Ma, gain = shape.Gain, gainStride = shape.GainStride;
        int slope = shape.Moves * shape.ArSlope, step = shape.Break;

        // The next step waits for the latest value, so that one stays out of memory and is added last.
        TVector latest = p > 0 ? scratch.Get(y - 1) : TVector.Create(0);
        for (int i = 0; i < count; i++)
        {
            // 1 from the break on. As `t >= step ? 1 : 0`, ILGPU would make a Boolean of t as well.
            int t = start + i, moved = step == 0 ? t : Math.Min(Math.Max(t, step - 1) - (step - 1), 1);
            TVector value = scratch.Get(z + i);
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
                TVector sample = latest * numbers.Get(gain + (t * gainStride));
                record.Set(t, sample);
                sum += sample;
            }
        }

        return sum;
    }

    // The same sums in the same order, for the commonest processes, whose state and coefficients fit in registers.
    [MethodImpl(Jit.Loop)]
    private static TVector ShortFilter(
        ProcessShape shape, TNumbers numbers, TStrip scratch, int start, int count, TStrip record, TVector sum)
    {
        int p = shape.P, q = shape.Q, z = p + shape.Run + q, gain = shape.Gain, gainStride = shape.GainStride;
        TVector zero = TVector.Create(0), ma = q > 0 ? numbers.Get(shape.Ma) : zero;
        TVector first = p > 0 ? numbers.Get(ProcessShape.Ar) : zero, latest = p > 0 ? scratch.Get(p - 1) : zero;
        TVector second = p > 1 ? numbers.Get(ProcessShape.Ar + 1) : zero, before = p > 1 ? scratch.Get(0) : zero;
        TVector earlier = q > 0 ? scratch.Get(z - 1) : zero;
        for (int i = 0; i < count; i++)
        {
            TVector noise = scratch.Get(z + i), value = noise + (ma * earlier) + (second * before);
            (earlier, before, latest) = (noise, latest, value + (first * latest));
            if (start + i >= 0)
            {
                TVector sample = latest * numbers.Get(gain + ((start + i) * gainStride));
                record.Set(start + i, sample);
                sum += sample;
            }
        }

        // Of this run, only the history is read again.
        scratch.Set(Math.Max(p + count - 2, 0), before);
        scratch.Set(p + count - 1, latest);
        return sum;
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Coefficient(TNumbers numbers, int slope, int lag, int moved) => slope == 0 || moved <= 0
        ? numbers.Get(ProcessShape.Ar + lag - 1)
        : numbers.Get(ProcessShape.Ar + lag - 1) + (TVector.FromCount(moved) * numbers.Get(slope + lag - 1));

    [MethodImpl(Jit.Inline)]
    private static void KeepHistory(TStrip scratch, int run, int history, int count)
    {
        for (int i = run - history; i < run; i++)
        {
            scratch.Set(i, scratch.Get(i + count));
        }
    }
}
