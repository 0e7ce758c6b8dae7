namespace EvoSpec.Engine.Analysis;

/// <summary>Takes out of one frame what a backend would.</summary>
internal static class FrameTrend
{
    public static double[] Removed(ReadOnlySpan<double> frame, Detrend detrend)
    {
        double n = frame.Length, centre = (n - 1) / 2, sum = 0, moment = 0;
        double origin = detrend == Detrend.None ? 0 : frame[0];
        for (int u = 0; u < frame.Length; u++)
        {
            sum += frame[u] - origin;
            moment += (frame[u] - origin) * (u - centre);
        }

        double mean = detrend == Detrend.None ? 0 : sum / n;
        double slope = detrend == Detrend.Linear ? 12 * moment / (n * ((n * n) - 1)) : 0;
        var residuals = new double[frame.Length];
        for (int u = 0; u < frame.Length; u++)
        {
            residuals[u] = frame[u] - origin - mean - (slope * (u - centre));
        }

        return residuals;
    }
}
