using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Copies frames into the working precision, less their mean or their line. The arithmetic is in double precision, in
/// <typeparamref name="TDoubles"/>, so that a large offset is gone before the samples are narrowed. Every pass takes a
/// pair of registers at a time, which is one register of floats, and the last pair steps back to fit.
/// </summary>
internal sealed unsafe class Detrending<TDoubles>
    where TDoubles : unmanaged, ILanes<TDoubles, double>
{
    private readonly Detrend detrend;
    private readonly int length;
    private readonly double centre, slopePerMoment;

    // The last pair's start (negative in a shorter frame), its first register's distances from the centre, and a 1 for
    // each of its samples that no other pair holds.
    private readonly nint last;
    private readonly TDoubles lastPositions, firstIsNew, secondIsNew;

    public Detrending(int length, Detrend detrend)
    {
        (this.length, this.detrend) = (length, detrend);
        centre = (length - 1) / 2.0;
        slopePerMoment = detrend == Detrend.Linear && length > 1 ? 12 / (length * (((double)length * length) - 1)) : 0;
        last = length - Pair;
        lastPositions = Lanes() + TDoubles.Create(last - centre);
        int held = (Pair - (length % Pair)) % Pair;
        firstIsNew = TDoubles.IfLess(Lanes(), TDoubles.Create(held), default, TDoubles.Create(1));
        secondIsNew = TDoubles.IfLess(Lanes(), TDoubles.Create(held - TDoubles.Count), default, TDoubles.Create(1));
    }

    private static ReadOnlySpan<double> Counting => [0, 1, 2, 3, 4, 5, 6, 7];

    private static int Pair
    {
        [MethodImpl(Jit.Inline)]
        get => 2 * TDoubles.Count;
    }

    /// <summary>Detrends <paramref name="count"/> frames, a step apart, into rows a stride apart.</summary>
    [MethodImpl(Jit.Loop)]
    public void Copy<TSample, TReal>(TSample* frame, nint step, int count, TReal* row, nint stride)
        where TSample : unmanaged, INumberBase<TSample>
        where TReal : unmanaged, INumberBase<TReal>
    {
        // Each fit runs a frame ahead, so that the subtraction does not wait for its sums.
        Line next = default;
        for (int index = -1; index < count; index++)
        {
            Line line = next;
            if (detrend != Detrend.None && index + 1 < count)
            {
                next = Fit(frame + ((index + 1) * step));
            }

            if (index >= 0)
            {
                Subtract(line, frame + (index * step), row + (index * stride));
            }
        }
    }

    /// <summary>The mean square of a row that <see cref="Copy"/> wrote.</summary>
    [MethodImpl(Jit.Loop)]
    public double MeanSquare<TReal>(TReal* row)
        where TReal : unmanaged, INumberBase<TReal>
    {
        double total = 0;
        if (last < 0)
        {
            for (int u = 0; u < length; u++)
            {
                total += double.CreateTruncating(row[u]) * double.CreateTruncating(row[u]);
            }

            return total / length;
        }

        Load(row + last, out TDoubles first, out TDoubles second);
        TDoubles squares = (first * first * firstIsNew) + (second * second * secondIsNew);
        for (TReal* end = row + last; row < end; row += Pair)
        {
            Load(row, out first, out second);
            squares += TDoubles.MultiplyAdd(first, first, second * second);
        }

        return TDoubles.Sum(squares) / length;
    }

    // The fit is taken about the first sample: an offset costs it nothing, and a constant leaves exact zeros.
    [MethodImpl(Jit.Inline)]
    private Line Fit<TSample>(TSample* frame)
        where TSample : unmanaged, INumberBase<TSample>
    {
        double pivot = double.CreateTruncating(frame[0]), sum = 0, moment = 0;
        if (last < 0)
        {
            for (int u = 0; u < length; u++)
            {
                sum += double.CreateTruncating(frame[u]) - pivot;
                moment += (double.CreateTruncating(frame[u]) - pivot) * (u - centre);
            }
        }
        else
        {
            TDoubles offset = TDoubles.Create(pivot), positions = Lanes() - TDoubles.Create(centre);
            Load(frame + last, out TDoubles first, out TDoubles second);
            TDoubles firsts = (first - offset) * firstIsNew, seconds = (second - offset) * secondIsNew;
            TDoubles firstMoments = firsts * lastPositions, secondMoments = seconds * lastPositions;
            for (TSample* end = frame + last; frame < end; frame += Pair, positions += TDoubles.Create(Pair))
            {
                Load(frame, out first, out second);
                (first, second) = (first - offset, second - offset);
                (firsts, seconds) = (firsts + first, seconds + second);
                firstMoments = TDoubles.MultiplyAdd(first, positions, firstMoments);
                secondMoments = TDoubles.MultiplyAdd(second, positions, secondMoments);
            }

            sum = TDoubles.Sum(firsts + seconds);
            moment = TDoubles.Sum(
                TDoubles.MultiplyAdd(seconds, TDoubles.Create(TDoubles.Count), firstMoments + secondMoments));
        }

        return new(pivot, sum / length, slopePerMoment == 0 ? 0 : moment * slopePerMoment);
    }

    [MethodImpl(Jit.Inline)]
    private void Subtract<TSample, TReal>(Line line, TSample* frame, TReal* row)
        where TSample : unmanaged, INumberBase<TSample>
        where TReal : unmanaged, INumberBase<TReal>
    {
        if (last < 0)
        {
            for (int u = 0; u < length; u++)
            {
                double value = double.CreateTruncating(frame[u]) - line.Pivot;
                row[u] = TReal.CreateTruncating(value - (line.Mean + (line.Slope * (u - centre))));
            }

            return;
        }

        var subtraction = new Subtraction<TReal>(line);
        TDoubles positions = Lanes() - TDoubles.Create(centre);
        for (nint u = 0, end = last; u < end; u += Pair, positions += TDoubles.Create(Pair))
        {
            subtraction.Apply(frame + u, positions, row + u);
        }

        subtraction.Apply(frame + last, lastPositions, row + last);
    }

    [MethodImpl(Jit.Inline)]
    private static TDoubles Lanes() => Unsafe.As<double, TDoubles>(ref MemoryMarshal.GetReference(Counting));

    [MethodImpl(Jit.Inline)]
    private static void Load<TSample>(TSample* source, out TDoubles first, out TDoubles second)
        where TSample : unmanaged
    {
        if (typeof(TSample) == typeof(float))
        {
            TDoubles.Widen((float*)source, out first, out second);
        }
        else
        {
            first = ((TDoubles*)source)[0];
            second = ((TDoubles*)source)[1];
        }
    }

    /// <summary>The line Pivot + Mean + Slope·(u − centre).</summary>
    private readonly record struct Line(double Pivot, double Mean, double Slope);

    /// <summary>A line in registers, to take from one pair at a time.</summary>
    private readonly struct Subtraction<TReal>
        where TReal : unmanaged
    {
        private readonly TDoubles pivot, slope, firstMean, secondMean;

        [MethodImpl(Jit.Inline)]
        public Subtraction(Line line)
        {
            // Floats cannot tell whether the pivot was taken out on its own, so they are spared that subtraction.
            double mean = typeof(TReal) == typeof(float) ? line.Mean + line.Pivot : line.Mean;
            (pivot, slope) = (TDoubles.Create(line.Pivot), TDoubles.Create(line.Slope));
            (firstMean, secondMean) = (TDoubles.Create(mean), TDoubles.Create(mean + (line.Slope * TDoubles.Count)));
        }

        [MethodImpl(Jit.Inline)]
        public void Apply<TSample>(TSample* source, TDoubles positions, TReal* destination)
            where TSample : unmanaged
        {
            Load(source, out TDoubles first, out TDoubles second);
            TDoubles firstLine = TDoubles.MultiplyAdd(slope, positions, firstMean);
            TDoubles secondLine = TDoubles.MultiplyAdd(slope, positions, secondMean);
            if (typeof(TReal) == typeof(float))
            {
                *(TDoubles*)destination = TDoubles.Narrow<TDoubles>(first - firstLine, second - secondLine);
            }
            else
            {
                ((TDoubles*)destination)[0] = first - pivot - firstLine;
                ((TDoubles*)destination)[1] = second - pivot - secondLine;
            }
        }
    }
}
