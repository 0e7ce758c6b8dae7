using System.Numerics;
using MathNet.Numerics.IntegralTransforms;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The power over time in the least steady narrow band of a stretch of scores. A faint tone that starts or stops moves
/// it far more than it moves any short autoregression.
/// </summary>
internal sealed class Line
{
    private const int Nfft = 256;

    private static readonly Complex[] Turns =
        [.. Enumerable.Range(0, Nfft).Select(i => Complex.FromPolarCoordinates(1, -2 * Math.PI * i / Nfft))];

    // Element t is the total power of the windows that start before sample t.
    private readonly double[] sums;
    private readonly int start;

    /// <param name="noise">The scores.</param>
    /// <param name="start">The place of the first in the record.</param>
    public Line(ReadOnlySpan<double> noise, int start)
    {
        this.start = start;
        Window = Math.Clamp(noise.Length / 16, 16, 96);
        int bin = LeastSteadyBin(noise);
        sums = new double[noise.Length + 1];
        Complex sum = 0;
        for (int t = noise.Length - 1; t >= 0; t--)
        {
            sum += noise[t] * Turn(t);
            sum -= t + Window < noise.Length ? noise[t + Window] * Turn(t + Window) : 0;
            sums[t] = sums[t + 1] - Norm(sum);
        }

        Complex Turn(int t) => Turns[t % Nfft * bin % Nfft];
    }

    /// <summary>The samples in the sliding window.</summary>
    public int Window { get; }

    /// <summary>The degrees of freedom that a sample adds to the power, as under Bartlett's window.</summary>
    public double Share => 3.0 / Window;

    /// <summary>The mean power of the windows that lie wholly from one place up to another.</summary>
    public double Power(int from, int to) =>
        1e-6 + ((sums[to - start - Window + 1] - sums[from - start]) / (to - Window + 1 - from));

    // The bin whose running total of power strays furthest from a straight line.
    private int LeastSteadyBin(ReadOnlySpan<double> noise)
    {
        // Bins near either end are left out: their power has half the degrees of freedom.
        int frames = noise.Length / Window, edge = Nfft / Window, bins = (Nfft / 2) + 1 - (2 * edge);
        var frame = new Complex[Nfft];
        var totals = new double[(frames + 1) * bins];
        for (int m = 0; m < frames; m++)
        {
            for (int t = 0; t < Nfft; t++)
            {
                frame[t] = t < Window ? noise[(m * Window) + t] : 0;
            }

            Fourier.Forward(frame, FourierOptions.NoScaling);
            for (int j = 0; j < bins; j++)
            {
                totals[((m + 1) * bins) + j] = totals[(m * bins) + j] + Norm(frame[edge + j]);
            }
        }

        (double Stray, int Bin) worst = (0, 0);
        for (int m = 1; m < frames; m++)
        {
            for (int j = 0; j < bins; j++)
            {
                double stray = Math.Abs((totals[(m * bins) + j] / totals[(frames * bins) + j]) - ((double)m / frames));
                worst = stray > worst.Stray ? (stray, j) : worst;
            }
        }

        return edge + worst.Bin;
    }

    private static double Norm(Complex z) => (z.Real * z.Real) + (z.Imaginary * z.Imaginary);
}
