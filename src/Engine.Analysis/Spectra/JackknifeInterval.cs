using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Thomson and Chave's interval, Ŝ·exp(±t·σ): σ² is the jackknife variance of ln Ŝ over the tapers, whose weights are
/// held as they are, and t is Student's on K − 1 degrees of freedom.
/// </summary>
internal static class JackknifeInterval
{
    public static (double[] Low, double[] High) Compute(
        double[] power, double[][] eigenspectra, TaperWeights weights, double confidence)
    {
        int count = weights.Count;
        double t = StudentQuantile(count - 1, confidence);
        double[] low = new double[power.Length], high = new double[power.Length], logs = new double[count];
        var before = new (double Power, double Weight)[count];
        for (int j = 0; j < power.Length; j++)
        {
            // Sums from both ends leave a taper out without subtracting it, which fails where it dominates.
            ReadOnlySpan<double> w = weights.At(j);
            for (int k = 1; k < count; k++)
            {
                before[k].Power = before[k - 1].Power + (w[k - 1] * eigenspectra[k - 1][j]);
                before[k].Weight = before[k - 1].Weight + w[k - 1];
            }

            double powerAfter = 0, weightAfter = 0, mean = 0, squares = 0;
            for (int k = count - 1; k >= 0; k--)
            {
                logs[k] = Math.Log((before[k].Power + powerAfter) / (before[k].Weight + weightAfter));
                powerAfter += w[k] * eigenspectra[k][j];
                weightAfter += w[k];
                mean += logs[k] / count;
            }

            foreach (double log in logs)
            {
                squares += (log - mean) * (log - mean);
            }

            // Where one taper holds all the power, leaving it out says nothing of the level.
            double factor = double.IsNaN(squares)
                ? double.PositiveInfinity
                : Math.Exp(t * Math.Sqrt(squares * (count - 1) / count));
            (low[j], high[j]) = power[j] == 0 ? (0, 0) : (power[j] / factor, power[j] * factor);
        }

        return (low, high);
    }

    // Math.NET's own inverse searches only up to 800, which one degree of freedom passes at 99.93%.
    public static double StudentQuantile(double degrees, double confidence) => Math.Exp(Bisection.FindRoot(
        log => SpecialFunctions.BetaRegularized(degrees / 2, 0.5, degrees / (degrees + Math.Exp(2 * log)))
            - (1 - confidence),
        -50,
        50,
        accuracy: 1e-12));
}
