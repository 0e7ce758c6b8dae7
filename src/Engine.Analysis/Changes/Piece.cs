using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// A stretch between two breaks, with the autoregression that describes it most briefly:
/// x(t) − mean = Σ ar_i·(x(t − i) − mean) + Z(t). It is immutable, and so thread-safe.
/// </summary>
public sealed class Piece
{
    internal Piece(ReadOnlySpan<double> record, Range range, CancellationToken cancellationToken)
    {
        (Start, Length) = range.GetOffsetAndLength(record.Length);
        double[] centred = record[range].ToArray();
        int exponent = Standardisation.Apply(centred);
        Mean = record[Start] - Math.ScaleB(centred[0], exponent);
        var fit = new AutoregressiveFit(centred, Math.Log(Length), cancellationToken);
        Ar = fit.Coefficients.AsReadOnly();
        Variance = Math.ScaleB(fit.Variance, 2 * exponent);
        StandardDeviation = Math.ScaleB(Math.Sqrt(TensorPrimitives.SumOfSquares<double>(centred) / Length), exponent);
    }

    /// <summary>The first sample, counted from 0.</summary>
    public int Start { get; }

    /// <summary>The number of samples.</summary>
    public int Length { get; }

    /// <summary>The samples' mean, in their own unit.</summary>
    public double Mean { get; }

    /// <summary>The samples' standard deviation, in their own unit.</summary>
    public double StandardDeviation { get; }

    /// <summary>The autoregressive coefficients, lag 1 first.</summary>
    public IReadOnlyList<double> Ar { get; }

    /// <summary>The number of coefficients, p.</summary>
    public int Order => Ar.Count;

    /// <summary>The variance of the innovations Z, in the samples' unit squared; 0 for a constant piece.</summary>
    public double Variance { get; }

    /// <summary>Where the spectrum is highest, in cycles a sample, to about 0.001; null where it is flat.</summary>
    internal double? PeakFrequency =>
        Order == 0 ? null : Enumerable.Range(0, 501).Select(i => i / 1000.0).MaxBy(frequency => Gain(frequency));

    /// <summary>The autoregression's one-sided spectral density, in the samples' unit squared per Hz.</summary>
    /// <param name="frequency">The frequency in Hz, from 0 to half the sample rate.</param>
    /// <param name="sampleRate">Samples a second.</param>
    public double Density(double frequency, double sampleRate = 1) =>
        2 * Variance / sampleRate * Gain(frequency / sampleRate);

    private double Gain(double frequency)
    {
        Complex delay = Complex.FromPolarCoordinates(1, -2 * Math.PI * frequency), predicted = 0;
        for (int lag = Order; lag >= 1; lag--)
        {
            predicted = (predicted + Ar[lag - 1]) * delay;
        }

        return 1 / Math.Pow((1 - predicted).Magnitude, 2);
    }
}
