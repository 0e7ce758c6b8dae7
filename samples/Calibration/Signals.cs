using System.Numerics.Tensors;
using EvoSpec.Engine.Abstractions;
using EvoSpec.Engine.Analysis;

namespace EvoSpec.Calibration;

/// <summary>
/// Generators of records, and ways to build on them. A function of u runs over the record from 0 to 1, and frequencies
/// are in cycles a sample.
/// </summary>
internal sealed class Signals(IBackend backend)
{
    // Filters run over this many samples before and after the record, to forget their start.
    private const int Margin = 700;

    private readonly Random random = new(1);

    public static RecordGenerator Filtered(RecordGenerator source, Filters.Filter filter)
    {
        double[] longer = [];
        return (replicate, record) =>
        {
            Array.Resize(ref longer, record.Length + (2 * Margin));
            source(replicate, longer);
            filter(longer);
            longer.AsSpan(Margin, record.Length).CopyTo(record);
        };
    }

    public static RecordGenerator Scaled(RecordGenerator source, Func<double, double> gain) => (replicate, record) =>
    {
        source(replicate, record);
        for (int t = 0; t < record.Length; t++)
        {
            record[t] *= gain((double)t / record.Length);
        }
    };

    public static RecordGenerator Sum(RecordGenerator first, RecordGenerator second) => (replicate, record) =>
    {
        var other = new double[record.Length];
        first(replicate, record);
        second(replicate, other);
        TensorPrimitives.Add(record, other, record);
    };

    /// <summary>An AR(1) whose coefficient moves.</summary>
    public static RecordGenerator Moving(RecordGenerator noise, Func<double, double> ar) => (replicate, record) =>
    {
        noise(replicate, record);
        for (int t = 1; t < record.Length; t++)
        {
            record[t] += ar((double)t / record.Length) * record[t - 1];
        }
    };

    /// <summary>Independent values of variance 1: normal, or Student's t with some degrees of freedom.</summary>
    public RecordGenerator White(double degrees = 0)
    {
        var job = new ProcessJob
        {
            Length = 1024,
            Seed = (ulong)random.Next(),
            Noise = degrees == 0 ? NoiseKind.Normal : NoiseKind.StudentT,
            NoiseDegrees = degrees,
        };
        var store = new double[256 * job.Length];
        long drawn = 0;
        Memory<double> left = default;
        return (_, record) =>
        {
            while (!record.IsEmpty)
            {
                if (left.IsEmpty)
                {
                    backend.Draw(job, 256 * drawn++, store);
                    left = store;
                }

                int count = Math.Min(left.Length, record.Length);
                left.Span[..count].CopyTo(record);
                left = left[count..];
                record = record[count..];
            }
        };
    }

    /// <summary>
    /// Adds a tone of random phase, whose amplitude is in the record's standard deviations. Its frequency is random
    /// unless it is given.
    /// </summary>
    public RecordGenerator WithTone(RecordGenerator source, Func<double, double> amplitude, double? frequency = null) =>
        (replicate, record) =>
        {
            source(replicate, record);
            double deviation = Math.Sqrt(TensorPrimitives.SumOfSquares<double>(record) / record.Length);
            double cycles = frequency ?? 0.02 + (0.46 * random.NextDouble()), phase = random.NextDouble();
            for (int t = 0; t < record.Length; t++)
            {
                double size = deviation * amplitude((double)t / record.Length);
                record[t] += size * double.SinPi(2 * ((cycles * t) + phase));
            }
        };
}
