using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The score test's lines part at one resolution. It finds the peaks of a record's mean spectrum, and asks of each
/// whether its power is the same in 2, 4, 8 and 16 stretches of the record, by Bartlett's test. A sum of gamma
/// variables is independent of their ratios, so choosing the peaks does not bias that.
/// </summary>
internal sealed class LineScan : IDisposable
{
    private const int MostGroups = 16;

    // A peak must stand above the median of this many bins on each side.
    private const int Reach = 12;

    // Hann frames that overlap by half have powers with correlation 1/36, so each counts for a little less than one.
    private const double FrameWorth = 18.0 / 19;

    // Keeps the logarithms of silent frames finite.
    private const double Tiny = 1e-60;

    private readonly ISpectrumPlan<float> spectra;
    private readonly int frames;
    private readonly int groups;
    private readonly int[] groupOf;
    private readonly int firstBin;
    private readonly int lastBin;
    private readonly float threshold;

    public LineScan(IBackend backend, int length, int window, double low, double high)
    {
        (Window, frames) = (window, (length / (window / 2)) - 1);
        groups = 1 << int.Log2(Math.Min(frames, MostGroups));
        groupOf = [.. Enumerable.Range(0, groups).SelectMany(g => Enumerable.Repeat(g, Frames(g, g + 1)))];

        // Next to 0 and to the Nyquist frequency a steady line meets its own mirror image, and beats.
        firstBin = Math.Max(2, (int)Math.Round(low * window));
        lastBin = Math.Min(Bins - 2, (int)Math.Round(high * window));
        double degrees = 2 * FrameWorth * frames;
        threshold = (float)(ChiSquare.Critical(0.5 / Bins, degrees) / ChiSquare.Critical(0.5, degrees));
        spectra = backend.PlanSpectrum<float>(new()
        {
            Window = window,
            Step = Bins,
            Nfft = window,
            Tapers = Tapers.Hann(window).Values,
            Weights = new([1.0]),
            Detrend = Detrend.Constant,
            Bins = Bins,
        });
    }

    public int Window { get; }

    /// <summary>The highest order to whiten with. A higher one would cut a notch as narrow as the line.</summary>
    public int HighestOrder => Math.Min(Window / 16, 32);

    /// <summary>The columns in a row, and also the step: a record's rows start where its samples do.</summary>
    private int Bins => Window / 2;

    public void Dispose() => spectra.Dispose();

    public void Estimate(ReadOnlySpan<float> series, Span<float> rows, CancellationToken token) =>
        spectra.Execute(series, rows, token);

    /// <summary>The peaks above the floor in a record's own rows; null for none.</summary>
    public List<Peak>? Find(ReadOnlySpan<float> rows, double floor)
    {
        Span<float> total = stackalloc float[Bins];
        for (int frame = 0; frame < frames; frame++)
        {
            TensorPrimitives.Add(total, rows.Slice(frame * Bins, Bins), total);
        }

        List<Peak>? peaks = null;
        for (int bin = firstBin; bin <= lastBin; bin++)
        {
            float height = total[bin];
            if (height <= total[bin - 1] || height < total[bin + 1] || height < floor * frames)
            {
                continue;
            }

            ReadOnlySpan<float> near = total[Math.Max(0, bin - Reach)..Math.Min(Bins, bin + Reach + 1)];
            int below = 0;
            foreach (float power in near)
            {
                below += power * threshold < height ? 1 : 0;
            }

            if (2 * below > near.Length)
            {
                (peaks ??= []).Add(Describe(total, near, bin, rows));
            }
        }

        return peaks;
    }

