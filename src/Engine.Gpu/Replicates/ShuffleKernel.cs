using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>Makes one permutation of one record on each thread, by the inside-out Fisher–Yates shuffle.</summary>
/// <param name="Originals">The records, one after another.</param>
/// <param name="Length">The samples in each.</param>
/// <param name="Replicates">Each record's number, which chooses its permutations.</param>
/// <param name="Seed">The generator's key.</param>
/// <param name="First">The number of each record's first permutation.</param>
/// <param name="PerRecord">The permutations of each record.</param>
/// <param name="From">The first sample that this launch puts in: a multiple of 4.</param>
/// <param name="To">The sample after its last.</param>
/// <param name="Shuffled">Receives them.</param>
internal readonly record struct ShuffleKernel<T, TFormat>(
    ArrayView<T> Originals,
    int Length,
    ArrayView<long> Replicates,
    ulong Seed,
    int First,
    int PerRecord,
    int From,
    int To,
    Strips<T, TFormat> Shuffled) : IThreadKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    /// <summary>The operations for a sample, most of them the generator's.</summary>
    public const int SampleOperations = 64;

    public void Run(int index)
    {
        int record = index / PerRecord;
        var random = new Philox<Word<T, TFormat>, Real<T, TFormat>>(
            Seed, new((ulong)(First + (index % PerRecord) + 1L)), new((ulong)Replicates[record]));
        Strip<T, TFormat> shuffled = Shuffled.Of(index);
        for (int i = From; i < To; i += 4)
        {
            random.Blocks((uint)(i >> 1), out var bits, out var nextBits);
            for (int pair = i; pair < Math.Min(i + 4, Length); pair += 2, bits = nextBits)
            {
                bits.Places(pair, out Word<T, TFormat> place, out Word<T, TFormat> nextPlace);
                Insert(shuffled, pair, (int)place.Value, Originals[(record * Length) + pair]);
                if (pair + 1 < Length)
                {
                    Insert(shuffled, pair + 1, (int)nextPlace.Value, Originals[(record * Length) + pair + 1]);
                }
            }
        }
    }

    private static void Insert(Strip<T, TFormat> shuffled, int end, int place, T sample)
    {
        shuffled.Set(end, shuffled.Get(place));
        shuffled.Set(place, new(sample));
    }
}
