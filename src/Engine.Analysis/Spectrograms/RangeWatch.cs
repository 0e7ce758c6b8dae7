using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.InteropServices;
using static System.FormattableString;

namespace EvoSpec.Engine.Analysis;

/// <summary>
/// Counts the frames of one record whose power leaves the range of single precision, which a backend turns to zeros,
/// infinities or a few bits without a sign of it. In double precision it does nothing.
/// </summary>
/// <remarks>
/// Rounding keeps a row's values within about 10^16 of each other, so one value far from both limits clears the row.
/// </remarks>
internal sealed class RangeWatch(SpectrogramSettings settings)
{
    private const double LeastNormal = 1.1754944e-38, SafeLow = 1e-22, SafeHigh = 1e18;

    // A backend may scale the power first or last, so it must fit either way.
    private readonly double low = Math.Max(1, settings.PowerScale), high = Math.Min(1, settings.PowerScale);
    private long sound, underflows, overflows;

    /// <summary>A sentence on the frames lost so far, or null if there is none.</summary>
    public string? Warning => underflows + overflows == 0
        ? null
        : $"The power {(overflows == 0 ? "underflows" : underflows == 0 ? "overflows" : "underflows or overflows")} "
            + Invariant($"single precision in {underflows + overflows:N0} of {underflows + overflows + sound:N0} ")
            + "frames. Use `precision` double, or give the samples in another unit.";

    /// <summary>Looks at the rows that a backend made of some samples.</summary>
    public void Check<TSample, T>(ReadOnlySpan<TSample> samples, ReadOnlySpan<T> power, int frames)
        where TSample : unmanaged, IFloatingPointIeee754<TSample>
        where T : unmanaged
    {
        ReadOnlySpan<float> rows = MemoryMarshal.Cast<T, float>(power);
        for (int m = 0, bins = settings.Bins; typeof(T) == typeof(float) && m < frames; m++)
        {
            double probe = rows[(m * bins) + (bins / 2)];
            if (probe > SafeLow * low && probe < SafeHigh * high)
            {
                sound++;
            }
            else
            {
                Examine(samples.Slice(m * settings.Step, settings.Window), rows.Slice(m * bins, bins));
            }
        }
    }

    /// <summary>Refuses a record that lost most of its frames. A glitch or a fade is only warned of.</summary>
    public void Complete() => Require.That(underflows + overflows <= sound, "samples", Warning!);

    private void Examine<TSample>(ReadOnlySpan<TSample> frame, ReadOnlySpan<float> row)
        where TSample : unmanaged, IFloatingPointIeee754<TSample>
    {
        if (!TensorPrimitives.IsFiniteAll(row))
        {
            overflows += TensorPrimitives.IsFiniteAll(frame) ? 1 : 0;
            return;
        }

        // A frame that detrending empties is rightly zero, and so are a few bins of a noiseless one.
        double size = settings.Detrend == Detrend.None
            ? Math.Abs(double.CreateChecked(TensorPrimitives.MaxMagnitude(frame)))
            : double.CreateChecked(TensorPrimitives.Max(frame) - TensorPrimitives.Min(frame));
        if (size > 0)
        {
            int lost = 0;
            foreach (float value in size * size * high < SafeLow ? row : [])
            {
                lost += value < LeastNormal * low ? 1 : 0;
            }

            _ = lost > row.Length / 16 ? underflows++ : sound++;
        }
    }
}
