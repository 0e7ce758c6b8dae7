using PureHDF;
using PureHDF.Selections;
using PureHDF.VOL.Native;

namespace EvoSpec.Engine.IO;

/// <summary>Reads an HDF5 dataset in slabs of time, keeping the chunks that two slabs share.</summary>
internal sealed class Hdf5Decoder : Decoder
{
    private const int SlabSamples = 1 << 19;
    private const string Repack = "convert the file with `h5repack -l CONTI FILE out.h5`.";

    private readonly Hdf5File file;
    private readonly NativeDataset data;
    private readonly SampleType type;
    private readonly long length;
    private readonly int timeAxis;
    private readonly int rank;
    private readonly (double Time, double Channels) chunk;
    private readonly (double Gain, double Offset, double? Fill) packing;
    private SlabCache cache = new();
    private byte[] buffer = [];
    private int[] chosen = [];
    private (int First, int Count) range;
    private long chunks;
    private long position;

    public Hdf5Decoder(Hdf5File file, NativeDataset data, SampleType type, ArrayShape shape, int timeAxis)
    {
        (this.file, this.data, this.timeAxis) = (file, data, timeAxis);
        (length, rank) = (shape.Length, data.Space.Dimensions.Length);
        Damage.CheckExpansion((double)shape.Channels * length, file.Bytes);
        if (data.Layout.Class == H5DataLayoutClass.VirtualStorage)
        {
            throw new InvalidDataException("The dataset is virtual. Name one of the files that it is made of.");
        }

        chunk = data.Layout.Class != H5DataLayoutClass.Chunked ? (1, 1) : file.Call<(double, double)>(() =>
            data.Layout.Chunks is var sizes && sizes.Length == rank && !sizes.Contains(0UL)
                ? (sizes[timeAxis], rank == 2 ? sizes[1 - timeAxis] : 1)
                : throw new InvalidDataException("its chunks do not fit its shape"));
        CheckHeld(chunk.Time * chunk.Channels * type.Size);
        Damage.CheckExpansion(chunk.Time * chunk.Channels, file.Bytes);
        if (rank == 2 && data.Layout.Class == H5DataLayoutClass.Chunked
            && Inside.Get(data, "InternalDataLayout")?.GetType().Name == "DataLayoutMessage4"
            && Inside.Get(Inside.Get(data, "InternalDataspace"), "MaxDimensions") is ulong[] most)
        {
            CheckIndex(data.Space.Dimensions, most, data.Layout.Chunks);
        }

        BoundedInflation.Register();
        this.type = type with { BigEndian = file.Call(IsBigEndian) };

        // NetCDF's way to pack numbers, and to mark those that are missing.
        double? Number(string name) => file.Call(() => Hdf5File.Number(data, name));
        packing = (Number("scale_factor") ?? 1, Number("add_offset") ?? 0, Number("_FillValue"));
        Channels = [.. Enumerable.Repeat(new Channel { Length = length }, shape.Channels)];
    }

    public override Channel[] Channels { get; }

    public override double? Progress => (double)position / length;

    public override void Start(int[] channels)
    {
        (chosen, position, range) = (channels, 0, (channels.Min(), channels.Max() - channels.Min() + 1));
        double across = Math.Floor((range.First + range.Count - 1) / chunk.Channels)
            - Math.Floor(range.First / chunk.Channels) + 1;
        CheckHeld(across * chunk.Channels * chunk.Time * type.Size);
        long slab = (long)Math.Clamp(SlabSamples / (across * chunk.Channels), 1, length);
        (cache, chunks) = (new(), (long)(across * ((slab / chunk.Time) + 2)));
        buffer = new byte[slab * range.Count * type.Size];
    }

    public override bool Next(SampleBlock block)
    {
        int count = (int)Math.Min(buffer.Length / type.Size / range.Count, length - position);
        if (count == 0)
        {
            return false;
        }

        ulong[] Ordered(long time, int channel) => rank == 1 ? [(ulong)time]
            : timeAxis == 0 ? [(ulong)time, (ulong)channel]
            : [(ulong)channel, (ulong)time];
        Selection? slab = rank == 0 ? null
            : new HyperslabSelection(rank, Ordered(position, range.First), Ordered(count, range.Count));
        cache.NextSlab();
        file.Call(
            () =>
            {
                var access = new H5DatasetAccess(ChunkCache: cache);
                data.Read(access, buffer.AsSpan(0, count * range.Count * type.Size), slab);
                return true;
            },
            chunks);
        for (int slot = 0; slot < chosen.Length; slot++)
        {
            Span<double> samples = block.Resize(slot, count);
            int first = (chosen[slot] - range.First) * (timeAxis == 0 ? 1 : count);
            type.Convert(buffer.AsSpan(first * type.Size), (timeAxis == 0 ? range.Count : 1) * type.Size, samples);
            for (int i = 0; packing != (1, 0, null) && i < count; i++)
            {
                samples[i] = samples[i] == packing.Fill ? double.NaN : (samples[i] * packing.Gain) + packing.Offset;
            }
        }

        position += count;
        return true;
    }

    private static void CheckHeld(double bytes)
    {
        if (bytes > ReadLimits.UnpackedInMemory)
        {
            throw new InvalidDataException(
                $"The chunks that hold one moment unpack to more than {ReadLimits.UnpackedInMemory >> 20} MiB, the "
                + "limit. Choose fewer channels, or " + Repack);
        }
    }

    /// <summary>
    /// HDF5 1.10 numbers chunks by the shape that an array may grow to, and PureHDF 2.2 by the shape that it has. The
    /// two agree where rows cannot grow, or where one row of chunks spans the array.
    /// </summary>
    private static void CheckIndex(ulong[] shape, ulong[] most, ulong[] chunk)
    {
        if (most is not [var rows, var columns] || (rows, columns) is (ulong.MaxValue, ulong.MaxValue)
            || (columns - 1) / chunk[1] == (shape[1] - 1) / chunk[1])
        {
            return;
        }

        // It also fails on any array whose rows may grow without end, so it is not told that they may.
        most[1] = (columns == ulong.MaxValue ? rows : shape[0]) <= chunk[0]
            ? shape[1]
            : throw new InvalidDataException($"The rows of this array may grow, in a way that is not read: {Repack}");
    }

    /// <summary>PureHDF does not tell the byte order, but it refuses to read the foreign one as numbers.</summary>
    private bool IsBigEndian()
    {
        // With a selection in memory and no size for it, the call fails just after that check, before any reading.
        try
        {
            data.Read<short[]>(memorySelection: new AllSelection());
            return false;
        }
        catch (Exception error) when (error.GetType() == typeof(Exception))
        {
            return error.Message.StartsWith("Byte order", StringComparison.Ordinal);
        }
    }
}
