using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Thomson's adaptive estimate: the fixed point of S = Σ w_k·S_k / Σ w_k, which is a root of F = Σ w_k·(S_k − S). It
/// iterates, and takes Newton's step instead once it is near a fixed point that attracts, which halves the rounds and
/// ends at the same point.
/// </summary>
/// <remarks>
/// With S in units of σ², and the leak l_k = (1 − λ_k)/λ_k, the weight is taken as r_k²/λ_k with
/// r_k = (S + l)/(S + l_k), where l is the least leak. That taper has r = 1, and the others share a division by twos.
/// </remarks>
internal sealed unsafe class AdaptiveWeights<TVector, TReal>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged, INumberBase<TReal>
{
    private const int MostRounds = 2000;

    // The registers of bins that are solved together. Their long chains of arithmetic overlap, in the nearest cache.
    private const int Chunk = 24;

    // Each taper's 1/λ and leak, the least leak first. A last one of no weight makes their number odd.
    private readonly AlignedBuffer<TReal> constants;

    // Where each of those has its power, and then where the two tapers have it that the estimate starts from.
    private readonly AlignedBuffer<nint> planes;
    private readonly int[] wanted;
    private readonly int tapers;

    // The bytes of a bin's state and of the S_k/λ_k that follow it.
    private readonly nint size;

    /// <param name="concentrations">Each taper's λ.</param>
    /// <param name="wanted">The registers of a taper's power that hold a column.</param>
    /// <param name="plane">The registers from one taper's power to the next's.</param>
    public AdaptiveWeights(ReadOnlySpan<double> concentrations, int[] wanted, nint plane)
    {
        (this.wanted, tapers) = (wanted, concentrations.Length | 1);
        (constants, planes) = (new(2 * tapers), new(tapers + 2));
        size = sizeof(Bin) + ((nint)tapers * sizeof(TVector));
        int best = 0;
        for (int k = 1; k < concentrations.Length; k++)
        {
            best = concentrations[k] > concentrations[best] ? k : best;
        }

        for (int place = 0; place < tapers; place++)
        {
            int k = (best + place) % concentrations.Length;
            double concentration = Math.Max(concentrations[k], 1e-18);
            constants.Start[2 * place] = TReal.CreateTruncating(place < concentrations.Length ? 1 / concentration : 0);
            constants.Start[(2 * place) + 1] = TReal.CreateTruncating((1 - concentration) / concentration);
            planes.Start[place] = k * plane;
        }

        planes.Start[tapers + 1] = concentrations.Length > 1 ? plane : 0;
    }

    /// <summary>The scratch that <see cref="Combine"/> needs, in numbers.</summary>
    public long Scratch => (long)Chunk * size / sizeof(TReal);

    /// <summary>Replaces the first taper's power by the estimate.</summary>
    [MethodImpl(Jit.Loop)]
    public void Combine(TVector* power, TVector meanSquare, byte* scratch)
    {
        Bin** open = stackalloc Bin*[Chunk];

        // A frame of zeros, or one so faint that its power underflows, gives zeros.
        TVector unit = TVector.Create(1) / meanSquare;
        unit = TVector.IfLess(unit, TVector.Create(double.PositiveInfinity), unit, default);
        for (int done = 0; done < wanted.Length; done += Chunk)
        {
            int count = Math.Min(wanted.Length - done, Chunk);
            for (int i = 0; i < count; i++)
            {
                open[i] = (Bin*)(scratch + (i * size));
            }

            Begin(power, wanted.AsSpan(done, count), unit, open);
            for (int round = 0, left = count; round < MostRounds && left > 0; round++)
            {
                Weigh(open, left);
                Step(open, left);
                left = KeepOpen(open, left);
            }

            for (int i = 0; i < count; i++)
            {
                TVector estimate = ((Bin*)(scratch + (i * size)))->Estimate;
                power[wanted[done + i]] = (estimate - Floor()) * meanSquare;
            }
        }
    }

    // The least S. The product of two must not underflow.
    [MethodImpl(Jit.Inline)]
    private static TVector Floor() => TVector.Create(typeof(TReal) == typeof(double) ? 1e-150 : 1e-18);

    // Newton's step leaves an error near the square of its own size.
    [MethodImpl(Jit.Inline)]
    private static TVector Tolerance() => TVector.Create(typeof(TReal) == typeof(double) ? 2e-6 : 5e-4);

