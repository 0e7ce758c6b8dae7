using System.Numerics.Tensors;

namespace EvoSpec.Engine.Native;

/// <summary>
/// The caller's array as a recording, without a copy: channels of floats or doubles, each contiguous, a fixed number of
/// bytes apart.
/// </summary>
internal sealed unsafe class ArrayRecording : IRecording
{
    private readonly nint first;
    private readonly long stride;
    private readonly Row[] rows;

    public ArrayRecording(Request request)
    {
        (first, stride) = (request.Samples, (long)request.Whole("stride", long.MinValue, long.MaxValue)!);
        (Length, IsSingle) = ((long)request.Whole("samples_each", 0, long.MaxValue)!, request.Switch("single") is true);
        double? rate = request.Number("fs");
        Require.That(rate is null or > 0, "fs", "The sample rate must be positive.");
        (string[]? names, string[]? units) = (request.Texts("names"), request.Texts("units"));
        rows = new Row[request.Integer("rows")!.Value];
        for (int i = 0; i < rows.Length; i++)
        {
            rows[i] = new(i + 1, names?[i] ?? $"{i + 1}", units?[i] is "" ? null : units?[i], rate, Length);
        }
    }

    /// <summary>The samples in each channel.</summary>
    public long Length { get; }

    public bool IsSingle { get; }

    public string Name => "Record";

    public bool CanReread => true;

    public IReadOnlyList<string> Warnings => [];

    /// <summary>Python chooses channels by indexing, so every choice stands for all.</summary>
    public IReadOnlyList<IChannel> Find(string? choice) => rows;

    public IBlockReader ReadBlocks(IChannel[] channels, IProgress<double> progress, CancellationToken cancellation) =>
        new Pass(this, channels, cancellation);

    /// <summary>Some samples of a channel, counted from 0. The type must be the array's.</summary>
    public ReadOnlySpan<T> Samples<T>(int channel, long start, int count)
        where T : unmanaged => new((T*)(first + (channel * stride)) + start, count);

    public void Dispose()
    {
    }

    private sealed record Row(int Number, string Name, string? Unit, double? SampleRate, long? Length) : IChannel;

    private sealed class Pass(ArrayRecording array, IChannel[] channels, CancellationToken cancellation) : IBlockReader
    {
        private readonly int most = (int)Math.Min(array.Length, Math.Clamp((1 << 21) / channels.Length, 16, 1 << 16));
        private readonly double[]?[] widened = new double[]?[channels.Length];
        private long start;
        private int count;

        public bool Read()
        {
            cancellation.ThrowIfCancellationRequested();
            start += count;
            count = (int)Math.Min(most, array.Length - start);
            for (int i = 0; array.IsSingle && i < channels.Length; i++)
            {
                TensorPrimitives.ConvertTruncating<float, double>(
                    array.Samples<float>(channels[i].Number - 1, start, count), widened[i] ??= new double[most]);
            }

            return count > 0;
        }

        public ReadOnlySpan<double> Samples(int index) => array.IsSingle
            ? widened[index].AsSpan(0, count)
            : array.Samples<double>(channels[index].Number - 1, start, count);
    }
}
