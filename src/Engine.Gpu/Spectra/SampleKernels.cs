using ILGPU;

namespace EvoSpec.Engine.Gpu;

// Samples cross the bus as they are. These kernels bring them to the precision of the arithmetic, a sample to a thread.

/// <summary>Makes doubles of floats.</summary>
internal readonly record struct WidenKernel(ArrayView<float> Samples, ArrayView<double> Wide) : IThreadKernel
{
    public void Run(int index) => Wide[index] = Samples[index];
}

/// <summary>Makes floats of doubles, from their bits, since the device may have no double precision.</summary>
/// <param name="Samples">The doubles.</param>
/// <param name="Narrow">Receives the nearest floats; an infinity stands for NaN too.</param>
/// <param name="Remainders">Where in it to put what the rounding drops, for 48 bits in all; 0 for nowhere.</param>
internal readonly record struct NarrowKernel(ArrayView<long> Samples, ArrayView<float> Narrow, int Remainders)
    : IThreadKernel
{
    private const long One = 1L << 52;

    public void Run(int index)
    {
        long bits = Samples[index], significand = (bits & (One - 1)) | One;

        // Two factors reach past a float's range on both sides, so zero and infinity need no cases of their own.
        int exponent = Math.Max(-252, Math.Min(254, ((int)(bits >> 52) & 0x7FF) - 1023));
        float lower = SingleFormat.PowerOfTwo(exponent >> 1), upper = SingleFormat.PowerOfTwo((exponent + 1) >> 1);
        float unit = bits < 0 ? -1f / One : 1f / One, rounded = significand;
        Narrow[index] = rounded * unit * lower * upper;
        if (Remainders > 0)
        {
            Narrow[Remainders + index] = (significand - (long)rounded) * unit * lower * upper;
        }
    }
}
