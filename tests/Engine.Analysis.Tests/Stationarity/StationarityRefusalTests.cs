using EvoSpec.Engine.Cpu;

namespace EvoSpec.Engine.Analysis.Tests;

public sealed class StationarityRefusalTests : IDisposable
{
    private static readonly Dictionary<string, StationarityOptions> BadOptions = new()
    {
        ["Alpha 0"] = new() { Alpha = 0 },
        ["Alpha 1"] = new() { Alpha = 1 },
        ["Alpha NaN"] = new() { Alpha = double.NaN },
        ["Permutations too few"] = new() { Permutations = 18 },
        ["Permutations too few for the level"] = new() { Alpha = 0.0005 },
        ["Permutations negative"] = new() { Permutations = -2 },
        ["Blocks 1"] = new() { Blocks = 1 },
        ["Blocks too short"] = new() { Blocks = 200 },
        ["Blocks empty"] = new() { Blocks = int.MaxValue, Preset = StationarityPreset.Fractal },
        ["Tapers 0"] = new() { Tapers = 0 },
        ["Tapers too many"] = new() { Tapers = 30 },
        ["Buffer negative"] = new() { Buffer = -1 },
        ["Buffer too wide"] = new() { Buffer = 2 },
        ["Buffer huge"] = new() { Buffer = 1e300 },
        ["Tests none"] = new() { Tests = StationarityTests.None },
        ["MinFrequency negative"] = new() { MinFrequency = -0.1 },
        ["MinFrequency past Nyquist"] = new() { MinFrequency = 60, SampleRate = 100 },
        ["MaxFrequency below the start"] = new() { MinFrequency = 0.2, MaxFrequency = 0.1 },
        ["MaxFrequency NaN"] = new() { MaxFrequency = double.NaN },
        ["SampleRate 0"] = new() { SampleRate = 0 },
        ["Preset unknown"] = new() { Preset = (StationarityPreset)9 },
        ["Replicate negative"] = new() { Replicate = -1 },
    };

    private readonly CpuBackend backend = new();
    private readonly double[] record = [.. Enumerable.Range(0, 512).Select(t => Math.Sin(t * t))];

    public static TheoryData<string> Cases => [.. BadOptions.Keys];

    public void Dispose() => backend.Dispose();

    [Theory]
    [MemberData(nameof(Cases))]
    public void ABadSettingIsNamed(string name) =>
        Assert.Throws<ArgumentException>(
            name.Split(' ')[0], () => Stationarity.Test(backend, record, BadOptions[name]));

    [Fact]
    public void NineteenPermutationsReachFivePercent()
    {
        double[] growing = [.. record.Select((x, t) => x * t * t)];
        CalibratedResult result = Stationarity.Test(backend, growing, new() { Permutations = 19 }).Calibrated!;
        Assert.Equal((0.05, Verdict.NonStationary), (result.PValue, result.Verdict));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(39)]
    public void AShortRecordIsRefused(int length) => AssertRefused(record[..length], "at least 40 samples");

    [Theory]
    [InlineData(double.NaN, "Sample 512 (index 511) is missing")]
    [InlineData(double.NegativeInfinity, "Sample 512 (index 511) is infinite")]
    public void AValueThatIsNotFiniteIsLocated(double value, string message)
    {
        record[511] = value;
        AssertRefused(record, message);
    }

    [Fact]
    public void AConstantRecordOrBlockIsRefused()
    {
        AssertRefused([.. record.Select(_ => 0.1)], "The record is constant");
        record.AsSpan(112, 56).Fill(3);
        AssertRefused(record, "Block 3 of 9 (samples 113 to 168");
    }

    [Fact]
    public void CancellationStopsTheTest() => Assert.ThrowsAny<OperationCanceledException>(
        () => Stationarity.Test(backend, record, cancellationToken: new(canceled: true)));

    private void AssertRefused(double[] bad, string message) => Assert.Contains(
        message, Assert.Throws<ArgumentException>("samples", () => Stationarity.Test(backend, bad)).Message);
}
