namespace EvoSpec.Engine.Analysis;

/// <summary>A record cut where its spectrum changes. It is immutable, and so thread-safe.</summary>
public sealed class Segmentation
{
    internal Segmentation(Piece[] pieces) =>
        (Pieces, Breaks) = (pieces.AsReadOnly(), [.. pieces.Skip(1).Select(piece => piece.Start)]);

    /// <summary>The first sample of each piece but the first, counted from 0 and in order.</summary>
    public IReadOnlyList<int> Breaks { get; }

    /// <summary>The stationary pieces, in order. Together they are the whole record.</summary>
    public IReadOnlyList<Piece> Pieces { get; }
}
