namespace EvoSpec.Engine.Cpu;

/// <summary>
/// Where a transform wants the samples of a job and leaves its columns. A frame is put in order once and a row is taken
/// out of order once, so that every taper streams through memory. Places are in numbers.
/// </summary>
internal sealed unsafe class Layout
{
    private readonly int lanes;

    public Layout(SpectrumJob job, Register register, TaperedTransform transform, bool squares)
    {
        (Window, Bins, Inputs) = (job.Window, job.Bins, transform.First.Inputs);
        int points = transform.First.Points;
        (lanes, Frames) = (register.Lanes, register.Lanes / points);

        // A transposition moves at least L samples and columns. The surplus use a spare register after the others.
        SlotNumbers = (Inputs.Length + 1L) * lanes;
        SamplePlaces = Filled(points == 1 ? Math.Max(Window, lanes) : 0, Inputs.Length * lanes);
        for (int slot = 0; slot < Inputs.Length && points == 1; slot++)
        {
            if (Inputs[slot] < Window)
            {
                SamplePlaces.Start[Inputs[slot]] = slot * lanes;
            }
        }

        Tiles = new int[points == 1 ? (Window + lanes - 1) / lanes : 0];
        var keys = new int[Tiles.Length];
        for (int tile = 0; tile < Tiles.Length; tile++)
        {
            Tiles[tile] = Math.Max(0, Math.Min(tile * lanes, Window - lanes));
            keys[tile] = SamplePlaces.Start[Tiles[tile]];
        }

        // Long frames come from far memory, which must be read in turn. For short ones it pays to write in turn.
        if ((long)Window * register.Bytes <= Processor.MiddleCacheBytes / 8)
        {
            Array.Sort(keys, Tiles);
        }

        int[] outputs = transform.Last.Outputs;
        int outputSize = squares ? lanes : 2 * lanes;
        PowerNumbers = (long)outputs.Length * outputSize;
        var conjugates = new List<int>();
        for (int output = 0; output < outputs.Length && !squares; output++)
        {
            // The bin in the middle, which is real, may go either way.
            if (transform.IsConjugate(outputs[output] + points - 1))
            {
                conjugates.Add(2 * output);
            }
        }

        Conjugates = [.. conjugates];
        ColumnPlaces = Filled(Math.Max(Bins, lanes), 0);
        MirrorPlaces = transform.Folds ? Filled(Bins, 0) : null;
        for (int place = (outputs.Length * points) - 1; place >= 0; place--)
        {
            // Of a bin that is made twice, the earlier place stays.
            (int output, int point) = Math.DivRem(place, points);
            int column = transform.Column(outputs[output] + point);
            if (column >= 0 && column < Bins)
            {
                ColumnPlaces.Start[column] = (output * outputSize) + point;
            }

            if (MirrorPlaces is not null && column <= 0 && -column < Bins)
            {
                MirrorPlaces.Start[-column] = (output * outputSize) + point;
            }
        }
    }

    /// <summary>The frames in a register: L, or 1 where it holds consecutive points.</summary>
    public int Frames { get; }

    public int Window { get; }

    public int Bins { get; }

    /// <summary>The first sample of each slot. A slot past the window is padding, and stays zero.</summary>
    public int[] Inputs { get; }

    /// <summary>
    /// With a frame in each lane, the first of each L samples that are transposed together. The last tile steps
    /// back to fit, and writes some samples again.
    /// </summary>
    public int[] Tiles { get; }

    public long SlotNumbers { get; }

    public long PowerNumbers { get; }

    /// <summary>With a frame in each lane, where each sample's register goes.</summary>
    public AlignedBuffer<int> SamplePlaces { get; }

    /// <summary>
    /// Where the first frame has each column's power, or its real part, a register before its imaginary.
    /// </summary>
    public AlignedBuffer<int> ColumnPlaces { get; }

    /// <summary>Where it has the power to add to that, if the transform folds.</summary>
    public AlignedBuffer<int>? MirrorPlaces { get; }

    /// <summary>Where the bins are not squared, the registers where a conjugate's real part is.</summary>
    public int[] Conjugates { get; }

    /// <summary>The registers of power that hold a column.</summary>
    public int[] WantedRegisters()
    {
        var holds = new bool[PowerNumbers / lanes];
        for (int column = 0; column < Bins; column++)
        {
            holds[ColumnPlaces.Start[column] / lanes] = true;
        }

        var wanted = new List<int>();
        for (int register = 0; register < holds.Length; register++)
        {
            if (holds[register])
            {
                wanted.Add(register);
            }
        }

        return [.. wanted];
    }

    private static AlignedBuffer<int> Filled(int length, int value)
    {
        var buffer = new AlignedBuffer<int>(length);
        new Span<int>(buffer.Start, length).Fill(value);
        return buffer;
    }
}
