using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Pools a stream of rows into a picture's columns. A frame costs maxima, and no logarithm.</summary>
internal sealed class PeakPooler<T>(PooledPicture picture, int bins)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] peaks = new T[bins];
    private long frames;
    private long missing;

    public void Add(ReadOnlySpan<T> row)
    {
        if (frames++ == 0)
        {
            picture.Reserve();
        }

        if (T.IsNaN(row[0]))
        {
            missing++;
        }
        else
        {
            TensorPrimitives.MaxNumber(peaks, row, peaks);
        }

        if (frames == picture.FramesPerColumn)
        {
            Flush();
        }
    }

    /// <summary>Ends the current column, if it has any frame.</summary>
    public void Flush()
    {
        if (frames == 0)
        {
            return;
        }

        Span<float> levels = picture.Append(missing > 0);
        for (int row = 0; row < levels.Length; row++)
        {
            T peak = TensorPrimitives.Max<T>(peaks.AsSpan(picture.Rows.BinsOf(row)));
            levels[row] = missing == frames ? float.NaN : (float)(10 * Math.Log10(double.CreateTruncating(peak)));
        }

        Array.Clear(peaks);
        frames = missing = 0;
    }
}
