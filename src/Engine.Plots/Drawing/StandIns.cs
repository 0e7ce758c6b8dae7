using System.Text;
using SkiaSharp;

namespace EvoSpec.Engine.Plots;

/// <summary>
/// Carries letters that the font lacks, such as Chinese ones, into an SVG, whose reader has other fonts. Skia writes
/// only what it has a glyph for, so each is drawn as a Braille pattern and put back afterwards.
/// </summary>
internal sealed class StandIns
{
    private const int First = 0x2801, Count = 255;

    private readonly List<Rune> letters = [];

    public string Hide(string text)
    {
        using var font = new SKFont(EmbeddedFont.Typeface);
        return string.Concat(text.EnumerateRunes().Select(letter =>
        {
            bool lacking = !font.ContainsGlyph(letter.Value) || letter.Value is >= First and < First + Count;

            // XML has no U+FFFE or U+FFFF.
            if (lacking && letter.Value is not (0xFFFE or 0xFFFF) && !letters.Contains(letter) && letters.Count < Count)
            {
                letters.Add(letter);
            }

            return letters.IndexOf(letter) is >= 0 and int place ? new Rune(First + place) : letter;
        }));
    }

    public string Restore(string text) => string.Concat(text.EnumerateRunes().Select(
        letter => letter.Value - First is >= 0 and int place && place < letters.Count ? letters[place] : letter));
}
