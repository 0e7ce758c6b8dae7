using System.Numerics.Tensors;
using EvoSpec.Engine.Analysis;
using MathNet.Numerics.Distributions;

namespace EvoSpec.Calibration;

/// <summary>Stationary processes that are no autoregression of independent noise, as generators of records.</summary>
internal sealed class HardProcesses(Random random)
{
    /// <summary>
    /// Gaussian ARFIMA(0, d, 0), exactly, by Hosking's method: its partial correlations are d/(t − d).
    /// </summary>
    public RecordGenerator LongMemory(double d, int length)
    {
        // predictors[t] weighs the samples 0 … t − 1, and deviations[t] is what it leaves unexplained.
        var predictors = new double[length][];
        var deviations = new double[length];
        (predictors[0], deviations[0]) = ([], 1);
        for (int t = 1; t < length; t++)
        {
            double partial = d / (t - d);
            double[] shorter = predictors[t - 1];
            predictors[t] = [partial, .. shorter.Select((weight, i) => weight - (partial * shorter[^(i + 1)]))];
            deviations[t] = deviations[t - 1] * Math.Sqrt(1 - (partial * partial));
        }

        return (_, record) =>
        {
            for (int t = 0; t < length; t++)
            {
                record[t] = TensorPrimitives.Dot(predictors[t], record[..t]) + (deviations[t] * Gaussian());
            }
        };
    }

    /// <summary>A Gaussian AR(1) of variance 1, rounded to multiples of a step.</summary>
    public RecordGenerator Quantised(double ar, double step) => (_, record) =>
    {
        double x = Gaussian();
        for (int t = 0; t < record.Length; t++)
        {
            x = (ar * x) + (Math.Sqrt(1 - (ar * ar)) * Gaussian());
            record[t] = Math.Round(x / step);
        }
    };

    private double Gaussian() => Normal.Sample(random, 0, 1);
}
