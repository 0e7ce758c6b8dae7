namespace EvoSpec.Engine.Analysis;

/// <summary>Checks a <see cref="ProcessModel"/> and turns it into the plain numbers that a backend takes.</summary>
internal static class ProcessDesign
{
    private const int MaxOrder = 256;
    private const int MaxBurnIn = 1 << 20;
    private const int PathPoints = 1024;

    // exp(400) is 5e173, which leaves room for the scale and the filter's gain.
    private const double MaxLogEnvelope = 400;

    /// <summary>Refuses a model that cannot be drawn at a length, without taking memory for it.</summary>
    public static void Validate(ProcessModel model, int length)
    {
        ArgumentNullException.ThrowIfNull(model);
        ArgumentNullException.ThrowIfNull(model.Noise, nameof(model.Noise));
        ValidateCoefficients(model.Ar, nameof(model.Ar));
        ValidateCoefficients(model.Ma, nameof(model.Ma));
        ValidateCoefficients(model.ArEnd ?? [], nameof(model.ArEnd));
        Require.That(
            model.Scale is >= 1e-100 and <= 1e100, nameof(model.Scale), "The scale must be from 1e-100 to 1e100.");

        (double[] first, double[] last) = Ends(model);
        const string Way = "its polynomial must have every root outside the unit circle.";
        Require.That(Autoregression.IsStationary(first), nameof(model.Ar), $"The AR process is not stationary: {Way}");
        if (model.ArEnd is not null)
        {
            // From order 3 up the stationary region is not convex, so the ends alone do not settle it.
            int points = model.Break is null ? Math.Clamp(length - 1, 1, PathPoints) : 1;
            Require.That(
                Enumerable.Range(1, points).All(point =>
                    Autoregression.IsStationary([.. first.Zip(last, (a, b) => a + ((b - a) * point / points))])),
                nameof(model.ArEnd),
                $"The AR process is not stationary at its end, or on the way there: {Way}");
        }

        if (model.Break is { } sample)
        {
            Require.That(
                model.ArEnd is not null, nameof(model.Break), "A break needs ArEnd, the coefficients after it.");
            Require.That(
                sample >= 1 && sample < length,
                nameof(model.Break),
                $"In a record of {length} samples, the break must be a sample from 1 to {length - 1}.");
        }

        Require.That(
            model.Garch is not var (alpha, beta) || (alpha >= 0 && beta >= 0 && alpha + beta < 1),
            nameof(model.Garch),
            "GARCH needs two weights that are not negative and add up to less than 1, such as 0.1 and 0.85.");
        if (model.Modulation is { } width)
        {
            Require.That(
                width > 0 && double.IsFinite(width),
                nameof(model.Modulation),
                "The modulation must be a positive width in samples, such as 200.");
            double least = Math.Ceiling(length / Math.Sqrt(8 * MaxLogEnvelope));
            Require.That(
                LogEnvelope(length, length, width) <= MaxLogEnvelope,
                nameof(model.Modulation),
                FormattableString.Invariant(
                    $"A modulation of {width} over {length} samples would overflow. Use at least {least}."));
        }
    }

    /// <summary>
    /// Refuses a modulation whose quiet blocks would be rounding error alone. Taking out the record's mean, which its
    /// loud ends set, costs them their digits; the fractal preset then takes out each block's mean and has no more.
    /// </summary>
    public static void ValidateRange(double? modulation, int length, TestOptions options)
    {
        double limit = options.Precision == Precision.Single ? 15 : 30;
        if (modulation is { } width && options.Preset == StationarityPreset.Fractal
            && options.Runs(StationarityTests.Psr | StationarityTests.Rank))
        {
            int least = (int)Math.Ceiling(length / Math.Sqrt(8 * limit));
            Require.That(
                LogEnvelope(length, length, width) <= limit,
                nameof(ProcessModel.Modulation),
                FormattableString.Invariant(
                    $"With the fractal preset, a modulation of {width} over {length} samples loses the quiet blocks ")
                + $"to rounding. Use at least {least}, or the paper preset.");
        }
    }

