using ScottPlot;
using ScottPlot.Colormaps;

namespace EvoSpec.Engine.Plots;

/// <summary>The colour maps, by name.</summary>
internal static class Palettes
{
    /// <summary>The first is the default.</summary>
    public const string Names = "viridis|magma|inferno|plasma|turbo|gray|greys|balance";

    /// <summary>Each map's name and shades, for a front end that paints for itself.</summary>
    public static IEnumerable<(string Name, uint[] Shades)> All =>
        Names.Split('|').Select(name => (name, Shades(Find(name))));

    /// <summary>256 colours as ARGB, from the lowest level up.</summary>
    public static uint[] Shades(IColormap map) =>
        [.. Enumerable.Range(0, 256).Select(i => map.GetColor(i / 255.0).ARGB)];

    public static IColormap Find(string colormap) => colormap.ToLowerInvariant() switch
    {
        "viridis" => new Viridis(),
        "magma" => new Magma(),
        "inferno" => new Inferno(),
        "plasma" => new Plasma(),
        "turbo" => new Turbo(),
        "gray" or "grey" => new Grayscale(),
        "greys" => new GrayscaleReversed(),
        "balance" => new Balance(),
        _ => throw new ArgumentException(
            $"There is no colour map {SafeText.Quote(colormap)}. Choose from {string.Join(", ", Names.Split('|'))}.",
            nameof(colormap)),
    };
}
