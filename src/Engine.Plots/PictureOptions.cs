namespace EvoSpec.Engine.Plots;

/// <summary>A kind of picture file. In SVG and PDF, text is text, curves are lines and a map is an image.</summary>
public enum PictureFormat
{
    /// <summary>Pixels.</summary>
    Png,

    /// <summary>Scalable vector graphics.</summary>
    Svg,

    /// <summary>One page, with its font embedded.</summary>
    Pdf,
}

/// <summary>How a <see cref="Picture"/> is saved. What is left out suits the picture.</summary>
public sealed record PictureOptions
{
    private const int LeastSide = 100, MostSide = 10_000, LongestTitle = 500;

    /// <summary>By default what the file's name ends in, or else PNG.</summary>
    public PictureFormat? Format { get; init; }

    /// <summary>In pixels, each from 100 to 10,000.</summary>
    public (int Width, int Height)? Size { get; init; }

    /// <summary>What an SVG or a PDF measures on paper. By default 96 where a size is given, and else 192.</summary>
    public double? PixelsPerInch { get; init; }

    /// <summary>Takes the place of the picture's own title, in up to 500 characters. It may be empty.</summary>
    public string? Title { get; init; }

    /// <summary>For a map: viridis, magma, inferno, plasma, turbo, gray, greys (dark is strong) or balance.</summary>
    public string? Colormap { get; init; }

    internal static PictureFormat? FormatOf(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".PNG" => PictureFormat.Png,
        ".SVG" => PictureFormat.Svg,
        ".PDF" => PictureFormat.Pdf,
        _ => null,
    };

    internal void Validate()
    {
        Require.That(Enum.IsDefined(Format ?? default), nameof(Format), "There is no such format.");
        Require.That(
            Size is null or ( >= LeastSide and <= MostSide, >= LeastSide and <= MostSide),
            nameof(Size),
            "Each side must be from 100 to 10,000 pixels.");
        Require.That(PixelsPerInch is null or (>= 10 and <= 1e4), nameof(PixelsPerInch), "It must be 10 to 10,000.");
        Require.That(Title is not { Length: > LongestTitle }, nameof(Title), "It may have up to 500 characters.");
        if (Colormap is not null)
        {
            Palettes.Find(Colormap);
        }
    }
}
