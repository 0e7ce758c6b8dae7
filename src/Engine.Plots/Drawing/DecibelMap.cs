using ScottPlot;
using SkiaSharp;

namespace EvoSpec.Engine.Plots;

/// <summary>
/// A pooled picture in colour, filling a rectangle exactly. ScottPlot's own heat map would hold several copies of it.
/// Missing frames are grey, and a gap too short to fill its column is a grey notch at the top.
/// </summary>
internal sealed class DecibelMap(PooledPicture picture, CoordinateRect area, double low, double high)
    : IPlottable, IHasColorAxis
{
    private const uint Grey = 0xFFD0D0D0;

    public IColormap Colormap { get; set; } = new ScottPlot.Colormaps.Viridis();

    public float PixelsPerPoint { get; set; } = Figure.PixelsPerPoint;

    /// <summary>Whether the colours follow the values themselves, and not their decibels.</summary>
    public bool IsLinear { get; init; }

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => new(area);

    public ScottPlot.Range GetRange() => new(low, high);

    public void Render(RenderPack rp)
    {
        // Cells are pooled further where a small picture has fewer pixels, so that none is dropped.
        PixelRect frame = Axes.GetPixelRect(area);
        int columns = Math.Clamp((int)Math.Abs(frame.Width * PixelsPerPoint), 1, Math.Max(1, picture.Columns));
        int rows = Math.Clamp((int)Math.Abs(frame.Height * PixelsPerPoint), 1, picture.Rows.Count);

        // Rows are repeated where there are few, so that the notch stays thin.
        int repeats = Math.Max(1, 100 / rows), height = rows * repeats;
        using var bitmap = new SKBitmap(columns, height, SKColorType.Bgra8888, SKAlphaType.Opaque);
        Span<uint> pixels = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, uint>(bitmap.GetPixelSpan());
        uint[] shades = Palettes.Shades(Colormap);
        for (int x = 0; x < columns; x++)
        {
            (int column, int wide) = Share(x, columns, picture.Columns);
            int notch = Enumerable.Range(column, wide).Any(picture.IsIncomplete) ? height / 30 : 0;
            for (int y = 0; y < height; y++)
            {
                (int row, int tall) = Share((height - 1 - y) / repeats, rows, picture.Rows.Count);
                double level = picture.Level(column, wide, row, tall);
                double shade = ((IsLinear ? double.Exp10(level / 10) : level) - low) / (high - low) * shades.Length;
                pixels[(y * columns) + x] =
                    y < notch || double.IsNaN(shade) ? Grey : shades[(int)Math.Clamp(shade, 0, shades.Length - 1)];
            }
        }

        bitmap.SetImmutable();
        using var image = SKImage.FromBitmap(bitmap);
        rp.Canvas.DrawImage(image, frame.ToSKRect(), new SKSamplingOptions(SKFilterMode.Nearest));
    }

    private static (int First, int Count) Share(int part, int parts, int cells) =>
        (part * cells / parts, ((part + 1) * cells / parts) - (part * cells / parts));
}
