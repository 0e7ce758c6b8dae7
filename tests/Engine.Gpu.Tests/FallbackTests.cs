using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>What <c>auto</c> does with a device that is too small. .ci/gpu tries those that fail.</summary>
public sealed class FallbackTests
{
    [Fact]
    public void AJobThatDoesNotFitGoesToTheCpuWithOneWarningAndSaysWhereItRan()
    {
        var warnings = new List<string>();
        var small = new GpuBackend(GpuDevice.Emulator.With(limits => limits with { MemoryBytes = 40 << 10 }));
        using var backend = new FallbackBackend(small, () => new CpuBackend(), warnings.Add);
        Assert.Equal("emulator", Draw(backend, 32).Device.Backend);
        Assert.Empty(warnings);

        Spectrogram<double> large = Draw(backend, 1024);
        Assert.Equal("cpu", large.Device.Backend);
        Assert.Equal(Draw(Backends.Get("cpu"), 1024).Power.ToArray(), large.Power.ToArray());
        Assert.Equal("cpu", Draw(backend, 32).Device.Backend);
        Assert.Matches("^The job does not fit .* Going on with the CPU.$", Assert.Single(warnings));
        Assert.Equal(0, small.Session.AllocatedBytes);

        static Spectrogram<double> Draw(IBackend backend, int window) =>
            Multitaper.Spectrogram(backend, Jobs.Noise(2 * window), new() { Window = window, Step = window });
    }
}
