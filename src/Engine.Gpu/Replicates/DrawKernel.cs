using System.Numerics;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>
/// Takes some steps of one segment of one replicate on each thread, by the same code and from the same bits as the CPU
/// backend.
/// </summary>
/// <param name="Shape">The process's sizes.</param>
/// <param name="Numbers">Its coefficients.</param>
/// <param name="Seed">The generator's key.</param>
/// <param name="First">The first thread's replicate.</param>
/// <param name="Count">The number of replicates.</param>
/// <param name="Segments">How a record is cut.</param>
/// <param name="From">The first step, counted from the segment's start. Steps before that only warm up.</param>
/// <param name="To">The step after the last, on the same side of the start.</param>
/// <param name="Scratch">The recursion's state, and then GARCH's variance.</param>
/// <param name="Records">Receives the records.</param>
/// <param name="Sums">The sum of each segment so far, a row for each record.</param>
internal readonly record struct DrawKernel<T, TFormat>(
    ProcessShape Shape,
    ArrayView<T> Numbers,
    ulong Seed,
    long First,
    int Count,
    Segments Segments,
    int From,
    int To,
    Strips<T, TFormat> Scratch,
    Strips<T, TFormat> Records,
    ArrayView<T> Sums) : IUnfusedKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index) =>
        Run(index, new Uniforms<Word<T, TFormat>, Real<T, TFormat>>(Seed, new((ulong)(First + (index % Count)))));

    private void Run<TUniforms>(int index, TUniforms random)
        where TUniforms : struct, IUniforms<Real<T, TFormat>>
    {
        int lane = index % Count, segment = index / Count, place = (lane * Segments.Count) + segment;
        Strip<T, TFormat> scratch = Scratch.Of(index), numbers = new(Numbers, 0, 1);
        if (From == -Segments.WarmUp)
        {
            ArmaRecursion<Real<T, TFormat>, TUniforms, Strip<T, TFormat>, Strip<T, TFormat>>
                .Begin(Shape, numbers, random, scratch);
            scratch.Set(Shape.Scratch, new(T.One));
            Sums[place] = T.Zero;
        }

        // The first segment has its true state, and sits the warm-up out.
        int start = segment * Segments.Length, left = Shape.Steps - start;
        int from = Math.Max(start + Math.Min(From, left), 0), to = start + Math.Min(To, left);
        Real<T, TFormat> variance = scratch.Get(Shape.Scratch);
        Sums[place] = ArmaRecursion<Real<T, TFormat>, TUniforms, Strip<T, TFormat>, Strip<T, TFormat>>.Advance(
            Shape,
            numbers,
            random,
            scratch,
            Records.Of(lane),
            from,
            to,
            origin: From < 0 ? start : Shape.BurnIn,
            new(Sums[place]),
            ref variance).Value;
        scratch.Set(Shape.Scratch, variance);
    }
}

/// <summary>Takes its record's mean out of a sample on each thread.</summary>
internal readonly record struct CentreKernel<T, TFormat>(
    Strips<T, TFormat> Records, int Count, int Length, ArrayView<T> Sums) : IUnfusedKernel
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    public void Run(int index)
    {
        Records.Locate(index, Count, Length, out int lane, out int t);
        Strip<T, TFormat> record = Records.Of(lane);
        record.Set(t, new(record.Get(t).Value - (Sums[lane] / TFormat.From(Length))));
    }
}
