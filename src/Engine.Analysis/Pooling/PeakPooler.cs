using System.Numerics;
using System.Numerics.Tensors;

namespace EvoSpec.Engine.Analysis;

/// <summary>Pools a stream of rows into a picture's columns. A frame costs maxima or sums, and no logarithm.</summary>
internal sealed class PeakPooler<T>(PooledPicture picture, int bins)
    where T : unmanaged, IFloatingPointIeee754<T>
{
    private readonly T[] pooled = new T[bins];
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
        else if (picture.Pooling == Pooling.Mean)
        {
            TensorPrimitives.Add(pooled, row, pooled);
        }
        else
        {
            TensorPrimitives.MaxNumber(pooled, row, pooled);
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

        Span<float> levels = picture.Append(missing > 0, frames - missing);
        for (int row = 0; row < levels.Length; row++)
        {
            ReadOnlySpan<T> cell = pooled.AsSpan(picture.Rows.BinsOf(row));
            double power = picture.Pooling == Pooling.Mean
                ? double.CreateTruncating(TensorPrimitives.Sum(cell)) / cell.Length / (frames - missing)
                : double.CreateTruncating(TensorPrimitives.Max(cell));
            levels[row] = missing == frames ? float.NaN : (float)(10 * Math.Log10(power));
        }

        Array.Clear(pooled);
        frames = missing = 0;
    }
}
