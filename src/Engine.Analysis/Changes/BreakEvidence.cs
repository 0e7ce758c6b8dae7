using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Weighs a break between two neighbouring parts of a stretch, in nats.</summary>
/// <remarks>
/// The sides are compared in several ways, called contrasts: in level alone, in their autoregressions of order 1, 2, 4
/// and so on, and in the power of a line. Each gives a log likelihood ratio, its gain.
/// </remarks>
internal sealed class BreakEvidence(Stretch stretch, int recordLength, int minLength)
{
    private const int Level = 0, LineContrast = 7, Contrasts = 8;

    // With these, about one Gaussian record in 300 shows a false break. The charges pay for trying several orders,
    // and for choosing the line's band among some 50.
    private const double BasePrice = 4.8, ShapeCharge = 0.3, LineCharge = 4;

    // The samples on the shorter side that each lag needs.
    private const int LagRoom = 8;

    private readonly Line line = stretch.Line;

    // And those that the line needs.
    private int LineRoom => 3 * line.Window;

    /// <summary>
    /// What a break must earn. A record holds more short pieces than long ones, so one of them stands out by chance
    /// sooner.
    /// </summary>
    public static double Price(int recordLength, int left, int right) =>
        BasePrice + Math.Log(((double)recordLength / left) + ((double)recordLength / right));

    /// <summary>
    /// What a break earns, as minus the log of the chance of so large a gain, and the contrast that earns it.
    /// </summary>
    public (double Worth, int Contrast) Worth(int from, int place, int to, ReadOnlySpan<double> dispersions = default)
    {
        int shorter = Math.Min(place - from, to - place);
        Span<double> gains = stackalloc double[Contrasts];
        Gains(from, place, to, shorter, gains);
        if (!dispersions.IsEmpty)
        {
            TensorPrimitives.Divide(gains, dispersions, gains);
        }

        (double Worth, int Contrast) best = (Rarity(gains[Level], 1), Level);
        for (int contrast = 1; contrast < Contrasts; contrast++)
        {
            int order = Order(contrast);
            double worth = contrast == LineContrast
                ? Rarity(gains[contrast], 1) - LineCharge
                : Math.Max(Rarity(gains[contrast], order), Rarity(gains[Level] + gains[contrast], order + 1))
                    - (Math.Log(order) / 2) - ShapeCharge;
            best = worth > best.Worth ? (worth, contrast) : best;
        }

        return best;
    }

    /// <summary>Moves a break to where it is likeliest, on a grid.</summary>
    /// <returns>The place, the samples by which it may be off, and what the break earns above its price.</returns>
    public (int Place, int Blur, double Margin) Judge(int from, int place, int to)
    {
        const int Reach = 16;
        int step = Math.Max(2, Math.Min(place - from, to - place) / Reach), contrast = Worth(from, place, to).Contrast;
        int room = Math.Max(minLength, contrast == LineContrast ? LineRoom : 2 * Order(contrast));
        int before = Math.Min(Reach, (place - from - room) / step), after = Math.Min(Reach, (to - room - place) / step);
        Span<double> likelihoods = stackalloc double[before + 1 + after];
        for (int i = 0; i < likelihoods.Length; i++)
        {
            int at = place + ((i - before) * step);
            likelihoods[i] = -Cost(from, at, contrast) - Cost(at, to, contrast);
        }

        int peak = place + ((TensorPrimitives.IndexOfMax<double>(likelihoods) - before) * step);
        double worth = Worth(from, peak, to, Dispersions(from, peak, to)).Worth;
        double margin = worth - Price(recordLength, peak - from, to - peak);

        // A change of shape is placed better by the sides' own autoregressions, so they are given more room.
        int blur = contrast is Level or LineContrast ? step : 8 * step;
        return (place + ((Boundary.Median(likelihoods) - before) * step), blur, margin);
    }

    private static int Order(int contrast) => (1 << contrast) / 2;

    /// <summary>Minus the log of Chernoff's bound on the chance that half a χ² variable passes a gain.</summary>
    private static double Rarity(double gain, int degrees) =>
        2 * gain > degrees ? gain - (degrees / 2.0 * (1 + Math.Log(2 * gain / degrees))) : 0;

    /// <summary>
    /// The gain of each contrast that sides of a given length have room for. An autoregression's is what it adds to the
    /// level's.
    /// </summary>
    private void Gains(int from, int place, int to, int room, Span<double> gains)
    {
        int count = 1 + Math.Min(Stretch.MaxLag, 1 << int.Log2(room / LagRoom));
        Span<double> left = stackalloc double[count], right = stackalloc double[count], both = stackalloc double[count];
        stretch.Variances(from, place, left);
        stretch.Variances(place, to, right);
        stretch.Variances(from, to, both);
        gains.Clear();
        for (int contrast = Level; Order(contrast) < count; contrast++)
        {
            int order = Order(contrast);
            gains[contrast] = Gain(left[order], right[order], both[order]) - gains[Level];
        }

        if (room >= LineRoom && Math.Min(place - from, to - place) >= line.Window)
        {
            (double a, double b) = (line.Power(from, place), line.Power(place, to));
            gains[LineContrast] = line.Share * Gain(a, b, double.Lerp(b, a, (double)(place - from) / (to - from)));
        }

        double Gain(double first, double second, double joint) =>
            (((place - from) * Math.Log(joint / first)) + ((to - place) * Math.Log(joint / second))) / 2;
    }

    /// <summary>Minus the log likelihood of a part, up to a term in its length alone.</summary>
    private double Cost(int from, int to, int contrast)
    {
        if (contrast == LineContrast)
        {
            return line.Share * (to - from) * Math.Log(line.Power(from, to)) / 2;
        }

        Span<double> variances = stackalloc double[Order(contrast) + 1];
        stretch.Variances(from, to, variances);
        return (to - from) * Math.Log(variances[^1]) / 2;
    }

    /// <summary>
    /// How many times too large each contrast's gains are between blocks within the sides, where there is no break. It
    /// passes 1 where the whitening is incomplete, a filter spreads outliers, or volatility comes in clusters.
    /// </summary>
    private double[] Dispersions(int from, int place, int to)
    {
        const int MostBlocks = 16;
        int shorter = Math.Min(place - from, to - place), block = shorter / 4, pairs = 0;
        int first = place - (Math.Min(MostBlocks, (place - from) / block) * block);
        int last = place + (Math.Min(MostBlocks, (to - place) / block) * block);
        double[] sums = new double[Contrasts], gains = new double[Contrasts];
        for (int t = first + block; t < last; t += block)
        {
            if (t != place)
            {
                Gains(t - block, t, t + block, shorter, gains);
                TensorPrimitives.Add(sums, gains, sums);
                pairs++;
            }
        }

        for (int contrast = 0; contrast < Contrasts; contrast++)
        {
            // Only what passes the sum's own chance error counts.
            double degrees = pairs * (contrast is Level or LineContrast ? 1 : Order(contrast));
            sums[contrast] = Math.Max(1, 2 * sums[contrast] / (degrees + Math.Sqrt(2 * degrees)));
        }

        return sums;
    }
}
