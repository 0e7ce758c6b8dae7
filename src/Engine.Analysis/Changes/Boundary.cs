using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// The passage from one piece to the next, sample by sample: how likely the break is at each place from a first to a
/// last, given an autoregression for each side.
/// </summary>
internal sealed class Boundary
{
    // Student's tails keep one outlier from drawing the break to itself.
    private const double Degrees = 12;

    private readonly double[] samples, likelihoods;
    private readonly Range passage;
    private readonly CancellationToken cancellationToken;

    /// <param name="pieces">Both pieces, and whatever lies between them.</param>
    /// <param name="left">The samples to fit the first piece to.</param>
    /// <param name="right">The samples to fit the second piece to.</param>
    /// <param name="passage">From the first place that the break may take to the last.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public Boundary(
        ReadOnlySpan<double> pieces, Range left, Range right, Range passage, CancellationToken cancellationToken)
    {
        (samples, this.passage, this.cancellationToken) = (Dither.AddedTo(pieces), passage, cancellationToken);

        // The second piece may carry on from the first, or start afresh. Then it is predicted backwards, from itself.
        (AutoregressiveFit fit, double mean) = Fit(right);
        double[] before = Surprises(Fit(left)), carried = Surprises((fit, mean)), fresh = Surprises((fit, mean), true);
        likelihoods = new double[before.Length + 1];
        (double leftSum, double carriedSum, double freshSum) = (0, carried.Sum(), fresh.Sum());
        for (int i = 0; i < before.Length; i++)
        {
            likelihoods[i] = -leftSum - Math.Min(carriedSum, freshSum);
            (leftSum, carriedSum, freshSum) = (leftSum + before[i], carriedSum - carried[i], freshSum - fresh[i]);
        }

        likelihoods[^1] = -leftSum;
    }

    /// <summary>The break, counted from the start of the first piece.</summary>
    public int Place => passage.Start.Value + Median([.. likelihoods]);

    /// <summary>The median index of a distribution, from its logarithms up to a constant. It spoils them.</summary>
    public static int Median(Span<double> logs)
    {
        TensorPrimitives.Subtract(logs, TensorPrimitives.Max<double>(logs), logs);
        TensorPrimitives.Exp(logs, logs);
        int index = 0;
        for (double rest = (TensorPrimitives.Sum<double>(logs) / 2) - logs[0]; rest > 0; rest -= logs[index])
        {
            index++;
        }

        return index;
    }

    /// <summary>The nats saved by making the passage a piece of its own, after paying for its parameters.</summary>
    public double GainAsPiece()
    {
        (AutoregressiveFit Fit, double) own = Fit(passage);
        double parameters = (own.Fit.Coefficients.Length + 2) / 2.0 * Math.Log(likelihoods.Length - 1);
        return -Math.Min(Surprises(own).Sum(), Surprises(own, true).Sum()) - parameters - likelihoods.Max();
    }

    private (AutoregressiveFit Fit, double Mean) Fit(Range range)
    {
        double[] centred = samples[range];
        double mean = TensorPrimitives.Sum<double>(centred) / centred.Length;
        TensorPrimitives.Subtract(centred, mean, centred);
        return (new AutoregressiveFit(centred, Math.Log(centred.Length), cancellationToken), mean);
    }

    // Minus the log likelihood of each sample of the passage, given those before it or those after it.
    private double[] Surprises((AutoregressiveFit Fit, double Mean) model, bool backwards = false)
    {
        (int from, int to, int order) = (passage.Start.Value, passage.End.Value, model.Fit.Coefficients.Length);
        double[] known =
            backwards ? samples[from..Math.Min(to + order, samples.Length)] : samples[Math.Max(from - order, 0)..to];
        TensorPrimitives.Subtract(known, model.Mean, known);
        Array.Reverse(known, 0, backwards ? known.Length : 0);
        double[] errors = model.Fit.Residuals(known)[^(to - from)..];
        Array.Reverse(errors, 0, backwards ? errors.Length : 0);
        double logScale = Math.Log(model.Fit.Variance) / 2, spread = (Degrees - 1) * model.Fit.Variance;
        return Array.ConvertAll(errors, e => logScale + ((Degrees + 1) / 2 * Math.Log(1 + (e * e / spread))));
    }
}
