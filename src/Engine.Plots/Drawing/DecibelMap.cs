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
    private const int Shades = 256;
    private const uint Grey = 0xFFD0D0D0;

    public IColormap Colormap { get; set; } = new ScottPlot.Colormaps.Viridis();

    public bool IsVisible { get; set; } = true;

    public IAxes Axes { get; set; } = new Axes();

    public IEnumerable<LegendItem> LegendItems => [];

    public AxisLimits GetAxisLimits() => new(area);

    public ScottPlot.Range GetRange() => new(low, high);

    public void Render(RenderPack rp)
    {
        // Rows are repeated where there are few, so that the notch stays thin.
        int repeats = Math.Max(1, 100 / picture.Rows.Count), height = picture.Rows.Count * repeats;
        using var bitmap = new SKBitmap(picture.Columns, height, SKColorType.Bgra8888, SKAlphaType.Opaque);
        Span<uint> pixels = System.Runtime.InteropServices.MemoryMarshal.Cast<byte, uint>(bitmap.GetPixelSpan());
        uint[] shades = [.. Enumerable.Range(0, Shades).Select(i => Colormap.GetColor(i / (Shades - 1.0)).ARGB)];
        for (int column = 0; column < picture.Columns; column++)
        {
            ReadOnlySpan<float> levels = picture[column];
            int notch = picture.IsIncomplete(column) ? height / 30 : 0;
            for (int y = 0; y < height; y++)
            {
                double shade = (levels[(height - 1 - y) / repeats] - low) / (high - low) * Shades;
                pixels[(y * picture.Columns) + column] =
                    y < notch || double.IsNaN(shade) ? Grey : shades[(int)Math.Clamp(shade, 0, Shades - 1)];
            }
        }

        bitmap.SetImmutable();
        using var image = SKImage.FromBitmap(bitmap);
        rp.Canvas.DrawImage(image, Axes.GetPixelRect(area).ToSKRect(), new SKSamplingOptions(SKFilterMode.Nearest));
    }
}
