using System.Numerics;
using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A table by direct projection: J·K operations a sample, which beats an FFT while the blocks are short. About the
/// block's centre each taper is even or odd, so of its cosine and sine projections one needs only the sums of mirrored
/// samples and the other only their differences. That halves the work.
/// </summary>
internal sealed unsafe class ProjectedTable<TVector, TReal> : TableEstimator<TVector>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged, INumberBase<TReal>
{
    // Four projections of three blocks at a time keep twelve sums in flight, on seven loads.
    private const int Tile = 4, Together = 3;

    private readonly int half;
    private readonly int tiles;

    // The even coefficients and then the odd ones: for each tile and mirrored pair of samples, the tile's four.
    private readonly AlignedBuffer<TReal> basis;

    // The column that each projection adds to. The last tile is filled up with zeros.
    private readonly AlignedBuffer<int> columns;

    [MethodImpl(Jit.Loop)]
    public ProjectedTable(TableJob job)
        : base(job)
    {
        SpectrumJob spectrum = job.Spectrum;
        half = (Window + 1) / 2;
        tiles = ((Bins * spectrum.TaperCount) + Tile - 1) / Tile;
        basis = new AlignedBuffer<TReal>(2L * Tile * half * tiles);
        columns = new AlignedBuffer<int>(Tile * tiles);
        double[] even = new double[half], odd = new double[half];
        for (int n = 0; n < Bins * spectrum.TaperCount; n++)
        {
            columns.Start[n] = n % Bins;
            Design(spectrum, n / Bins, n % Bins, even, odd);
            TReal* coefficients = basis.Start + ((long)Tile * half * (n / Tile)) + (n % Tile);
            for (int u = 0; u < half; u++)
            {
                coefficients[Tile * u] = TReal.CreateTruncating(even[u]);
                coefficients[Tile * (u + (half * tiles))] = TReal.CreateTruncating(odd[u]);
            }
        }
    }

    /// <summary>Whether the job is small enough to gain, and every taper is even or odd to rounding.</summary>
    [MethodImpl(Jit.Loop)]
    public static bool Suits(SpectrumJob job)
    {
        bool suits = job.Bins <= 64 && job.Detrend != Detrend.Linear && job.Tapers.Length * (long)job.Bins <= 1 << 20;
        for (int k = 0; suits && k < job.TaperCount; k++)
        {
            ReadOnlySpan<double> taper = job.Tapers.Span.Slice(k * job.Window, job.Window);
            double even = 0, odd = 0;
            for (int u = 0; u < taper.Length; u++)
            {
                even += Math.Abs(taper[u] + taper[^(u + 1)]);
                odd += Math.Abs(taper[u] - taper[^(u + 1)]);
            }

            suits = Math.Min(even, odd) <= 1e-11 * Math.Max(even, odd);
        }

        return suits;
    }

    public override long ScratchBytes => (long)Together * ((2 * half) + Bins) * sizeof(TVector);

    [MethodImpl(Jit.Loop)]
    protected override void Power(TVector* records, TVector mean, TVector* table, byte* scratch)
    {
        TVector* sums = (TVector*)scratch, gaps = sums + (Together * half);
        var power = (Three*)(gaps + (Together * half));
        for (nint first = 0, blocks = Blocks, bins = Bins; first < blocks; first += Together)
        {
            // A short last group keeps earlier blocks in its other places, and their power is not used.
            nint count = Math.Min(Together, blocks - first);
            for (nint block = 0; block < count; block++, records += Window)
            {
                Fold(records, records + Window - 1, mean, sums + block, gaps + block);
            }

            for (nint j = 0; j < bins; j++)
            {
                power[j] = default;
            }

            Project((Three*)sums, (Three*)gaps, basis.Start, columns.Start, tiles, power);
            Project((Three*)gaps, power, basis.Start + (Tile * half * tiles), columns.Start, tiles, power);
            for (nint block = 0; block < count; block++)
            {
                for (nint j = 0; j < bins; j++)
                {
                    *table++ = ((TVector*)(power + j))[block];
                }
            }
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Fold(TVector* early, TVector* late, TVector mean, TVector* sums, TVector* gaps)
    {
        for (TVector twice = mean + mean; early <= late; early++, late--, sums += Together, gaps += Together)
        {
            TVector a = *early, b = *late;
            *sums = a + b - twice;
            *gaps = a - b;
        }
    }

    [MethodImpl(Jit.Loop)]
    private static void Project(Three* folded, Three* end, TReal* basis, int* column, int tiles, Three* power)
    {
        for (; tiles > 0; tiles--, column += Tile)
        {
            Three a = default, b = default, c = default, d = default;
            for (Three* pair = folded; pair < end; pair++, basis += Tile)
            {
                Three samples = *pair;
                a.Add(samples, TVector.Broadcast(basis[0]));
                b.Add(samples, TVector.Broadcast(basis[1]));
                c.Add(samples, TVector.Broadcast(basis[2]));
                d.Add(samples, TVector.Broadcast(basis[3]));
            }

            power[column[0]].AddSquares(a);
            power[column[1]].AddSquares(b);
            power[column[2]].AddSquares(c);
            power[column[3]].AddSquares(d);
        }
    }

    [MethodImpl(Jit.Loop)]
    private void Design(SpectrumJob job, int k, int j, double[] even, double[] odd)
    {
        ReadOnlySpan<double> taper = job.Tapers.Span.Slice(k * Window, Window);
        double gain = Math.Sqrt(job.Weights.Span[k] * job.ScaleAt(j)), total = 0;
        double frequency = (job.FirstBin + ((double)j * job.BinStride)) / job.Nfft;
        for (int u = 0; u < half; u++)
        {
            // One of the taper's two parts is zero, so each line keeps either the cosine or the sine.
            double evenPart = (taper[u] + taper[^(u + 1)]) / 2, oddPart = (taper[u] - taper[^(u + 1)]) / 2;
            (double sin, double cos) = Math.SinCos(2 * Math.PI * frequency * (u - ((Window - 1) / 2.0)));
            even[u] = gain * ((evenPart * cos) + (oddPart * sin));
            odd[u] = gain * ((evenPart * sin) + (oddPart * cos));
            total += (2 * u) + 1 == Window ? even[u] : 2 * even[u];
        }

        // Taking the mean out of the block is taking it out of the coefficients. A middle sample is folded twice.
        double mean = job.Detrend == Detrend.Constant ? total / Window : 0;
        for (int u = 0; u < half; u++)
        {
            even[u] = (2 * u) + 1 == Window ? (even[u] - mean) / 2 : even[u] - mean;
        }
    }

    /// <summary>A register for each of three blocks.</summary>
    private struct Three
    {
        private TVector x, y, z;

        [MethodImpl(Jit.Inline)]
        public void Add(Three samples, TVector coefficient)
        {
            x = TVector.MultiplyAdd(samples.x, coefficient, x);
            y = TVector.MultiplyAdd(samples.y, coefficient, y);
            z = TVector.MultiplyAdd(samples.z, coefficient, z);
        }

        [MethodImpl(Jit.Inline)]
        public void AddSquares(Three sums)
        {
            x = TVector.MultiplyAdd(sums.x, sums.x, x);
            y = TVector.MultiplyAdd(sums.y, sums.y, y);
            z = TVector.MultiplyAdd(sums.z, sums.z, z);
        }
    }
}
