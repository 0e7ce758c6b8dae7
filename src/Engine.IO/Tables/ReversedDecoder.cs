using System.Runtime.InteropServices;

namespace EvoSpec.Engine.IO;

/// <summary>Gives a table whose newest row comes first in the order of time.</summary>
/// <remarks>A pass reads the chosen channels to a temporary file, and takes its blocks from the end.</remarks>
internal sealed class ReversedDecoder(Decoder table) : Decoder
{
    private readonly Stack<int> blocks = new();
    private FileStream? copy;
    private int slots;
    private long end;

    public override Channel[] Channels => table.Channels;

    public override Clock? Clock => table.Clock;

    public override double? Progress => copy is null ? 0 : 1 - ((double)end / Math.Max(copy.Length, 1));

    public override void Start(int[] channels)
    {
        copy?.Dispose();
        blocks.Clear();
        (copy, slots) = (null, channels.Length);
        table.Start(channels);
    }

    public override bool Next(SampleBlock block)
    {
        if (copy is null)
        {
            for (copy = ScratchFile.Create(); table.Next(block); blocks.Push(block[0].Length))
            {
                for (int slot = 0; slot < slots; slot++)
                {
                    copy.Write(MemoryMarshal.AsBytes(block[slot]));
                }
            }

            end = copy.Position;
        }

        bool more = blocks.TryPop(out int count);
        copy.Position = end -= (long)count * slots * sizeof(double);
        for (int slot = 0; slot < slots; slot++)
        {
            Span<double> samples = block.Resize(slot, count);
            copy.ReadExactly(MemoryMarshal.AsBytes(samples));
            samples.Reverse();
        }

        return more;
    }

    public override TimeLabels? KeepTimes() => table.KeepTimes();

    public override void Close()
    {
        copy?.Dispose();
        table.Close();
    }
}
