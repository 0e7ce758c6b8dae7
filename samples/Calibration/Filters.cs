using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Calibration;

/// <summary>The filters that recorders and users apply. Frequencies are in cycles a sample.</summary>
internal static class Filters
{
    /// <summary>Filters a series in place, from a state of rest.</summary>
    public delegate void Filter(Span<double> series);

    /// <summary>A Butterworth filter of even order, or with a ripple in decibels Chebyshev's.</summary>
    public static Filter LowPass(int order, double cutoff, double ripple = 0) => Sections(order, cutoff, ripple, 1);

    public static Filter HighPass(int order, double cutoff) => Sections(order, 0.5 - cutoff, 0, -1);

    public static Filter BandPass(int order, double low, double high) => HighPass(order, low) + LowPass(order, high);

    public static Filter Notch(double frequency, double quality)
    {
        double gain = 1 / (1 + double.TanPi(frequency / quality)), middle = -2 * gain * double.CosPi(2 * frequency);
        return Biquad(gain, middle, middle, (2 * gain) - 1);
    }

    /// <summary>Forwards and then backwards, for zero phase.</summary>
    public static Filter BothWays(Filter filter)
    {
        Filter turning = filter + (series => series.Reverse());
        return turning + turning;
    }

    /// <summary>A band-pass of an odd number of taps, by a Hamming window.</summary>
    public static Filter Fir(int taps, double low, double high) => Taps(
    [
        .. Enumerable.Range(-(taps / 2), taps).Select(n => (0.54 + (0.46 * double.CosPi(2.0 * n / (taps - 1))))
            * (n == 0 ? 2 * (high - low) : (double.SinPi(2 * high * n) - double.SinPi(2 * low * n)) / (Math.PI * n))),
    ]);

    public static Filter MovingMean(int taps) => Taps([.. Enumerable.Repeat(1.0 / taps, taps)]);

    public static Filter MovingAverage(double ma) => Taps([ma, 1]);

    /// <summary>Keeps every nth sample and zeroes the rest. With a low-pass after it, this upsamples.</summary>
    public static Filter Thinning(int factor) => series =>
    {
        for (int t = 0; t < series.Length; t++)
        {
            series[t] *= t % factor == 0 ? factor : 0;
        }
    };

    // The taps come with the latest sample's last.
    private static Filter Taps(double[] taps) => series =>
    {
        for (int end = series.Length; end > 0; end--)
        {
            int held = Math.Min(end, taps.Length);
            series[end - 1] = TensorPrimitives.Dot(series[(end - held)..end], taps.AsSpan(taps.Length - held));
        }
    };

    // The bilinear transform of the analogue poles. A sign of −1 mirrors the spectrum, which gives a high-pass.
    private static Filter Sections(int order, double cutoff, double ripple, int sign) =>
        Enumerable.Range(0, order / 2).Select(pair =>
        {
            double angle = (pair + 0.5) / order, warp = double.TanPi(cutoff);
            double spread = Math.Asinh(1 / Math.Sqrt(Math.Pow(10, ripple / 10) - 1)) / order;
            (double real, double imaginary) = ripple == 0 ? (1, 1) : (Math.Sinh(spread), Math.Cosh(spread));
            Complex s = warp * new Complex(-real * double.SinPi(angle), imaginary * double.CosPi(angle));
            Complex pole = (1 + s) / (1 - s);
            double a1 = -2 * pole.Real, a2 = pole.Magnitude * pole.Magnitude, gain = (1 + a1 + a2) / 4;
            return Biquad(gain, 2 * gain * sign, a1 * sign, a2);
        }).Aggregate((first, second) => first + second);

    private static Filter Biquad(double outer, double middle, double a1, double a2) => series =>
    {
        double first = 0, second = 0;
        foreach (ref double value in series)
        {
            double x = value, y = value = (outer * x) + first;
            (first, second) = ((middle * x) + second - (a1 * y), (outer * x) - (a2 * y));
        }
    };
}
