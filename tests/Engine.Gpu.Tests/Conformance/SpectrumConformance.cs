using CsCheck;

namespace EvoSpec.Engine.Gpu.Tests;

/// <summary>What every backend's sliding spectrum must do.</summary>
public sealed class SpectrumConformance
{
    public static MatrixTheoryData<string, Precision> Cases => Backends.InBothPrecisions;

    [Theory, MemberData(nameof(Cases))]
    public void RandomJobsMatchThePlainDft(string name, Precision precision)
    {
        IBackend backend = Backends.Get(name, precision);
        Gen<SpectrumJob> jobs =
            from window in Gen.Int[6, 90]
            from shape in Gen.Select(Gen.Int[1, 120], Gen.Int[window, 3 * window], Gen.Int[1, 6])
            from band in Gen.Select(Gen.OneOf(0, 0, 1, 0.7, 2.25), Gen.OneOf(1, 1, 2, 5), Gen.Int[1, 200])
            from options in Gen.Select(Gen.Enum<Detrend>(), Gen.OneOf(false, false, true))
            select Jobs.Spectrum(window, shape.Item1, shape.Item2, shape.Item3) with
            {
                FirstBin = band.Item1,
                BinStride = band.Item2,
                Bins = Math.Min(band.Item3, (int)(((shape.Item2 / 2.0) - band.Item1) / band.Item2) + 1),
                Detrend = options.Item1,
                Adaptive = options.Item2,
            };
        var random = new PCG(1, 4);
        for (int trial = 0; trial < 25; trial++)
        {
            SpectrumJob job = jobs.Generate(random, null, out _);
            backend.AssertMatchesPlainDft(precision, job, Jobs.Noise(job.SamplesFor(2) + (job.Step / 2), trial));
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void EveryRadixAndPrimeLengthsMatchThePlainDft(string name, Precision precision)
    {
        foreach (int nfft in new[] { 1, 2, 3, 4, 5, 7, 8, 16, 32, 225, 294, 512, 97, 331 })
        {
            SpectrumJob job = Jobs.Spectrum(Math.Min(nfft, 240), 5, nfft, Math.Min(nfft, 3));
            Backends.Get(name, precision).AssertMatchesPlainDft(precision, job, Jobs.Noise(job.SamplesFor(2)));
        }
    }

    [Theory, MemberData(nameof(Backends.UncrampedInBothPrecisions), MemberType = typeof(Backends))]
    public void LongTransformsMatchThePlainDft(string name, Precision precision)
    {
        foreach (int nfft in new[] { 12_288, 6007 })
        {
            SpectrumJob job = Jobs.Spectrum(nfft - 7, 9, nfft, 2) with
            {
                Detrend = Detrend.Linear,
                BinStride = nfft / 24,
                Bins = 12,
            };
            Backends.Get(name, precision).AssertMatchesPlainDft(precision, job, Jobs.Noise(job.SamplesFor(2)));
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void NoFrameAffectsAnother(string name, Precision precision)
    {
        // Frames 1, 3, 5 and 7 are loud, NaN, infinite and silent; the samples between frames are NaN too.
        double[] samples = Jobs.Noise(9 * 50);
        for (int u = 0; u < 50; u++)
        {
            samples[50 + u] *= 1e5;
            samples[350 + u] = 0;
        }

        (samples[150], samples[297], samples[49], samples[99]) =
            (double.NaN, double.PositiveInfinity, double.NaN, double.NaN);
        foreach (SpectrumJob job in Variants(Jobs.Spectrum(48, 50, 64, 3)))
        {
            Backends.Get(name, precision).AssertMatchesPlainDft(precision, job, samples);
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void AnOffsetCostsNoPrecisionWhenDetrending(string name, Precision precision)
    {
        double[] samples = [.. Jobs.Noise(260).Select((value, u) => 83_886_071.3 + (0.01 * u) + value)];
        foreach (SpectrumJob job in Variants(Jobs.Spectrum(200, 30, 256, 3)).Where(job => job.Detrend != Detrend.None))
        {
            Backends.Get(name, precision).AssertMatchesPlainDft(precision, job, samples);
        }
    }

    [Theory, MemberData(nameof(Cases))]
    public void AdaptiveWeightsHoldOverAWideRangeOfPower(string name, Precision precision)
    {
        SpectrumJob job = Jobs.Spectrum(96, 40, 128, 5) with
        {
            Adaptive = true,
            Tapers = Analysis.Tapers.Dpss(96, 4, 5).Values,
            Weights = new[] { 1, 1 - 1e-9, 1 - 1e-6, 0.9999, 0.99 },
        };
        double[] samples =
            [.. Jobs.Noise(job.SamplesFor(2)).Select((value, u) => 1e-6 * (value + (300 * Math.Sin(u))))];
        Backends.Get(name, precision).AssertMatchesPlainDft(precision, job, samples);
    }

    [Theory, MemberData(nameof(Cases))]
    public void ARowIsTheSameToTheBitHoweverTheRecordIsCut(string name, Precision precision)
    {
        IBackend backend = Backends.Get(name, precision);
        SpectrumJob job = Jobs.Spectrum(60, 25, 64, 3) with { Detrend = Detrend.Linear };
        double[] samples = Jobs.Noise(job.SamplesFor(41));
        double[] whole = backend.Rows(precision, job, samples);
        foreach ((int first, int frames) in new[] { (0, 1), (3, 18), (38, 3) })
        {
            Assert.Equal(
                whole.Skip(first * job.Bins).Take(frames * job.Bins),
                backend.Rows(precision, job, samples.AsSpan(first * job.Step, job.SamplesFor(frames)).ToArray()));
        }
    }

    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void FloatSamplesGiveTheSameRowsAndNothingIsWrittenPastThem(string name)
    {
        SpectrumJob job = Jobs.Spectrum(40, 16, 48, 2) with { Detrend = Detrend.Constant };
        float[] samples = [.. Jobs.Noise(job.SamplesFor(5) + 15).Select(value => (float)value + 100)];
        float[] expected = Backends.Get(name).Rows<float>(job, Array.ConvertAll(samples, value => (double)value));
        using ISpectrumPlan<float> plan = Backends.Get(name).PlanSpectrum<float>(job);
        float[] rows = [.. Enumerable.Repeat(-1f, expected.Length + 3)];

        Assert.Equal(0, plan.Execute(samples.AsSpan(0, 39), rows));
        Assert.All(rows, value => Assert.Equal(-1, value));
        Assert.Equal(5, plan.Execute(samples, rows));
        Assert.All(expected.Append(-1).Append(-1).Append(-1).Zip(rows), pair =>
            Assert.Equal(pair.First, pair.Second, 2e-5f * expected.Max()));
    }

    [Theory, MemberData(nameof(Backends.All), MemberType = typeof(Backends))]
    public void SamplesOfEitherPrecisionServeTheOther(string name)
    {
        // With a window of one sample, a row is its square.
        SpectrumJob job = Jobs.Spectrum(1, 1, 1, 1) with { Weights = new[] { 1.0 } };
        double[] samples = [0, -0.0, 1e-300, 1, -3, 1.9999999999, 1e-15, -7e17, 1e300, double.NaN, .. Jobs.Noise(20)];
        float[] floats = Array.ConvertAll(samples, value => (float)value);
        Assert.All(floats.Zip(Backends.Get(name).Rows<float>(job, samples)), pair => Assert.Equal(
            float.IsFinite(pair.First) ? pair.First * pair.First : float.NaN,
            pair.Second,
            float.IsFinite(pair.First) ? 1e-6f * pair.First * pair.First : 0));

        using ISpectrumPlan<double> plan = Backends.Get(name, Precision.Double).PlanSpectrum<double>(job);
        var rows = new double[floats.Length];
        plan.Execute(floats, rows);
        Assert.Equal(Backends.Get(name).Rows<double>(job, Array.ConvertAll(floats, value => (double)value)), rows);
    }

    private static SpectrumJob[] Variants(SpectrumJob job) =>
    [
        job,
        job with { Detrend = Detrend.Constant, Nfft = job.Nfft + 3 },
        job with { Detrend = Detrend.Linear, Adaptive = true },
        job with { Adaptive = true },
    ];
}