    public static ProcessJob Job(ProcessModel model, int length, ulong seed)
    {
        Validate(model, length);
        (double[] first, double[] last) = Ends(model);
        double[] ma = [.. model.Ma];
        int steps = model.Break is null ? Math.Max(length - 1, 1) : 1;
        return new()
        {
            Length = length,
            Seed = seed,
            Noise = model.Noise.Kind,
            NoiseDegrees = model.Noise.DegreesOfFreedom,
            Ar = first,
            ArSlope = model.ArEnd is null ? null : first.Zip(last, (a, b) => (b - a) / steps).ToArray(),
            Break = model.Break ?? 0,
            GarchAlpha = model.Garch?.Alpha ?? 0,
            GarchBeta = model.Garch?.Beta ?? 0,
            Ma = ma,
            Start = Start(first, ma),
            BurnIn = model.IsGaussian ? 0 : BurnIn(model),
            Envelope = model.Modulation is { } width ? Envelope(length, width) : null,
            Scale = model.Scale,
        };
    }

    /// <summary>
    /// The start has the exact covariance, which is all that Gaussian noise needs. Other noise runs until the start's
    /// weight is 1e-3, and so its share of any higher cumulant 1e-9. GARCH's variance first forgets its own start.
    /// </summary>
    public static int BurnIn(ProcessModel model)
    {
        double[] ar = Ends(model).First;
        return (ar.Length == 0 ? 0 : ar.Length + StepsToForget(Autoregression.SpectralRadius(ar)))
            + (model.Garch is var (alpha, beta) ? model.Ma.Count + StepsToForget(alpha + beta) : 0);
    }

    /// <summary>The same records times a power of two that brings them near 1, where no square overflows.</summary>
    public static ProcessJob NearUnitScale(ProcessJob job)
    {
        if (job.Envelope.IsEmpty)
        {
            return job with { Scale = Math.ScaleB(job.Scale, -Math.ILogB(job.Scale)) };
        }

        double[] envelope = job.Envelope.ToArray();
        int exponent = Math.ILogB(envelope[^1]);
        foreach (ref double factor in envelope.AsSpan())
        {
            factor = Math.ScaleB(factor, -exponent);
        }

        return NearUnitScale(job with { Envelope = default }) with { Envelope = envelope };
    }

    private static void ValidateCoefficients(IReadOnlyList<double> coefficients, string parameter)
    {
        ArgumentNullException.ThrowIfNull(coefficients, parameter);
        Require.That(coefficients.Count <= MaxOrder, parameter, "There may be at most 256 coefficients.");
        foreach (double coefficient in coefficients)
        {
            Require.That(Math.Abs(coefficient) <= 1e6, parameter, "A coefficient must be a number within ±1e6.");
        }
    }

    private static (double[] First, double[] Last) Ends(ProcessModel model)
    {
        IReadOnlyList<double> end = model.ArEnd ?? model.Ar;
        int order = Math.Max(model.Ar.Count, end.Count);
        return ([.. model.Ar, .. new double[order - model.Ar.Count]], [.. end, .. new double[order - end.Count]]);
    }

    /// <summary>With U the pure autoregression, Y = U + Σ ma_j·U(−j) and Z = U − Σ ar_i·U(−i).</summary>
    private static double[] Start(double[] ar, double[] ma)
    {
        int size = ar.Length + ma.Length;
        double[][] factor = Autoregression.CovarianceFactor(ar, size);
        var start = new double[size * size];
        for (int row = 0; row < size; row++)
        {
            (int lag, double[] taps, int sign) = row < ar.Length ? (row, ma, 1) : (row - ar.Length, ar, -1);
            for (int tap = 0; tap <= taps.Length; tap++)
            {
                double weight = tap == 0 ? 1 : sign * taps[tap - 1];
                for (int column = 0; column < size; column++)
                {
                    start[(row * size) + column] += weight * factor[size - 1 - lag - tap][column];
                }
            }
        }

        return start;
    }

    private static int StepsToForget(double rate) =>
        (int)Math.Min(Math.Abs(Math.Log(1e-3) / Math.Log(rate)), MaxBurnIn);

    private static double[] Envelope(int length, double width)
    {
        var envelope = new double[length];
        for (int t = 1; t <= length; t++)
        {
            envelope[t - 1] = Math.Exp(LogEnvelope(t, length, width));
        }

        return envelope;
    }

    private static double LogEnvelope(int t, int length, double width) => Math.Pow((t - (length / 2.0)) / width, 2) / 2;
}
