namespace EvoSpec.Engine.Cpu;

/// <summary>Tells the processes that single precision can simulate from those that need double.</summary>
internal static class SingleRange
{
    // Power must neither overflow nor underflow, and the quietest block must survive the subtraction of the mean.
    private const double WidestScale = 1e6, WidestEnvelope = 1e4;

    // The process's standard deviation over the noise's. Near a unit root, rounding a coefficient moves the spectrum.
    private const double MostGain = 30;

    public static bool Holds(ProcessJob process)
    {
        double least = process.Envelope.IsEmpty ? 1 : double.PositiveInfinity, most = process.Envelope.IsEmpty ? 1 : 0;
        foreach (double factor in process.Envelope.Span)
        {
            (least, most) = (Math.Min(least, Math.Abs(factor)), Math.Max(most, Math.Abs(factor)));
        }

        // The start tells nothing of where moving coefficients go, but one of them alone cannot go far wrong.
        double size = most * Math.Abs(process.Scale);
        return most <= least * WidestEnvelope && size is >= 1 / WidestScale and <= WidestScale
            && IsModest(process.Start.Span) && IsModest(process.Ma.Span) && process.ArSlope.Length <= 1;
    }

    private static bool IsModest(ReadOnlySpan<double> values)
    {
        double squares = 0;
        foreach (double value in values)
        {
            squares += value * value;
        }

        return squares <= MostGain * MostGain;
    }
}
