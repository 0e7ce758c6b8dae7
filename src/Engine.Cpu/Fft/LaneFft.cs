using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>A mixed-radix FFT with a transform of its own in each lane, so it needs no shuffles.</summary>
/// <remarks>
/// It is a tree. Node f of period P holds the N/P points y[n] = Σ_q x[n + q·N/P]·exp(−2πi·f·q/P), from which come all
/// the bins that are f modulo P. A pass of radix R splits it into the nodes f + k·P of period P·R, with twiddles that
/// depend on f alone, and the leaves are the bins. Of real points, node −f is the conjugate of node f and is left out,
/// which halves the work with no unpacking. The tree is walked depth first, so that all passes but the first few stay
/// in the first-level cache. The walk is laid out once, as a list of sweeps.
/// </remarks>
internal sealed unsafe class LaneFft : Fft
{
    private static readonly AlignedBuffer<byte> Zeros = new(FftPlanner.LargestRadix * 64);

    private readonly Pass[] passes;
    private readonly Table twiddles;
    private readonly Sweep[] sweeps;
    private readonly bool isReal;
    private readonly int length;

    // Where in the scratch each pass leaves its children.
    private readonly nint[] places;
    private int sweepCount, leafCount, twiddleCount;

    public LaneFft(Register register, int[] radices, FftUse use)
    {
        radices = use.Squares && radices.Length == 1 ? [radices[0], 1] : radices;
        (length, isReal) = (FftShape.Product(radices), (use.Reading & Reading.Filtered) == 0);
        (passes, places) = (new Pass[radices.Length], new nint[radices.Length]);
        int nodes = 1;
        for (int i = 0, period = 1; i < radices.Length; period *= radices[i++])
        {
            // A sweep takes one node, but in the last pass all the children of one.
            bool isLast = i == radices.Length - 1;
            int parents = nodes;
            nodes = isReal ? (period / 2) + 1 : period;
            Steps += isLast ? parents : nodes;
            passes[i] = Design(register, use, i == 0 ? null : passes[i - 1], radices[i], period, isLast);
            places[i] = (nint)ScratchBytes;
            ScratchBytes += isLast ? 0 : passes[i].Butterfly.Kept * passes[i].Stride;
        }

        twiddles = new Table(register, 2L * length);
        (sweeps, Outputs, Inputs) = (new Sweep[Steps], new int[nodes * passes[^1].Butterfly.Kept], ReadingOrder());
        Walk(pass: 0, node: 0, siblings: 1, period: 1, values: 0);
    }

    [MethodImpl(Jit.Loop)]
    public override void Run(byte* values, byte* factors, byte* output, bool add, byte* scratch, ref Prefetch ahead)
    {
        byte* shared = twiddles.At(0), zeros = Zeros.Start;
        foreach (ref Sweep sweep in sweeps.AsSpan())
        {
            byte* target = (sweep.IsLast ? output : scratch) + sweep.Output;
            ahead.Step();
            sweep.Loop(values + sweep.Values, factors + sweep.Factors, target, add ? target : zeros, sweep.Count);
            values = scratch;
            factors = shared;
        }
    }

    private Pass Design(Register register, FftUse use, Pass? before, int radix, int period, bool isLast)
    {
        int points = length / period / radix, wanted = ((use.Kept - 1) / period) + 1;
        bool squares = isLast && use.Squares;
        int kept = before is null && isReal ? (radix / 2) + 1 : isLast ? Math.Min(radix, wanted) : radix;
        int outputBytes = (squares ? 1 : 2) * register.Bytes, outputStep = (isLast ? kept : 1) * outputBytes;
        nint stride = isLast ? outputBytes : (nint)AlignedBuffer<byte>.Padded((long)points * outputBytes);
        if (before is null)
        {
            var first = new Butterfly(use.Reading, radix, Math.Min(radix, ((use.Filled - 1) / points) + 1), kept);
            int factorBytes = first.Has(Reading.FactorsInLanes) ? register.Bytes : register.NumberBytes;
            int valueStep = first.Filled * first.ValueParts * register.Bytes;
            return new(register, first, valueStep, first.Filled * first.FactorParts * factorBytes, outputStep, stride);
        }

        // The butterflies of a node share its twiddles. In the last pass a node has only one butterfly.
        var later = new Butterfly(squares ? Reading.Twiddled | Reading.Squares : Reading.Twiddled, radix, radix, kept);
        return isLast
            ? new(register, later, before.Stride, 2 * (radix - 1) * register.NumberBytes, outputStep, stride)
            : new(register, later, 2 * radix * register.Bytes, 0, outputStep, stride);
    }

    // In digit-reversed order every butterfly of every pass finds its points side by side. The padding is left out.
    private int[] ReadingOrder()
    {
        var order = new int[length / passes[0].Butterfly.Radix * passes[0].Butterfly.Filled];
        for (int pass = 0, done = 1, period = 1; pass < passes.Length; done *= passes[pass++].Butterfly.Filled)
        {
            period *= passes[pass].Butterfly.Radix;
            for (int place = done; place < done * passes[pass].Butterfly.Filled; place++)
            {
                order[place] = order[place - done] + (length / period);
            }
        }

        return order;
    }

    // Adds the sweeps of some siblings, the first of them the node given, and of all below them.
    private void Walk(int pass, int node, int siblings, int period, nint values)
    {
        (_, int radix, _, int kept) = passes[pass].Butterfly;
        bool isLast = pass == passes.Length - 1;
        int apart = pass == 0 ? 0 : period / passes[pass - 1].Butterfly.Radix;
        for (int sibling = 0; sibling < siblings; sibling++, node += apart)
        {
            if (!isLast || sibling == 0)
            {
                sweeps[sweepCount++] = new Sweep
                {
                    Loop = passes[pass].Run,
                    Values = values + (pass == 0 ? 0 : sibling * passes[pass - 1].Stride),
                    Factors = (nint)(twiddles.At(twiddleCount) - twiddles.At(0)),
                    Output = isLast ? leafCount * passes[pass].Stride : places[pass],
                    Count = isLast ? siblings : length / period / radix,
                    IsLast = isLast,
                };
            }

            for (int j = 1; j < radix && pass > 0; j++, twiddleCount += 2)
            {
                twiddles.SetRoot(twiddleCount, (long)node * j, (long)period * radix);
            }

            for (int k = 0; k < kept && isLast; k++)
            {
                Outputs[leafCount++] = node + (k * period);
            }

            if (!isLast)
            {
                // A node that is its own conjugate has children that are each other's.
                bool halves = isReal && 2 * node % period == 0;
                int children = !halves ? radix : node == 0 ? (radix / 2) + 1 : (radix + 1) / 2;
                Walk(pass + 1, node, children, period * radix, places[pass]);
            }
        }
    }

    /// <summary>One call of a loop of butterflies, with its offsets in bytes.</summary>
    private struct Sweep
    {
        public ButterflyLoop Loop;
        public nint Values, Factors, Output, Count;
        public bool IsLast;
    }
}
