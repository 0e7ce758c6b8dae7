namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>How the backend treats a device: its memory, its kernels and its limits.</summary>
public sealed class GpuBackendTests
{
    private static readonly SpectrumJob Spectrum = Jobs.Spectrum(50, 20, 64, 3);

    private static readonly SimulationJob Simulation = new()
    {
        Process = Jobs.Process(120),
        Table = Jobs.Table(40, 3, Precision.Single),
        Levels = new CriticalValues[] { new(1, 2, 2) },
    };

    [Fact]
    public void KernelsCompileOnceAndMemoryDoesNotGrowWithTheRecord()
    {
        using var backend = new GpuBackend(GpuDevice.Emulator.With(limits => limits with { ChunkBytes = 1 << 10 }));
        using (ISpectrumPlan<float> plan = backend.PlanSpectrum<float>(Spectrum))
        {
            var rows = new float[80 * Spectrum.Bins];
            plan.Execute(Jobs.Noise(Spectrum.SamplesFor(8)), rows);
            long held = backend.Session.AllocatedBytes;
            DeviceTimes times = backend.Session.Profile(() => plan.Execute(Jobs.Noise(Spectrum.SamplesFor(80)), rows));
            Assert.Equal(held, backend.Session.AllocatedBytes);
            Assert.True(times.Kernels > TimeSpan.Zero && times.Transfers > TimeSpan.Zero);
        }

        backend.Rows<float>(Jobs.Spectrum(30, 7, 45, 2) with { Adaptive = true }, Jobs.Noise(30));
        Assert.Equal(2, backend.Session.CompiledKernels); // One narrows the samples, and one does the rest.
        Assert.Equal(0, backend.Session.AllocatedBytes);
    }

    [Fact]
    public void ACancelledCallFreesItsWorkspace()
    {
        using var backend = new GpuBackend(GpuDevice.Emulator);
        using ISimulationPlan plan = backend.PlanSimulation(Simulation);
        long tables = backend.Session.AllocatedBytes;
        plan.Count(0, 4, [0], [0]);
        Assert.True(backend.Session.AllocatedBytes > tables);

        using var cancellation = new CancellationTokenSource();
        long small = backend.Session.AllocatedBytes;
        var canceller = new Thread(() =>
        {
            SpinWait.SpinUntil(() => backend.Session.AllocatedBytes > small, TimeSpan.FromMinutes(1));
            cancellation.Cancel();
        });
        canceller.Start();
        Assert.ThrowsAny<OperationCanceledException>(() => plan.Count(0, long.MaxValue, [0], [0], cancellation.Token));
        canceller.Join();
        Assert.Equal(tables, backend.Session.AllocatedBytes);
    }

    [Fact]
    public void AJobTooLargeForTheDeviceIsRefusedAndLeavesNothingBehind()
    {
        using var backend = new GpuBackend(GpuDevice.Emulator.With(limits => limits with { MemoryBytes = 12 << 10 }));
        var refusal =
            Assert.Throws<NotSupportedException>(() => backend.PlanSpectrum<double>(Jobs.Spectrum(400, 1, 512, 4)));
        Assert.Contains("does not fit", refusal.Message);
        Assert.Equal(0, backend.Session.AllocatedBytes);

        // Here the tables fit, and the buffers of a call do not.
        using ISpectrumPlan<float> plan = backend.PlanSpectrum<float>(Spectrum);
        long tables = backend.Session.AllocatedBytes;
        Assert.Throws<NotSupportedException>(
            () => plan.Execute(new double[Spectrum.SamplesFor(100)], new float[100 * Spectrum.Bins]));
        Assert.Equal(tables, backend.Session.AllocatedBytes);
    }

    [Fact]
    public void ADeviceWithoutDoublePrecisionRefusesItAndDrawsInSingle()
    {
        GpuDevice emulator = GpuDevice.Emulator;
        using var backend =
            new GpuBackend(new GpuDevice(emulator, emulator.Limits, emulator.Info with { SupportsDouble = false }));
        TableJob table = Simulation.Table with { Precision = Precision.Double };
        Assert.Throws<NotSupportedException>(() => backend.PlanSpectrum<double>(Spectrum));
        Assert.Throws<NotSupportedException>(() => backend.PlanSimulation(Simulation with { Table = table }));
        Assert.Throws<NotSupportedException>(
            () => backend.PlanPermutations(new() { Length = 120, Seed = 1, Table = table }));

        foreach (NoiseKind noise in Enum.GetValues<NoiseKind>())
        {
            ProcessJob process = Simulation.Process with { Noise = noise, NoiseDegrees = 4, Scale = 1e-90 };
            double[] expected = new double[240], actual = new double[240];
            Backends.Get("cpu").Draw(process, 7, expected);
            backend.Draw(process, 7, actual);
            Assert.All(expected.Zip(actual), pair => Assert.Equal(pair.First, pair.Second, 1e-94));
        }
    }

    [Fact]
    public void WhatIsDisposedOfSaysSoAndMayBeDisposedOfAgain()
    {
        var backend = new GpuBackend(GpuDevice.Emulator);
        ISpectrumPlan<float> closed = backend.PlanSpectrum<float>(Spectrum);
        ISpectrumPlan<float> open = backend.PlanSpectrum<float>(Spectrum);
        closed.Dispose();
        closed.Dispose();
        Assert.Throws<ObjectDisposedException>(() => closed.Execute(new double[50], new float[33]));
        backend.Dispose();
        backend.Dispose();
        Assert.Throws<ObjectDisposedException>(() => open.Execute(new double[50], new float[33]));
        Assert.Throws<ObjectDisposedException>(() => backend.PlanSpectrum<float>(Spectrum));
        open.Dispose();
    }

    [Fact]
    public void TheEmulatorIsNeitherFoundNorACard()
    {
        Assert.DoesNotContain(GpuDevice.FindAll(), device => device.Info.Backend == "emulator");
        Assert.False(GpuDevice.Emulator.IsDiscrete);
    }
}
