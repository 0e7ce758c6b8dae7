using EvoSpec.Calibration;
using MathNet.Numerics.Distributions;

namespace EvoSpec.ChangeTrials;

/// <summary>One piece of a process: its end, its ARMA coefficients and its noise's standard deviation.</summary>
internal sealed record Part(int End, double[] Ar, double Deviation = 1, double Ma = 0);

/// <summary>Draws the records of the trials. Frequencies are in cycles a sample.</summary>
internal sealed class Records(int seed)
{
    // Samples dropped at each end, so that no filter is still settling.
    private const int Margin = 2000;

    private readonly Random random = new(seed);

    public double Gaussian() => Normal.Sample(random, 0, 1);

    public double Student(double degrees) => StudentT.Sample(random, 0, 1, degrees);

    public double Uniform() => random.NextDouble();

    /// <summary>One recursion that runs through all the parts, with Gaussian noise unless another is given.</summary>
    public double[] Arma(Part[] parts, Func<double>? noise = null)
    {
        var x = new double[Margin + parts[^1].End];
        double last = 0;
        for (int t = 0, i = 0; t < x.Length; t++)
        {
            i += t - Margin == parts[i].End ? 1 : 0;
            double z = parts[i].Deviation * (noise ?? Gaussian)();
            (x[t], last) = (z + (parts[i].Ma * last), z);
            for (int lag = 1; lag <= Math.Min(t, parts[i].Ar.Length); lag++)
            {
                x[t] += parts[i].Ar[lag - 1] * x[t - lag];
            }
        }

        return x[Margin..];
    }

    /// <summary>The parts, passed through a filter.</summary>
    public double[] Filtered(Part[] parts, Filters.Filter filter, Func<double>? noise = null)
    {
        Part[] longer = [.. parts.Select(part => part with { End = part.End + Margin })];
        longer[^1] = longer[^1] with { End = longer[^1].End + Margin };
        double[] x = Arma(longer, noise);
        filter(x);
        return x[Margin..^Margin];
    }

    /// <summary>GARCH(1, 1) noise of variance 1.</summary>
    public Func<double> Garch(double alpha, double beta)
    {
        double variance = 1;
        return () =>
        {
            double x = Math.Sqrt(variance) * Gaussian();
            variance = 1 - alpha - beta + (alpha * x * x) + (beta * variance);
            return x;
        };
    }

    /// <summary>Adds a sinusoid of random phase, from one sample on.</summary>
    public double[] WithTone(double[] x, double amplitude, double frequency, int from = 0)
    {
        double phase = Uniform();
        for (int t = from; t < x.Length; t++)
        {
            x[t] += amplitude * double.SinPi(2 * ((frequency * t) + phase));
        }

        return x;
    }
}