    // Gathers the powers, and takes the first round. The start is too far out for Newton's step and its slope.
    [MethodImpl(Jit.Loop)]
    private void Begin(TVector* power, ReadOnlySpan<int> registers, TVector unit, Bin** open)
    {
        TReal* first = constants.Start, end = first + (2 * tapers);
        nint* planes = this.planes.Start, start = planes + tapers;
        foreach (int register in registers)
        {
            Bin* bin = *open++;
            TVector* from = power + register, scaled = (TVector*)(bin + 1);
            TVector s = TVector.Max(Floor(), (from[start[0]] + from[start[1]]) * unit * TVector.Create(0.5));
            TVector norm = s + TVector.Broadcast(first[1]), weights = TVector.Broadcast(first[0]);
            TVector weighted = *scaled++ = from[*planes] * unit * weights;
            nint* plane = planes + 1;
            for (TReal* pair = first + 2; pair < end; pair += 4, scaled += 2, plane += 2)
            {
                Ratios(s, norm, pair, out TVector a, out TVector b);
                TVector firstGain = TVector.Broadcast(pair[0]), secondGain = TVector.Broadcast(pair[2]);
                TVector firstPower = scaled[0] = from[plane[0]] * unit * firstGain;
                TVector secondPower = scaled[1] = from[plane[1]] * unit * secondGain;
                (a, b) = (a * a, b * b);
                weights = TVector.MultiplyAdd(b, secondGain, TVector.MultiplyAdd(a, firstGain, weights));
                weighted = TVector.MultiplyAdd(b, secondPower, TVector.MultiplyAdd(a, firstPower, weighted));
            }

            bin->Estimate = TVector.Max(Floor(), weighted / weights);
            bin->Moves = TVector.Create(1);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Weigh(Bin** open, nint count)
    {
        TReal* first = constants.Start, end = first + (2 * tapers);
        for (Bin** stop = open + count; open < stop; open++)
        {
            Bin* bin = *open;
            var scaled = (TVector*)(bin + 1);
            TVector s = bin->Estimate, norm = s + TVector.Broadcast(first[1]), weights = TVector.Broadcast(first[0]);
            TVector excess = TVector.MultiplySubtract(s, weights, *scaled++), bend = excess;
            for (TReal* pair = first + 2; pair < end; pair += 4, scaled += 2)
            {
                Ratios(s, norm, pair, out TVector a, out TVector b);
                Add(a, TVector.Broadcast(pair[0]), scaled[0], s, ref weights, ref excess, ref bend);
                Add(b, TVector.Broadcast(pair[2]), scaled[1], s, ref weights, ref excess, ref bend);
            }

            // dw/dS is 2·w·(1 − r)/norm.
            bend -= excess;
            bin->Weights = weights;
            bin->Excess = excess;
            bin->Fall = TVector.MultiplyAdd(weights, norm, bend + bend);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Ratios(TVector s, TVector norm, TReal* pair, out TVector first, out TVector second)
    {
        TVector a = s + TVector.Broadcast(pair[1]), b = s + TVector.Broadcast(pair[3]), share = norm / (a * b);
        first = share * b;
        second = share * a;
    }

    [MethodImpl(Jit.Inline)]
    private static void Add(
        TVector r, TVector gain, TVector scaled, TVector s, ref TVector weights, ref TVector excess, ref TVector bend)
    {
        TVector square = r * r, gap = square * TVector.MultiplySubtract(s, gain, scaled);
        weights = TVector.MultiplyAdd(square, gain, weights);
        excess += gap;
        bend = TVector.MultiplyAdd(gap, r, bend);
    }

    // A lane that has settled moves no more, so no frame's result depends on another's.
    [MethodImpl(Jit.Loop)]
    private void Step(Bin** open, nint count)
    {
        TVector least = TVector.Broadcast(constants.Start[1]), zero = default;
        for (nint i = 0; i < count; i++)
        {
            Bin* bin = open[i];
            TVector s = bin->Estimate, excess = bin->Excess, fall = bin->Fall, moves = bin->Moves;
            TVector lift = excess * (s + least), length = TVector.Abs(lift), reach = s * fall;
            TVector near = reach * TVector.Create(0.1);
            TVector step =
                TVector.IfLess(length, near, lift, excess) / TVector.IfLess(length, near, fall, bin->Weights);
            TVector next = TVector.Max(Floor(), TVector.MultiplyAdd(step, moves, s));
            moves = TVector.IfLess(length, reach * Tolerance(), zero, TVector.Abs(next - s));
            bin->Estimate = next;
            bin->Moves = TVector.IfLess(zero, moves, TVector.Create(1), zero);
        }
    }

    // This has a loop of its own, since each store's place waits for the bin before.
    [MethodImpl(Jit.Loop)]
    private static int KeepOpen(Bin** open, int count)
    {
        int left = 0;
        for (int i = 0; i < count; i++)
        {
            Bin* bin = open[left] = open[i];
            left += TVector.AnyLess(default, bin->Moves) ? 1 : 0;
        }

        return left;
    }

    /// <summary>A register of bins: S, 1 in the lanes that still move, Σw, F, and −F′ times S + l.</summary>
    private struct Bin
    {
        public TVector Estimate, Moves, Weights, Excess, Fall;
    }
}
