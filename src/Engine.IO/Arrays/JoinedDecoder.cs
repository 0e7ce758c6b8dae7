namespace EvoSpec.Engine.IO;

/// <summary>Pieces of known length that have the same channels, end to end.</summary>
internal sealed class JoinedDecoder(List<Decoder> pieces) : Decoder
{
    private int[] chosen = [];
    private int current;

    public override Channel[] Channels { get; } = Array.ConvertAll(
        pieces[0].Channels, channel => channel with { Length = pieces.Sum(piece => piece.Channels[0].Length) });

    public override double? Progress => (current + pieces[current].Progress) / pieces.Count;

    public override void Start(int[] channels)
    {
        (chosen, current) = (channels, 0);
        pieces[0].Start(channels);
    }

    public override bool Next(SampleBlock block)
    {
        while (!pieces[current].Next(block))
        {
            if (current + 1 == pieces.Count)
            {
                return false;
            }

            pieces[++current].Start(chosen);
        }

        return true;
    }
}
