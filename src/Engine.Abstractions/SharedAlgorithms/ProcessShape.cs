namespace EvoSpec.Engine.Abstractions;

/// <summary>The sizes of a <see cref="ProcessJob"/>, and the places of its numbers in one flat table.</summary>
internal readonly struct ProcessShape(ProcessJob job, int run)
{
    /// <summary>The place of the noise's degrees of freedom.</summary>
    public const int Degrees = 0;

    /// <summary>The place of GARCH's constant, which its α and β follow.</summary>
    public const int Garch = 1;

    /// <summary>The place of the autoregressive coefficients.</summary>
    public const int Ar = 4;

    public readonly NoiseKind Noise = job.Noise;

    public readonly int Length = job.Length;

    public readonly int BurnIn = job.BurnIn;

    public readonly int P = job.Ar.Length;

    public readonly int Q = job.Ma.Length;

    /// <summary>The steps taken at a time: a multiple of 4, and at least p + q. It changes no result.</summary>
    public readonly int Run = (Math.Max(run, job.StateSize) + 3) & ~3;

    /// <summary>1 where each sample has a gain of its own, and 0 where they share one.</summary>
    public readonly int GainStride = job.Envelope.IsEmpty ? 0 : 1;

    /// <summary>1 where the autoregressive coefficients move, and otherwise 0.</summary>
    public readonly int Moves = job.ArSlope.IsEmpty ? 0 : 1;

    /// <summary>The sample at which they move in one step, or 0 where they move at every sample.</summary>
    public readonly int Break = job.Break;

    /// <summary>1 where the noise's variance follows GARCH, and otherwise 0.</summary>
    public readonly int Clusters = job.GarchAlpha > 0 ? 1 : 0;

    public int Steps => BurnIn + Length;

    public int ArSlope => Ar + P;

    public int Ma => ArSlope + (Moves * P);

    public int Start => Ma + Q;

    public int Gain => Start + ((P + Q) * (P + Q));

    /// <summary>The scratch that one lane needs: a run of Y and a run of Z, each behind its own history.</summary>
    public int Scratch => P + Q + (2 * Run);

    public static double[] Numbers(ProcessJob job)
    {
        double[] numbers =
        [
            job.NoiseDegrees, 1 - job.GarchAlpha - job.GarchBeta, job.GarchAlpha, job.GarchBeta,
            .. job.Ar.Span, .. job.ArSlope.Span, .. job.Ma.Span, .. job.Start.Span,
            .. job.Envelope.IsEmpty ? [1.0] : job.Envelope.Span,
        ];
        for (int i = new ProcessShape(job, 0).Gain; i < numbers.Length; i++)
        {
            numbers[i] *= job.Scale;
        }

        return numbers;
    }
}
