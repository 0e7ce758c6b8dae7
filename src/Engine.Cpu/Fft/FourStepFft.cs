using System.Runtime.CompilerServices;

namespace EvoSpec.Engine.Cpu;

/// <summary>
/// One long FFT with consecutive points in the lanes (Bailey's four steps). The input is read as a matrix, row by
/// row. Its columns are transformed L at a time, it is twiddled and transposed, and its rows are transformed L at a
/// time. It costs a transposition more than <see cref="LaneFft"/>, and takes L times less memory.
/// </summary>
internal abstract unsafe class FourStepFft : Fft
{
    private readonly Register register;
    private readonly LaneFft down, along;
    private readonly int rows, columns;

    // The rows are taken in bands of L, and the columns in groups of L. A real input needs half the rows.
    private readonly int bands, groups;
    private readonly nint valueBytes, factorBytes, outputBytes, bandBytes, lineAt, restAt;

    // Where the columns' transform leaves each row, doubled, plus 1 where it leaves the conjugate.
    private readonly AlignedBuffer<int> rowPlaces;

    // The transposition puts each column where the rows' transform reads it.
    private readonly AlignedBuffer<int> columnPlaces;

    // exp(−2πi·row·column/N) is a factor for the band's first row times a factor for the row's place in the band.
    private readonly Table bandTwiddles, laneTwiddles;

    protected FourStepFft(Register register, FftShape shape, FftUse use)
    {
        int lanes = Points = register.Lanes, period = FftShape.Product(shape.Down), length = shape.Length;
        bool isReal = use.Reading == Reading.Tapered;
        (this.register, rows, columns) = (register, isReal ? (period / 2) + 1 : period, length / period);
        (bands, groups) = ((rows + lanes - 1) / lanes, (columns + lanes - 1) / lanes);
        int filled = ((use.Filled - 1) / columns) + 1, kept = ((use.Kept - 1) / period) + 1;
        down = new LaneFft(register, shape.Down, new(use.Reading | Reading.FactorsInLanes, false, filled, period));
        along = new LaneFft(register, shape.Along!, new(Reading.Filtered, use.Squares, columns, kept));
        int reads = down.Inputs.Length, writes = along.Outputs.Length;
        valueBytes = (nint)reads * register.Bytes * (use.Reading.HasFlag(Reading.ComplexValues) ? 2 : 1);
        factorBytes = (nint)reads * register.Bytes * (isReal ? 1 : 2);
        outputBytes = (nint)writes * register.Bytes * (use.Squares ? 1 : 2);
        bandBytes = (nint)AlignedBuffer<byte>.Padded(2L * columns * register.Bytes);
        lineAt = bands * bandBytes;
        restAt = lineAt + (nint)AlignedBuffer<byte>.Padded(2L * (down.Outputs.Length + lanes) * register.Bytes);
        ScratchBytes = restAt + Math.Max(down.ScratchBytes, along.ScratchBytes);
        Steps = (groups * down.Steps) + (bands * along.Steps);

        rowPlaces = new AlignedBuffer<int>(period);
        for (int place = 0; place < down.Outputs.Length; place++)
        {
            int row = down.Outputs[place];
            rowPlaces.Start[row < rows ? row : period - row] = (2 * place) + (row < rows ? 0 : 1);
        }

        columnPlaces = new AlignedBuffer<int>(columns);
        for (int place = 0; place < columns; place++)
        {
            columnPlaces.Start[along.Inputs[place]] = 2 * lanes * place;
        }

        (Inputs, Outputs) = (new int[groups * reads], new int[bands * writes]);
        for (int i = 0; i < Inputs.Length; i++)
        {
            Inputs[i] = First(i / reads, columns) + (down.Inputs[i % reads] * columns);
        }

        for (int i = 0; i < Outputs.Length; i++)
        {
            Outputs[i] = First(i / writes, rows) + (along.Outputs[i % writes] * period);
        }

        bandTwiddles = new Table(register, 2L * bands * columns);
        for (int i = 0; i < bands * columns; i++)
        {
            bandTwiddles.SetRoot(2L * i, (long)First(i / columns, rows) * along.Inputs[i % columns], length);
        }

        laneTwiddles = new Table(register, 2L * groups * lanes * lanes);
        for (int i = 0; i < groups * lanes * lanes; i++)
        {
            long row = i / lanes % lanes, column = First(i / lanes / lanes, columns) + (i % lanes);
            laneTwiddles.SetRoot((2 * i) - (i % lanes), row * column, length, lanes);
        }
    }

    [MethodImpl(Jit.Loop)]
    public override void Run(byte* values, byte* factors, byte* output, bool add, byte* scratch, ref Prefetch ahead)
    {
        int lanes = register.Lanes;
        byte* line = scratch + lineAt, rest = scratch + restAt;
        byte* tile = line + (2 * down.Outputs.Length * register.Bytes);
        for (int group = 0; group < groups; group++, values += valueBytes, factors += factorBytes)
        {
            down.Run(values, factors, line, false, rest, ref ahead);
            byte* twiddles = laneTwiddles.At(2L * group * lanes * lanes);
            int* places = columnPlaces.Start + First(group, columns);
            Transpose(line, rowPlaces.Start, rows, twiddles, tile, scratch, bandBytes, places);
        }

        for (int band = 0; band < bands; band++, output += outputBytes)
        {
            along.Run(scratch + (band * bandBytes), bandTwiddles.At(2L * band * columns), output, add, rest, ref ahead);
        }
    }

    /// <summary>
    /// Twiddles the rows of a group of columns, and makes each band of them a register for each column.
    /// </summary>
    protected abstract void Transpose(
        byte* line, int* rowPlaces, int rows, byte* twiddles, byte* tile, byte* band, nint bandBytes, int* places);

    // The last band or group steps back to fit, and computes some points again.
    [MethodImpl(Jit.Inline)]
    private int First(int index, int side) => Math.Min(index * Points, side - Points);
}

/// <inheritdoc/>
internal sealed unsafe class FourStepFft<TVector, TReal>(Register register, FftShape shape, FftUse use)
    : FourStepFft(register, shape, use)
    where TVector : unmanaged, ILanes<TVector, TReal>
    where TReal : unmanaged
{
    [MethodImpl(Jit.Loop)]
    protected override void Transpose(
        byte* line, int* rowPlaces, int rows, byte* twiddles, byte* tile, byte* band, nint bandBytes, int* places)
    {
        TReal* signs = stackalloc TReal[2];
        (TVector plus, TVector minus) = (TVector.Create(1), TVector.Create(-1));
        (signs[0], signs[1]) = (*(TReal*)&plus, *(TReal*)&minus);
        for (nint next = 0; next < rows; next += TVector.Count, band += bandBytes)
        {
            int* from = rowPlaces + Math.Min(next, rows - TVector.Count);
            for (nint row = 0; row < TVector.Count; row++)
            {
                Complex<TVector>* point = (Complex<TVector>*)line + (from[row] >> 1);
                ((Complex<TVector>*)tile)[row] = ((Complex<TVector>*)twiddles)[row]
                    * new Complex<TVector>(point->Re, point->Im * TVector.Broadcast(signs[from[row] & 1]));
            }

            for (nint part = 0; part < 2 * TVector.Count; part += TVector.Count)
            {
                Transposition<TVector, TReal>.Tile(
                    new EvenRows<TReal>((TReal*)tile + part, 2 * TVector.Count),
                    new PlacedRows<TReal>((TReal*)band + part, places));
            }
        }
    }
}
