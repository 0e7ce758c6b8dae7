using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// For any nfft and any evenly spaced bins b + j·s (Bluestein): since 2ju = j² + u² − (j − u)², column j is, up to a
/// phase, the convolution of x[u]·v[u]·exp(−2πi·(b·u + s·u²/2)/nfft) with exp(πi·s·d²/nfft). It costs two FFTs of
/// any convenient length from window + columns − 1 up. The second is a forward one too, which reverses its outputs; the
/// chirp is shifted so that they come first, as columns − 1 − j, and the bins after them need not be made.
/// </summary>
/// <remarks>
/// Where the weights are fixed and the bins start at 0, two tapers can share a transform as v_a + i·v_b, on twice the
/// columns: S_a + S_b at bin j is the mean of the powers at j and −j.
/// </remarks>
internal sealed unsafe class ChirpTransform : TaperedTransform
{
    private readonly Table tapers, response;
    private readonly long taperLength, spectrumBytes;

    // The columns that are made, and those of them below bin 0.
    private readonly int columns, mirrored;

    public ChirpTransform(SpectrumJob job, Register register, FftShape shape, bool squares, bool pairs)
    {
        int length = shape.Length;
        (Folds, Rounds, mirrored) = pairs ? (true, (job.TaperCount + 1) / 2, job.Bins - 1) : (false, job.TaperCount, 0);
        columns = job.Bins + mirrored;
        First = shape.Build(register, new(Reading.Chirped, Squares: false, Filled: job.Window, Kept: length));
        Last = shape.Reversed().Build(register, new(Reading.Filtered, squares, Filled: length, Kept: columns));
        spectrumBytes = AlignedBuffer<byte>.Padded(2L * First.Outputs.Length * register.Bytes);
        ScratchBytes = spectrumBytes + Math.Max(First.ScratchBytes, Last.ScratchBytes);
        taperLength = 2L * First.Inputs.Length * First.Points;
        tapers = ChirpedTapers(job, register);
        response = Response(job, register, shape);
    }

    public override int Column(int bin) => columns - 1 - mirrored - bin;

    [MethodImpl(Jit.Loop)]
    public override void Power(int round, byte* samples, byte* power, bool add, byte* scratch, ref Prefetch ahead)
    {
        First.Run(samples, tapers.At(round * taperLength), scratch, false, scratch + spectrumBytes, ref ahead);
        Last.Run(scratch, response.At(0), power, add, scratch + spectrumBytes, ref ahead);
    }

    // s·u² in units of 1/(2·nfft) of a turn, reduced exactly.
    private static long Phase(SpectrumJob job, long u) => u * u % (2L * job.Nfft) * job.BinStride % (2L * job.Nfft);

    private Table ChirpedTapers(SpectrumJob job, Register register)
    {
        var chirped = new Table(register, Rounds * taperLength);
        var gains = new double[job.TaperCount];
        for (int k = 0; k < gains.Length; k++)
        {
            gains[k] = Gain(job, k) * (Folds ? Math.Sqrt(0.5) : 1);
        }

        ReadOnlySpan<double> values = job.Tapers.Span;
        double fraction = job.FirstBin - Math.Floor(job.FirstBin);
        long whole = (long)job.FirstBin - ((long)mirrored * job.BinStride), points = First.Points, place = 0;
        foreach (int first in First.Inputs)
        {
            for (int u = first; u < Math.Min(first + points, job.Window); u++)
            {
                double bins = (((2 * whole * u) + Phase(job, u)) % (2L * job.Nfft) / 2.0) + (fraction * u);
                (double sin, double cos) = Math.SinCos(-2 * Math.PI * bins / job.Nfft);
                for (int round = 0; round < Rounds; round++)
                {
                    int k = round + Rounds;
                    double re = gains[round] * values[(round * job.Window) + u];
                    double im = k < gains.Length ? gains[k] * values[(k * job.Window) + u] : 0;
                    long at = (round * taperLength) + place + u - first;
                    chirped.Set(at, (re * cos) - (im * sin));
                    chirped.Set(at + points, (re * sin) + (im * cos));
                }
            }

            place += 2 * points;
        }

        return chirped;
    }

    // The FFT of the chirp, divided by the length. Point n is lag columns − 1 + n, from n = 0 down, modulo the length.
    // It goes in as the factors on a constant.
    private Table Response(SpectrumJob job, Register register, FftShape shape)
    {
        int points = First.Points, length = shape.Length;
        Fft whole = shape.Build(register, new(Reading.Chirped, Squares: false, Filled: length, Kept: length));
        var chirp = new Table(register, 2L * whole.Inputs.Length * points);
        var constant = new Table(register, (long)whole.Inputs.Length * register.Lanes);
        for (long slot = 0; slot < whole.Inputs.Length; slot++)
        {
            for (int lane = 0; lane < points; lane++)
            {
                int lag = columns - 1 - ((length - whole.Inputs[slot] - lane) % length);
                chirp.SetRoot((2 * slot * points) + lane, -Phase(job, lag), 2L * job.Nfft, points);
                constant.Set((slot * register.Lanes) + lane, lag > -job.Window ? 1.0 / length : 0);
            }
        }

        var work = new AlignedBuffer<byte>(spectrumBytes + whole.ScratchBytes);
        Prefetch nothing = default;
        whole.Run(constant.At(0), chirp.At(0), work.Start, false, work.Start + spectrumBytes, ref nothing);
        var table = new Table(register, 2L * whole.Outputs.Length * points);
        for (long part = 0, bytes = points * register.NumberBytes; part < 2L * whole.Outputs.Length; part++)
        {
            Buffer.MemoryCopy(work.Start + (part * register.Bytes), table.At(part * points), bytes, bytes);
        }

        GC.KeepAlive((whole, chirp, constant, work));
        return table;
    }
}
