using System.Numerics;
using System.Runtime.CompilerServices;
using ILGPU;

namespace EvoSpec.Engine.Gpu;

/// <summary>A <see cref="ProcessJob"/> on the device. A launch takes a bounded slice of each thread's steps.</summary>
internal sealed class DeviceProcess<T, TFormat>
    where T : unmanaged, IFloatingPointIeee754<T>
    where TFormat : struct, IFloatFormat<T>
{
    // The steps of the recursion at a time: few, so that its scratch stays in the cache.
    private const int Run = 16;

    private readonly DeviceLimits limits;
    private readonly ProcessShape shape;
    private readonly Segments segments;
    private readonly ulong seed;
    private readonly ArrayView<T> numbers;

    public DeviceProcess(ProcessJob job, DeviceLimits limits, DeviceMemory memory)
    {
        (this.limits, shape, segments, seed) = (limits, new(job, Run), Segments.Of(job), job.Seed);
        double[] table = ProcessShape.Numbers(job);
        Exponent = UnitScale.Apply(table.AsSpan(shape.Gain));
        numbers = memory.Rounded<T>(table);
    }

    public int Length => shape.Length;

    /// <summary>The records on the device are the process's divided by two to this power.</summary>
    public int Exponent { get; }

    /// <summary>The memory that one replicate takes, with its record.</summary>
    public long BytesPerRecord => (shape.Length + ((shape.Scratch + 3L) * segments.Count)) * Unsafe.SizeOf<T>();

    // The generator and the noise's logarithm and cosine, and then the filter.
    private double StepOperations => (shape.Noise == NoiseKind.StudentT ? 250 : 120) + (6.0 * (shape.P + shape.Q));

    public Scratch CreateScratch(DeviceMemory memory, int capacity) => new(
        Strips<T, TFormat>.Allocate(memory, capacity * segments.Count, shape.Scratch + 1, interleaved: true),
        memory.Allocate<T>(capacity * segments.Count),
        memory.Allocate<T>(capacity));

    public void Launch(
        DeviceStream stream, long first, int count, bool centred, Scratch scratch, Strips<T, TFormat> records)
    {
        int slice = Math.Max(4, (int)(limits.ThreadOperations / StepOperations) & ~3);
        for (int from = -segments.WarmUp, to; from < segments.Length; from = to)
        {
            to = from + Math.Min(slice, (from < 0 ? 0 : segments.Length) - from);
            stream.LaunchThreads(
                new DrawKernel<T, TFormat>(
                    shape, numbers, seed, first, count, segments, from, to, scratch.States, records, scratch.Parts),
                count * segments.Count,
                StepOperations * (to - from));
        }

        if (centred)
        {
            ArrayView<T> sums = scratch.Parts;
            if (segments.Count > 1)
            {
                new RowSumKernel<T>(scratch.Parts, segments.Count, sums = scratch.Sums).Launch(stream, limits, count);
            }

            stream.LaunchThreads(new CentreKernel<T, TFormat>(records, count, Length, sums), count * Length, 25);
        }
    }

    /// <summary>Each segment's state and sum, and each record's sum.</summary>
    internal sealed record Scratch(Strips<T, TFormat> States, ArrayView<T> Parts, ArrayView<T> Sums);
}
