using ScottPlot;
using SkiaSharp;

namespace EvoSpec.Engine.Plots;

/// <summary>Answers every request for a font with the embedded one, so that plots look alike everywhere.</summary>
internal sealed class EmbeddedFont : IFontResolver
{
    public const string Name = "DejaVu Sans";

    public static SKTypeface Typeface { get; } =
        SKTypeface.FromStream(typeof(EmbeddedFont).Assembly.GetManifestResourceStream("DejaVuSans.ttf"));

    public SKTypeface CreateTypeface(string fontName, bool bold, bool italic) => Typeface;

    public SKTypeface CreateTypeface(string fontName, FontWeight weight, FontSlant slant, FontSpacing spacing) =>
        Typeface;
}
