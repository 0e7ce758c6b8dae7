namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>A backend on several devices, here the same one opened twice.</summary>
public sealed class SeveralDevicesTests
{
    private static readonly TableJob Table = Jobs.Table(40, 3, Precision.Double);

    [Fact]
    public void EveryDeviceWorksAndTheCountsAreThoseOfOne()
    {
        DeviceSession[] sessions = [new(GpuDevice.Emulator, 1), new(GpuDevice.Emulator, 1)];
        using var several = new GpuBackend(sessions);
        IBackend one = Backends.Get("emulator-0");
        Assert.Equal("2 x " + one.Device.Name, several.Device.Name);

        long[] counts = Simulate(one);
        Assert.Equal(counts, Simulate(several));
        Assert.All(counts, count => Assert.InRange(count, 1, 40));
        Assert.All(sessions, session => Assert.NotEqual(0, session.CompiledKernels));
        foreach ((int records, int permutations) in new[] { (5, 3), (2, 15), (1, 0), (0, 4) })
        {
            Assert.Equal(Permute(one, records, permutations), Permute(several, records, permutations));
        }

        Assert.All(sessions, session => Assert.Equal(0, session.AllocatedBytes));
    }

    [Theory, InlineData(0, 1), InlineData(1, 1), InlineData(7, 100), InlineData(1000, 1), InlineData(1001, 100)]
    public void SharesCoverTheRangeOnce(int total, int filling)
    {
        int[] visits = new int[total], shares = new int[3];
        SharedWork.Run([0, 1, 2], total, filling, Visit, TestContext.Current.CancellationToken);
        Assert.All(visits, count => Assert.Equal(1, count));
        Assert.Equal(Math.Min(total, 3), shares.Count(count => count > 0));

        void Visit(int card, long first, long count, CancellationToken token)
        {
            shares[card]++;
            for (long i = first; i < first + count; i++)
            {
                Interlocked.Increment(ref visits[i]);
            }
        }
    }

    [Fact]
    public void OneDevicesFailureStopsTheOthersAndIsTheOneThrown()
    {
        Assert.Throws<DeviceFailure>(() => SharedWork.Run([0, 1], 100, 1, Work, TestContext.Current.CancellationToken));

        static void Work(int card, long first, long count, CancellationToken token)
        {
            Assert.True(card == 1 || token.WaitHandle.WaitOne(TimeSpan.FromMinutes(1)));
            token.ThrowIfCancellationRequested();
            throw new DeviceFailure("Lost.", "");
        }
    }

    private static long[] Simulate(IBackend backend)
    {
        using ISimulationPlan plan = backend.PlanSimulation(
            new() { Process = Jobs.Process(120), Table = Table, Levels = new CriticalValues[] { new(1, 2, 2) } });
        long[] psr = [0], rank = [0];
        plan.Count(1000, 41, psr, rank);
        return [psr[0], rank[0]];
    }

    private static int[] Permute(IBackend backend, int records, int permutations)
    {
        using IPermutationPlan plan = backend.PlanPermutations(new() { Length = 120, Seed = 2, Table = Table });
        PermutationTarget[] targets =
            [.. Enumerable.Range(0, records).Select(r => new PermutationTarget(r, 1, 2, 3, 1))];
        var extreme = new int[records];
        plan.Count(Jobs.Noise(120 * records), targets, 3, permutations, extreme);
        return extreme;
    }
}
