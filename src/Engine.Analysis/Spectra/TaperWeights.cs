using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>The weights w_k that one frame's estimate gave its tapers at each frequency.</summary>
internal sealed class TaperWeights(SpectrumJob job, ReadOnlySpan<double> frame, double[] power)
{
    private readonly double meanSquare =
        job.Adaptive ? TensorPrimitives.SumOfSquares<double>(FrameTrend.Removed(frame, job.Detrend)) / frame.Length : 0;

    private readonly double[] weights = job.Weights.ToArray();

    public int Count => weights.Length;

    /// <summary>Whether the weights differ from one frequency to the next.</summary>
    public bool Vary => meanSquare > 0;

    /// <summary>A column's weights, in any scale. They hold until the next call.</summary>
    public ReadOnlySpan<double> At(int column)
    {
        if (Vary)
        {
            // The floor keeps a weight finite where a concentration has rounded to 1 and the power is 0.
            double level = Math.Max(power[column] / job.ScaleAt(column) / meanSquare, 1e-60);
            ReadOnlySpan<double> concentrations = job.Weights.Span;
            for (int k = 0; k < weights.Length; k++)
            {
                double expected = (concentrations[k] * level) + (1 - concentrations[k]);
                weights[k] = concentrations[k] / (expected * expected);
            }
        }

        return weights;
    }
}
