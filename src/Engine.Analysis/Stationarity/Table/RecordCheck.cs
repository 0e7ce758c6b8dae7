using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Refuses a record on which no verdict would mean anything.</summary>
internal static class RecordCheck
{
    public static void Length(int length, int limit, string parameter)
    {
        if (length < Stationarity.MinLength)
        {
            throw new ArgumentException(
                $"The tests need at least {Stationarity.MinLength} samples, and the record has {length}.", parameter);
        }

        if (length > limit)
        {
            throw new ArgumentException($"A record may have at most {limit} samples, not {length}.", parameter);
        }
    }

    /// <summary>Why the record cannot be tested, or null if it can.</summary>
    public static string? Fault(ReadOnlySpan<double> samples, TableLayout layout)
    {
        for (int t = TensorPrimitives.IsFiniteAll(samples) ? samples.Length : 0; t < samples.Length; t++)
        {
            if (!double.IsFinite(samples[t]))
            {
                string what = double.IsNaN(samples[t]) ? "missing (NaN)" : "infinite";
                return $"Sample {t + 1} (index {t}) is {what}.";
            }
        }

        if (IsConstant(samples))
        {
            return "The record is constant, so it has no spectrum to test.";
        }

        for (int i = 0, n = layout.BlockLength; i < layout.Blocks; i++)
        {
            if (IsConstant(samples.Slice(i * n, n)))
            {
                return $"Block {i + 1} of {layout.Blocks} (samples {(i * n) + 1} to {(i + 1) * n} of those " +
                    "tested) is constant, so it has no spectrum.";
            }
        }

        return null;
    }

    private static bool IsConstant(ReadOnlySpan<double> samples)
    {
        foreach (double sample in samples)
        {
            if (sample != samples[0])
            {
                return false;
            }
        }

        return true;
    }
}