    /// <summary>Adds the tests of a record's peaks, given the rows of its residuals.</summary>
    public void Judge(List<Peak> peaks, ReadOnlySpan<float> rows, ref LineEvidence evidence)
    {
        // Each frame's level, in a way that a few strong bins hardly move.
        int from = Math.Max(0, firstBin - 4) & ~7, to = Math.Min(Bins, (lastBin + 12) & ~7);
        var levels = new double[frames];
        Span<double> level = stackalloc double[groups], own = stackalloc double[groups];
        Span<double> relative = stackalloc double[groups];
        for (int frame = 0; frame < frames; frame++)
        {
            double root = VectorSums.SumOfRoots(rows.Slice((frame * Bins) + from, to - from));
            level[groupOf[frame]] += levels[frame] = (root * root) + Tiny;
        }

        foreach (Peak peak in peaks)
        {
            own.Clear();
            relative.Clear();
            for (int frame = 0, cell = peak.Bin; frame < frames; frame++, cell += Bins)
            {
                double power = rows[cell - peak.Spread] + rows[cell + peak.Spread];
                own[groupOf[frame]] += power;
                relative[groupOf[frame]] += power / levels[frame];
            }

            for (int count = 2; count <= groups; count *= 2)
            {
                evidence.Add(Both(relative, own, count, asOneFrame: false), peak.Frequency);
            }

            // Whitening all but removes a strong line, so the record's own power is tested too. The peak may be narrow
            // noise that fades slowly, so here a whole stretch counts as one frame.
            for (int group = 0; group < groups; group++)
            {
                relative[group] = peak.Power[group] / level[group] * Frames(group, group + 1);
            }

            evidence.Add(Both(relative, peak.Power, Math.Min(groups, 8), asOneFrame: true), peak.Frequency);
        }
    }

    private Peak Describe(ReadOnlySpan<float> total, ReadOnlySpan<float> near, int bin, ReadOnlySpan<float> rows)
    {
        Span<float> sorted = stackalloc float[near.Length];
        near.CopyTo(sorted);
        sorted.Sort();
        float height = total[bin], beside = (total[bin - 2] + total[Math.Min(bin + 2, Bins - 1)]) / 2;
        bool narrow = 3 * beside < height + (2 * sorted[near.Length / 2]);

        // The top of a parabola through the logarithms.
        double left = Math.Log(height / (total[bin - 1] + Tiny)), right = Math.Log(height / (total[bin + 1] + Tiny));
        var power = new double[groups];
        for (int frame = 0; frame < frames; frame++)
        {
            power[groupOf[frame]] += rows[(frame * Bins) + bin];
        }

        return new(bin, narrow ? 0 : 1, (bin + ((left - right) / (2 * (left + right)))) / Window, power);
    }

    /// <summary>A line has changed only if it did so both against the rest of the spectrum and in itself.</summary>
    private double Both(ReadOnlySpan<double> relative, ReadOnlySpan<double> own, int count, bool asOneFrame) =>
        LogP(relative, count, asOneFrame) is < 0 and double logP ? Math.Max(logP, LogP(own, count, asOneFrame)) : 0;

    /// <summary>Bartlett's test of the groups' sums, joined into a count of stretches.</summary>
    private double LogP(ReadOnlySpan<double> sums, int count, bool asOneFrame)
    {
        double worths = 0, inverses = 0, weighted = 0, logs = 0;
        for (int first = 0, size = groups / count; first < groups; first += size)
        {
            double held = Frames(first, first + size), worth = asOneFrame ? 1 : FrameWorth * held;
            double mean = (VectorSums.Sum(sums.Slice(first, size)) / held) + Tiny;
            (worths, inverses) = (worths + worth, inverses + (1 / worth));
            (weighted, logs) = (weighted + (worth * mean), logs + (worth * Math.Log(mean)));
        }

        double correction = 1 + ((inverses - (1 / worths)) / (6 * (count - 1)));
        double statistic = 2 * ((worths * Math.Log(weighted / worths)) - logs) / correction;

        // A statistic below its mean survives no correction for the number of tests.
        return statistic < count - 1 ? 0 : ChiSquare.LogTail(statistic, count - 1);
    }

    private int Frames(int firstGroup, int endGroup) =>
        CosineBasis.Start(endGroup, groups, frames) - CosineBasis.Start(firstGroup, groups, frames);

    /// <summary>A peak of a record's mean spectrum.</summary>
    /// <param name="Bin">Its highest bin.</param>
    /// <param name="Spread">
    /// 0 for a line. 1 for a broad peak, which is judged by the bins on either side of its top: interpolation leaves
    /// humps whose top bin is real, and so varies twice as much.
    /// </param>
    /// <param name="Frequency">Its frequency, in cycles a sample.</param>
    /// <param name="Power">The record's power in the bin, summed over each group of frames.</param>
    internal sealed record Peak(int Bin, int Spread, double Frequency, double[] Power);
}
