using System.Text;
using System.Xml.Linq;
using ScottPlot;
using ScottPlot.Plottables;
using SkiaSharp;

namespace EvoSpec.Engine.Plots;

/// <summary>Lays a page out at the size asked for, and writes it as PNG, SVG or PDF. All three show the same.</summary>
internal sealed class PageWriter
{
    private const int Margin = 8, HeadingHeight = 34;

    // A small picture has less room between its words, down to this share, before the words themselves shrink.
    private const float Tightest = 0.62f;

    private readonly Page page;
    private readonly PictureOptions options;
    private readonly int width, height;
    private readonly float pixelsPerPoint, pixelsPerInch;
    private readonly StandIns standIns = new();

    private PageWriter(Page page, PictureOptions options)
    {
        (this.page, this.options) = (page, options);
        (width, height) = options.Size ?? (page.Width * Figure.PixelsPerPoint, page.Height * Figure.PixelsPerPoint);
        float fit = Math.Min((float)width / page.Width, (float)height / page.Height);
        pixelsPerPoint = Math.Max(fit, Math.Min(Figure.PixelsPerPoint, fit / Tightest));
        pixelsPerInch = (float)(options.PixelsPerInch ?? (options.Size is null ? 192 : 96));
    }

    /// <summary>Renders a page, and disposes of its panels.</summary>
    public static byte[] Write(Page page, PictureOptions options)
    {
        var writer = new PageWriter(page, options);
        return options.Format switch
        {
            PictureFormat.Svg => writer.Svg(),
            PictureFormat.Pdf => writer.Pdf(),
            _ => writer.Png(),
        };
    }

    /// <summary>The size at which a line of text fits a width, up to the size that it would like.</summary>
    private static float Fitted(string text, float size, float room)
    {
        using var font = new SKFont(EmbeddedFont.Typeface, size);
        return size * Math.Min(1, room / Math.Max(1, font.MeasureText(text)));
    }

    private byte[] Png()
    {
        using var surface = SKSurface.Create(new SKImageInfo(width, height));
        Draw(surface.Canvas);

        // Skia's default tries every filter on every row, which takes several times as long for little gain.
        using SKPixmap pixels = surface.PeekPixels();
        using SKData data = pixels.Encode(new SKPngEncoderOptions(SKPngEncoderFilterFlags.Up, 4))!;
        return data.ToArray();
    }

    private byte[] Pdf()
    {
        using var file = new MemoryStream();
        var about = new SKDocumentPdfMetadata(72) { Creator = "EvoSpec " + Readable.Version };
        using (var document = SKDocument.CreatePdf(file, about))
        {
            SKCanvas canvas = document.BeginPage(width * 72 / pixelsPerInch, height * 72 / pixelsPerInch);
            canvas.Scale(72 / pixelsPerInch);
            Draw(canvas);
            document.EndPage();
            document.Close();
        }

        return file.ToArray();
    }

    private byte[] Svg()
    {
        using var file = new MemoryStream();
        using (SKCanvas canvas = SKSvgCanvas.Create(SKRect.Create(width, height), file))
        {
            Draw(canvas);
        }

        XElement svg = XElement.Parse(Encoding.UTF8.GetString(file.ToArray()));
        svg.SetAttributeValue("viewBox", $"0 0 {width} {height}");
        svg.SetAttributeValue("width", width * 96 / pixelsPerInch);
        svg.SetAttributeValue("height", height * 96 / pixelsPerInch);
        svg.SetAttributeValue("style", "image-rendering:optimizeSpeed;image-rendering:pixelated");
        foreach (XElement text in svg.Descendants(svg.Name.Namespace + "text"))
        {
            // Skia places each letter, which suits no other font and hinders editing. A label needs only its start.
            text.SetAttributeValue("x", text.Attribute("x")?.Value.Split(',')[0]);
            text.SetAttributeValue("y", text.Attribute("y")?.Value.Split(',')[0]);
            text.SetAttributeValue("font-family", $"{EmbeddedFont.Name}, Verdana, sans-serif");
            text.Value = standIns.Restore(text.Value.Trim());
        }

        return Encoding.UTF8.GetBytes($"<?xml version=\"1.0\" encoding=\"utf-8\"?>\n{svg}\n");
    }

    /// <summary>Draws on a canvas that counts in pixels.</summary>
    private void Draw(SKCanvas canvas)
    {
        using var ink = new SKPaint { Color = SKColors.White };
        canvas.DrawRect(0, 0, width, height, ink);
        canvas.Scale(pixelsPerPoint);
        int inner = (int)(width / pixelsPerPoint) - (2 * Margin), top = Margin, columns = page.Columns;
        string? title = options.Title is null ? null : SafeText.ForTerminal(options.Title);
        if (title is not null && columns == 1)
        {
            page.Panels[0].Axes.Title.Label.Text = title;
        }
        else if (title is { Length: > 0 })
        {
            // Panels side by side keep their own titles.
            using var font = new SKFont(EmbeddedFont.Typeface, Fitted(title, 20, inner));
            ink.Color = SKColors.Black;
            canvas.DrawText(Shown(title), Margin + (inner / 2f), top + 22, SKTextAlign.Center, font, ink);
            top += HeadingHeight;
        }

        int panelWidth = inner / columns, rows = (page.Panels.Count + columns - 1) / columns;
        int panelHeight = ((int)(height / pixelsPerPoint) - top - Margin) / rows;
        for (int i = 0; i < page.Panels.Count; i++)
        {
            using Plot panel = page.Panels[i];
            Adapt(panel, panelWidth, panelHeight);
            if (options.Format is PictureFormat.Svg or PictureFormat.Pdf)
            {
                // ScottPlot paints a new plot twice, one over the other, and these formats would keep both.
                using var rehearsal = new SKNoDrawCanvas(panelWidth, panelHeight);
                panel.Render(rehearsal, panelWidth, panelHeight);
            }

            int saved = canvas.Save();
            canvas.Translate(Margin + (i % columns * panelWidth), top + (i / columns * panelHeight));
            panel.Render(canvas, panelWidth, panelHeight);
            canvas.RestoreToCount(saved);
        }
    }

    private string Shown(string text) => options.Format == PictureFormat.Svg ? standIns.Hide(text) : text;

    private void Adapt(Plot panel, int panelWidth, int panelHeight)
    {
        panel.RenderManager.ClearCanvasBeforeEachRender = false;
        LabelStyle title = panel.Axes.Title.Label;
        title.Text = Shown(title.Text);
        panel.Legend.ManualItems.ForEach(item => item.LabelText = Shown(item.LabelText ?? ""));
        title.FontSize = Fitted(title.Text, title.FontSize, panelWidth - 80);
        foreach (LabelStyle side in
            panel.Axes.GetPanels().OfType<ScottPlot.Panels.ColorBar>().Select(bar => bar.LabelStyle)
                .Append(panel.Axes.Left.Label))
        {
            side.Text = Shown(side.Text);
            side.FontSize = Fitted(side.Text, side.FontSize, panelHeight - 30);
        }

        foreach (IPlottable plottable in panel.GetPlottables())
        {
            if (plottable is DecibelMap map)
            {
                map.PixelsPerPoint = pixelsPerPoint;
                map.Colormap = options.Colormap is { } name ? Palettes.Find(name) : map.Colormap;
            }
            else if (plottable is Heatmap heat && options.Colormap is { } name)
            {
                heat.Colormap = Palettes.Find(name);
            }
            else if (plottable is Scatter curve)
            {
                curve.LegendText = Shown(curve.LegendText);
            }
        }
    }
}
