using System.Runtime.InteropServices;
using CsCheck;

namespace EvoSpec.Engine.Cli.Tests;

public sealed class SpectrogramInputTests : SpectrogramScene
{
    private const string Sparse = "--window 32 --step 499";

    [Theory]
    [InlineData(1e25, "overflows")]
    [InlineData(1e-21, "underflows")]
    public void PowerOutsideSinglePrecisionNamesTheWayOut(double scale, string cause)
    {
        Run(Npy([.. Noise(500).Select(sample => scale * sample)]), "--precision single")
            .Refused(cause, "--precision double");
        string partly = Npy([.. Noise(500).Select((sample, t) => t < 400 ? sample : scale * sample)]);
        Assert.Contains("--precision double", Run(partly, "--precision single").Succeeded().Error);
    }

    [Theory]
    [InlineData(1e200, "too large to square.")]
    [InlineData(0, "it is constant")]
    public void AResultWithNothingInItIsExplained(double scale, string cause)
    {
        string input = Npy([.. Noise(500).Select(sample => scale * sample)]);
        Assert.Contains(cause, Run(input, "--precision double").Succeeded().Error);
    }

    [Theory]
    [InlineData("--window 50s", "--window 50s is taken as 50 samples")]
    [InlineData("--from 2min", "--from 2min is taken as 120 samples")]
    [InlineData("--to 501", "--to is past the end of channel '1', which has 500 samples")]
    [InlineData("--window 50 --to 500", null)]
    [InlineData("--window 50s --fs 1", null)]
    public void ALengthThatMayNotBeMeantGetsAWarning(string flags, string? warning)
    {
        foreach (string input in (string[])[Npy(Noise(500)), Column(Noise(500))])
        {
            string error = Run(input, flags).Succeeded().Error;
            Assert.Equal(warning is null ? 0 : 1, error.Count(c => c == '\n'));
            Assert.Contains(warning ?? "", error);
        }
    }

    [Fact]
    public void CuttingAndTransformingEqualDoingSoBeforehand()
    {
        double[] samples = [.. Noise(200_000).Select(value => value + 1)];
        string input = new NpyArray(samples.Length, 1, samples).Save(Folder.File("whole.npy"));
        Gen<int> from = Gen.OneOf(Gen.Int[0, 100_000], Gen.Int[65_520, 65_540]);
        Gen.Select(from, Gen.Int[40, 150_000], Gen.OneOf("none", "diff", "log", "logdiff")).Sample(
            (start, count, transform) =>
            {
                double[] cut = [.. samples.Skip(start).Take(count)];
                cut = transform.Contains("log") ? Array.ConvertAll(cut, Math.Log) : cut;
                cut = transform.Contains("diff") ? [.. cut.Zip(cut.Skip(1), (a, b) => b - a)] : cut;
                Assert.Equal(
                    Power(Npy(cut), Sparse).Values,
                    Power(input, $"{Sparse} --from {start} --to {start + count} --transform {transform}").Values);
                Assert.Equal(cut.Length, Metadata().GetProperty("length").GetInt32());
            },
            seed: "0000000000a1",
            iter: 24,
            threads: 1);
    }

    [Fact]
    public void TextAndAPipeGetTheSameDefaultsAsAnArray()
    {
        double[] samples = Noise(100_000);
        using var pipe = new OneWayStream(MemoryMarshal.AsBytes<double>(samples).ToArray());
        double[] expected = Power(Npy(samples), "").Values;
        Assert.Equal(expected, Power(Column(samples), "").Values);
        Assert.Equal(expected, Power("-", "--raw f64", pipe).Values);
    }

    [Fact]
    public void TextTooWideToHoldIsMeasuredAndReadAgain()
    {
        const int Channels = 64;
        var random = new Random(1);
        string[] rows =
            [.. Enumerable.Range(0, 97).Select(_ => string.Join(',', random.GetItems<int>([1, 2, 7], Channels)))];
        string input = Text("in.csv", string.Join('\n', Enumerable.Range(0, 70_000).Select(i => rows[i % 97])));
        Run(input, "--channel all --step 9000 --out ~x.npy").Succeeded();

        Assert.Equal(70_000, Metadata("x-64.json").GetProperty("length").GetInt32());
        Assert.Equal(Power(input, "--channel 64 --step 9000").Values, NpyArray.Load(Folder.File("x-64.npy")).Values);
    }

    [Theory]
    [InlineData("--window 501", "--window", "500 samples is shorter")]
    [InlineData("--fs 10 --step 10ms", "--step 10ms is 0 samples")]
    [InlineData("--window 64 --nfft 63", "--nfft", "window of 64")]
    [InlineData("--window 16 --nw 8", "--nw")]
    [InlineData("--nw 0", "--nw")]
    [InlineData("--window 16 --tapers 16", "--tapers")]
    [InlineData("--fs 10 --fmin 3 --fmax 2", "--fmin", "No frequency")]
    [InlineData("--fs 10 --fmin 6", "--fmin", "No frequency")]
    [InlineData("--fs 0", "--fs", "positive")]
    [InlineData("--fs -40", "--fs", "positive")]
    [InlineData("--fs inf", "--fs")]
    [InlineData("--nfft 2147483647", "--nfft")]
    [InlineData("--window 99999999999", "--window", "at most")]
    [InlineData("--fs 1e30 --step 1h", "--step", "at most")]
    [InlineData("--smooth 4", "--smooth", "odd")]
    [InlineData("--from 500", "--from is past")]
    [InlineData("--from 200 --to 100", "--from 200", "--to 100")]
    [InlineData("--transform log", "positive", "sample 1 ")]
    [InlineData("--channel 2", "--channel", "'2'")]
    [InlineData("--raw-channels 2", "--raw-channels", "--raw.")]
    [InlineData("--fmax 0 --log-frequency", "--log-frequency")]
    [InlineData("--db-range 5,1", "--db-range")]
    public void BadSettingsAreRefusedAndNothingIsWritten(string flags, params string[] phrases)
    {
        Run(Column(Noise(500)), flags + " --out ~x.npy --plot ~x.png").Refused(phrases);
        Assert.Equal(["in.txt"], Files());
    }

    [Fact]
    public void BadFilesAreRefusedAndAnEarlierOutputIsKept()
    {
        const string Flags = "--window 64 --out ~x.csv";
        string earlier = Text("x.csv", "earlier");
        Run(Folder.File("absent.txt"), Flags).Refused("absent.txt", "does not exist");
        Run(Text("in.txt", ""), Flags).Refused("in.txt", "empty");
        Run("-", Flags).Refused("standard input", "empty");
        Run(Text("in.txt", string.Concat(Enumerable.Repeat("1\n2\n", 200_000)) + "oops\n3\n"), Flags)
            .Refused("400001", "oops");
        Run(Text("in.txt", "a,b\n1.5,2\n0.3,4\n7,1\n"), Flags).Refused("--channel", "'a'", "'b'");

        Assert.Equal(["in.txt", "x.csv"], Files());
        Assert.Equal("earlier", File.ReadAllText(earlier));
    }

    [Fact]
    public void OutputsMustBeKnownKindsAndNotTheInput()
    {
        string input = Text("x.json", string.Join('\n', Noise(100).Select(Spell)));
        Run(input, "--out ~x.npy").Refused("x.json", "would replace the input");
        Run(input, "--out ~x.mat").Refused(".npy or .csv");
        Run(input, "--plot ~x.jpg").Refused(".png, .svg or .pdf");
        Assert.Equal(["x.json"], Files());
    }
}
