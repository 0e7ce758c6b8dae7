using System.Text.Json;
using EvoSpec.Engine.Analysis;
using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class BenchTests
{
    [Fact]
    public void TheRatesFollowFromTheShapeAndTheTime()
    {
        JsonElement line = Assert.Single(Tool
            .Run("bench --shape 1100,100,50,128,3 --backend cpu --threads 1 --precision single --json".Split(' '))
            .JsonLines());
        double seconds = line.GetProperty("seconds").GetDouble();
        Assert.Equal("single", line.GetProperty("precision").GetString());
        Assert.Equal(1, line.GetProperty("threads").GetInt32());
        Assert.Equal(1100, line.GetProperty("samplesPerSecond").GetDouble() * seconds, 1e-6);
        Assert.Equal(21, line.GetProperty("framesPerSecond").GetDouble() * seconds, 1e-6);
        Assert.Equal(21 * 3 * 2.5 * 128 * 7, line.GetProperty("gflops").GetDouble() * 1e9 * seconds, 1e-3);
        Assert.False(line.TryGetProperty("kernelSeconds", out _));
    }

    [Fact]
    public void AGpuIsCheckedAndItsKernelsAreTimedApart()
    {
        JsonElement line = Assert.Single(
            Tool.Run("bench", "--shape", "100,50,50,64,2", "--backend", "emulator", "--json").JsonLines());
        Assert.Equal("emulator", line.GetProperty("backend").GetString());
        Assert.InRange(line.GetProperty("difference").GetDouble(), 0, 1e-13);
        Assert.True(line.GetProperty("kernelSeconds").GetDouble() > 0);
        Assert.True(line.GetProperty("transferSeconds").GetDouble() > 0);
    }

    [Fact]
    public void AResultThatDiffersFromTheCpusIsRefused()
    {
        using var cpu = new CpuBackend();
        var workload = new SpectrogramWorkload("small", 200, 50, 50, 64, 3);
        using ITrial reference = workload.Prepare(cpu, Precision.Double);
        using ITrial same = workload.Prepare(cpu, Precision.Double);
        using ITrial other = (workload with { Tapers = 4 }).Prepare(cpu, Precision.Double);
        reference.Run(default);
        Compared(same).Require();
        Assert.Throws<InvalidOperationException>(Compared(other).Require);

        Agreement Compared(ITrial trial)
        {
            trial.Run(default);
            return new(workload, cpu.Device, Precision.Double) { Difference = trial.DifferenceFrom(reference) };
        }
    }

    [Fact]
    public void AReportWithoutAGpuSaysSoAndHasTheCpusTime()
    {
        using var folder = new TemporaryFolder();
        Tool.Run([.. "bench --shape 1100,100,50,128,3 --backend cpu --report".Split(' '), folder.File("r.md")])
            .Succeeded();
        string report = File.ReadAllText(folder.File("r.md"));
        Assert.Contains("No GPU was checked.", report);
        Assert.Matches(@"## Devices and drivers[^#]*emulator[^#]*## Timings[^#]*custom +cpu: ", report);
    }

    [Fact]
    public void TheSimulationIsTabledAndDrawn()
    {
        using var folder = new TemporaryFolder();
        Outcome outcome = Tool.Run(
            [.. "bench --workload simulation --replicates 64 --backend cpu --plot".Split(' '), folder.File("b.png")]);
        Assert.Contains("replicates/s", outcome.Succeeded().Out);
        Assert.DoesNotContain("GFLOP", outcome.Out);
        Assert.Equal("PNG"u8.ToArray(), File.ReadAllBytes(folder.File("b.png"))[1..4]);
    }

    [Theory]
    [InlineData("--workload nap", "sleep, audio, dense, mixed, prime, simulation")]
    [InlineData("--workload sleep --shape 9,8,1,8,1", "Give one of them")]
    [InlineData("--report card.txt", "must end in .md")]
    [InlineData("--workload sleep --replicates 5", "--replicates")]
    [InlineData("--shape 1000,100,50", "five numbers")]
    [InlineData("--shape 1000,100,0,128,3", "--shape needs a whole number from 1")]
    [InlineData("--shape 10,100,50,128,3", "WINDOW must not exceed SAMPLES")]
    [InlineData("--shape 1000,100,50,64,3", "NFFT must be from WINDOW")]
    [InlineData("--shape 1000,10,50,64,9", "TAPERS must be at most")]
    [InlineData("--shape 100000000,100,1,4096,3", "2^29")]
    public void BadFlagsAreRefused(string flags, string phrase) =>
        Tool.Run(["bench", .. flags.Split(' ')]).Refused(phrase);
}
