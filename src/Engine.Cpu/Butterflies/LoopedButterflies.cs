using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// A <see cref="Pass"/> of any radix up to <see cref="FftPlanner.LargestRadix"/>, from the sums and differences of
/// mirrored inputs: about R² operations a butterfly. It serves what <see cref="LoopCompiler"/> does not take.
/// </summary>
[SkipLocalsInit]
internal sealed unsafe class LoopedButterflies<TVector, TReal>
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged
{
    private readonly Pass pass;

    // exp(−2πi·j·k/R), for k from 0 to ⌊R/2⌋ + 1, and then j from 1 to ⌊R/2⌋.
    private readonly Table roots;

    public LoopedButterflies(Register register, Pass pass)
    {
        this.pass = pass;
        int half = pass.Butterfly.Radix / 2;
        roots = new Table(register, 2 * half * (half + 2));
        for (int i = 0; i < half * (half + 2); i++)
        {
            roots.SetRoot(2 * i, i / half * ((i % half) + 1), pass.Butterfly.Radix);
        }
    }

    [MethodImpl(Jit.Loop)]
    public void Run(byte* values, byte* factors, byte* output, byte* sums, nint count)
    {
        (Reading reading, int radix, int filled, int kept) = pass.Butterfly;
        byte* room = stackalloc byte[((4 * radix) + 5) * sizeof(TVector)];
        var points = (Complex<TVector>*)(((nint)room + sizeof(TVector) - 1) & -sizeof(TVector));
        Complex<TVector>* bins = points + radix;
        for (bool adds = sums == output; count > 0; count--)
        {
            Read(reading, filled, radix, (TVector*)values, (TReal*)factors, points);
            Transform(points, radix, (TReal*)roots.At(0), bins);
            for (nint k = 0, stride = pass.Stride; k < kept; k++)
            {
                if ((reading & Reading.Squares) == 0)
                {
                    *(Complex<TVector>*)(output + (k * stride)) = bins[k];
                }
                else
                {
                    ((TVector*)output)[k] = Complex<TVector>.AddPower(adds ? ((TVector*)output)[k] : default, bins[k]);
                }
            }

            values += pass.ValueStep;
            factors += pass.FactorStep;
            output += pass.OutputStep;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void Read(
        Reading reading, int filled, int radix, TVector* values, TReal* factors, Complex<TVector>* points)
    {
        nint j = 0;
        if ((reading & Reading.PlainFirst) != 0)
        {
            points[j++] = *(Complex<TVector>*)values;
            values += 2;
        }

        for (bool inLanes = (reading & Reading.FactorsInLanes) != 0; j < filled; j++)
        {
            TVector re = *values++, im = (reading & Reading.ComplexValues) != 0 ? *values++ : default;
            TVector cos = Next(ref factors, inLanes);
            TVector sin = (reading & Reading.ComplexFactors) != 0 ? Next(ref factors, inLanes) : default;
            points[j] = new Complex<TVector>(re, im) * new Complex<TVector>(cos, sin);
        }

        for (; j < radix; j++)
        {
            points[j] = default;
        }
    }

    [MethodImpl(Jit.Inline)]
    private static TVector Next(ref TReal* factors, bool inLanes)
    {
        TVector factor = inLanes ? *(TVector*)factors : TVector.Broadcast(*factors);
        factors += inLanes ? TVector.Count : 1;
        return factor;
    }

    // Two bins and their mirror images at a time, which keeps eight sums in flight. Bin R is a spare.
    [MethodImpl(Jit.Loop)]
    private static void Transform(Complex<TVector>* points, nint radix, TReal* roots, Complex<TVector>* bins)
    {
        Complex<TVector>* last = points + radix - 1;
        for (Complex<TVector>* low = points + 1, high = last; low < high; low++, high--)
        {
            (*low, *high) = (*low + *high, *low - *high);
        }

        for (nint k = 0, half = radix / 2; k <= half; k += 2)
        {
            Complex<TVector> even = *points, odd = default, nextEven = even, nextOdd = default;
            TReal* root = roots + (2 * half * k);
            for (Complex<TVector>* sum = points + 1, gap = last; sum <= gap; sum++, gap--, root += 2)
            {
                Complex<TVector> a = *sum, b = *gap;
                even = Complex<TVector>.AddScaled(even, TVector.Broadcast(root[0]), a);
                odd = Complex<TVector>.AddScaled(odd, TVector.Broadcast(root[1]), b);
                nextEven = Complex<TVector>.AddScaled(nextEven, TVector.Broadcast(root[2 * half]), a);
                nextOdd = Complex<TVector>.AddScaled(nextOdd, TVector.Broadcast(root[(2 * half) + 1]), b);
            }

            bins[k + 1] = Complex<TVector>.AddI(nextEven, nextOdd);
            bins[radix - k - 1] = Complex<TVector>.SubtractI(nextEven, nextOdd);
            bins[k] = Complex<TVector>.AddI(even, odd);
            bins[radix - k] = Complex<TVector>.SubtractI(even, odd);
        }
    }
}
