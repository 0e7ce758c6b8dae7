using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// For whole bins of an nfft with small prime factors: an FFT of the real, tapered frame. No two frames or tapers
/// share a transform, so none sees another's rounding error.
/// </summary>
internal sealed unsafe class DirectTransform : TaperedTransform
{
    private readonly Table tapers;
    private readonly long taperLength;
    private readonly int nfft, firstBin;

    public DirectTransform(SpectrumJob job, Register register, FftShape shape, bool squares)
    {
        (nfft, firstBin, Rounds) = (job.Nfft, (int)job.FirstBin, job.TaperCount);
        First = Last = shape.Build(register, new(Reading.Tapered, squares, Filled: job.Window, Kept: nfft));
        ScratchBytes = First.ScratchBytes;
        taperLength = (long)First.Inputs.Length * First.Points;
        tapers = new Table(register, job.TaperCount * taperLength);
        for (int k = 0; k < job.TaperCount; k++)
        {
            Fill(k * taperLength, job.Tapers.Span.Slice(k * job.Window, job.Window), Gain(job, k));
        }
    }

    public override int Column(int bin) => Math.Min(bin, nfft - bin) - firstBin;

    public override bool IsConjugate(int bin) => bin > nfft - bin;

    [MethodImpl(Jit.Loop)]
    public override void Power(int round, byte* samples, byte* power, bool add, byte* scratch, ref Prefetch ahead) =>
        First.Run(samples, tapers.At(round * taperLength), power, add, scratch, ref ahead);

    private void Fill(long place, ReadOnlySpan<double> taper, double gain)
    {
        int points = First.Points;
        foreach (int first in First.Inputs)
        {
            for (int u = first; u < Math.Min(first + points, taper.Length); u++)
            {
                tapers.Set(place + u - first, gain * taper[u]);
            }

            place += points;
        }
    }
}
