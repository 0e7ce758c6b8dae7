using System.Buffers;

namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>The host's side of a transfer.</summary>
public sealed class HostMemoryTests
{
    [Theory, InlineData(0, 0, 100), InlineData(1, 3, 200_001), InlineData(5, 0, 131_072), InlineData(0, 7, 131_073)]
    public void ACopyOnThreadsMovesExactlyItsValues(int from, int to, int length)
    {
        float[] source = GC.AllocateArray<float>(from + length, pinned: true);
        float[] target = GC.AllocateArray<float>(to + length + 20, pinned: true);
        for (int i = 0; i < source.Length; i++)
        {
            source[i] = i + 1;
        }

        new HostSpan<float>(source.AsSpan(from)).CopyTo(new(target.AsSpan(to)), threads: 3);
        float[] expected = [.. new float[to], .. source.AsSpan(from), .. new float[20]];
        Assert.True(expected.AsSpan().SequenceEqual(target));
    }

    [Fact]
    public void PageLockedMemoryStartsAPageAndOutlivesItsBackend()
    {
        var backend = new GpuBackend(GpuDevice.Emulator);
        using IMemoryOwner<float> owner = backend.AllocatePageLocked<float>(1000);
        backend.Dispose();
        Assert.Equal(0, new HostSpan<float>(owner.Memory.Span).Address % Environment.SystemPageSize);
        Assert.Equal(new float[1000], owner.Memory.ToArray());
    }

    [Fact]
    public void APoolLendsABlockAgainOnlyOnceItIsBackAndIfItIsLongEnough()
    {
        using var pool = new PageLockedPool<double>(((GpuBackend)Backends.Get("emulator-0")).Session);
        IMemoryOwner<double> first = pool.Rent(100);
        using IMemoryOwner<double> second = pool.Rent(100);
        Assert.NotEqual(first.Memory, second.Memory);
        first.Dispose();
        first.Dispose();
        IMemoryOwner<double> again = pool.Rent(101);
        using IMemoryOwner<double> third = pool.Rent(100);
        Assert.Equal(first.Memory, again.Memory);
        Assert.NotEqual(again.Memory, third.Memory);
        again.Dispose();
        using IMemoryOwner<double> longer = pool.Rent(500);
        Assert.InRange(longer.Memory.Length, 500, 600);
    }
}
